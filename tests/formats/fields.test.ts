import { expect, it } from 'vitest';
import { checkEntry } from '../../src/domain/law/law.js';
import { checked, dayField, emailField, irnField } from '../../src/services/fields.js';

it.each([
  [dayField, ' 6/30/21', '2021-06-30'],
  [dayField, 'June 30, 2021', '2021-06-30'],
  [emailField, 'Ada Birch <Ada@example.org>;', 'ada@example.org'],
  [emailField, 'mailto:ada@example.org', 'ada@example.org'],
  [irnField, '\u200e092201\u00a0', '092201'],
])('reads a field as it was typed or pasted (%#)', (field, typed, value) => {
  expect(checked(field, typed)).toBe(value);
});

it.each([
  [dayField, '13/06/2021', 'seems to have the day before the month'],
  [dayField, '00/00/0000', 'is not a date'],
  [irnField, '92201', 'An IRN has six digits'],
])('refuses a field that is ambiguous by its cause (%#)', (field, typed, cause) => {
  expect(() => checked(field, typed)).toThrow(cause);
});

it("reads a collection's window in any form of date", () => {
  expect(checkEntry('emis_final_window', '2/15/21 to 8/7/21')).toBe('2021-02-15..2021-08-07');
});
