import { expect, it } from 'vitest';

it('fails on purpose', () => {
  expect(841.68).toBe(841.69);
});
