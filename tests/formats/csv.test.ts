import { describe, expect, it } from 'vitest';
import { toCsv, unguarded } from '../../src/formats/csv.js';

describe('toCsv', () => {
  it('quotes only the cells that need it', () => {
    expect(toCsv([['a', 'b, c', 'say "hi"', 'two\nlines', ''], ['x']])).toBe(
      'a,"b, c","say ""hi""","two\nlines",\r\nx\r\n',
    );
  });

  it('keeps text that looks like a formula as text', () => {
    expect(toCsv([['=1+1', '+1', '-A1', '@SUM(A1)', '-1+2', 'a;=1']])).toBe(
      `'=1+1,'+1,'-A1,'@SUM(A1),'-1+2,"a;=1"\r\n`,
    );
  });

  it('guards a formula behind a space, a new line or a wide sign', () => {
    expect(toCsv([[' =1', '\n@A1', '＝1']])).toBe(`' =1,"'\n@A1",'＝1\r\n`);
  });

  it('leaves negative amounts as numbers', () => {
    expect(toCsv([['-210.39', '-5', '-1,504.00']])).toBe('-210.39,-5,"-1,504.00"\r\n');
  });
});

describe('unguarded', () => {
  it("takes off a spreadsheet's text guard, but not a name's apostrophe", () => {
    expect(["'=1+1", "'001", '="001"', "'t Hart"].map(unguarded)).toEqual(['=1+1', '001', '001', "'t Hart"]);
  });
});
