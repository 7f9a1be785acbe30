import { describe, expect, it } from 'vitest';
import { causeOf } from '../../src/domain/causes/causes.js';
import { WORDINGS } from '../../src/domain/causes/wordings.generated.js';
import { findingCodes } from './finding-codes.js';

const LONGEST_TITLE = 64;

const codes = findingCodes();
const worded = WORDINGS.flatMap((wording) => Object.keys(wording));

describe('the causes of findings', () => {
  it('every code in the source has a title and a remedy', () => {
    expect(codes.filter((code) => causeOf(code).remedy === null)).toEqual([]);
  });

  it('every entry is for a code in the source', () => {
    expect(worded.filter((code) => !codes.includes(code))).toEqual([]);
  });

  it('no code has two entries, and no two codes have one title', () => {
    const repeated = (all: string[]) => all.filter((one, at) => all.indexOf(one) !== at);
    expect(repeated(worded)).toEqual([]);
    expect(repeated(worded.map((code) => causeOf(code).title))).toEqual([]);
  });

  it('a title is a short heading, and a remedy is one or two sentences', () => {
    const unfit = worded.filter((code) => {
      const { title, remedy } = causeOf(code);
      const isHeading = title.length <= LONGEST_TITLE && /^[A-Z].*[^.]$/.test(title);
      return !isHeading || !/^[A-Z].*\.$/.test(remedy ?? '') || (remedy ?? '').split('. ').length > 2;
    });
    expect(unfit).toEqual([]);
  });

  it("a built-in code is told in a clerk's words", () => {
    expect(causeOf('address-blank')).toEqual({
      title: 'Part of the address is blank',
      remedy: 'Enter it on the employee, and import the books again.',
    });
    expect(causeOf('funding-not-100').title).toBe("The position's funding does not add up to 100%");
    expect(causeOf('unvoid-refused').title).toBe('A payment cannot be unvoided');
  });

  it.each([
    ['union-dues-late', 'Union dues late'],
    ['no_IRN', 'No IRN'],
    ['constructor', 'Constructor'],
    ['__proto__', 'Proto'],
  ])("a plug-in's code %s is put in words, with no remedy", (code, title) => {
    expect(causeOf(code)).toEqual({ title, remedy: null });
  });
});
