import { generateBooks } from '../../dist/domain/sample/generate.js';
import { writeBooks } from '../../dist/formats/books/write-books.js';

/** A year for which every legal figure is known, so that no program stops short. */
export const YEAR = { fiscalYear: 2021, period: 'FY2021', lastDay: '2021-06-30' };

const IRN = '990001';

export interface Export {
  readonly asOf: string;
  readonly files: readonly { readonly name: string; readonly bytes: Uint8Array }[];
}

export function irnsOf(count: number): string[] {
  return Array.from({ length: count }, (_, at) => String(Number(IRN) + at));
}

/** Through June they hold 18 months of pay. */
export function booksOf(employees: number, through: 'june' | 'summer' = 'june', irn = IRN): Export {
  const { tables, asOf } = generateBooks({ fiscalYear: YEAR.fiscalYear, employees, through, irn });
  return { asOf, files: writeBooks(tables) };
}

function placesOf(text: string, pattern: RegExp): number[] {
  return Array.from(text.matchAll(pattern), ({ index }) => index);
}

/**
 * Inventing each district's books would take longer than closing them, so one district's are copied under each IRN. The
 * employees' IDs differ too: stored tables and results that were alike would be kept once, and flatter Closebell.
 */
export function booksForAny(employees: number, through: 'june' | 'summer'): (irn: string) => Export {
  const { asOf, files } = booksOf(employees, through);
  const marked = files.map((file) => {
    const text = Buffer.from(file.bytes).toString('latin1');
    return {
      ...file,
      ids: placesOf(text, /\bE00(?=\d{3}\b)/g),
      irns: placesOf(text, new RegExp(`\\b${IRN}\\b`, 'g')).filter(() =>
        /^(district|jobs)\./.test(file.name),
      ),
    };
  });
  return (irn) => ({
    asOf,
    files: marked.map(({ name, bytes, ids, irns }) => {
      const [copy, number] = [Buffer.from(bytes), Number(irn) - Number(IRN)];
      const prefix = Buffer.from(String.fromCharCode(70 + (number % 21)) + letters(Math.floor(number / 21)));
      for (const at of ids) copy.set(prefix, at);
      for (const at of irns) copy.write(irn, at);
      return { name, bytes: copy };
    }),
  });
}

function letters(number: number): string {
  return number.toString(36).toUpperCase().padStart(2, '0');
}
