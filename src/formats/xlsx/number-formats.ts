import { decode } from 'saxen';
import { addDays } from '../../domain/day.js';
import { readXml } from './xml.js';

/** Turns a cell's number into the text that it stands for: 44377 may be a date, 0.14 may be 14%, and 1 may be 001. */
export type Shows = (number: number) => string;

/** The formats that a workbook need not spell out, as far as they change what a number means. */
const BUILT_IN: Readonly<Record<string, string>> = {
  ...Object.fromEntries([9, 10].map((id) => [id, '0%'])),
  ...Object.fromEntries([14, 15, 16, 17, 22].map((id) => [id, 'm/d/yy'])),
  ...Object.fromEntries([18, 19, 20, 21, 45, 46, 47].map((id) => [id, 'h:mm'])),
};

/** Excel's own limit is 65,490. */
const MOST_STYLES = 100_000;
const LONGEST_FORMAT = 255;
const LAST_SERIAL = 2_958_465;
/** Undoes the float error that can put midnight on the day before. */
const HALF_A_SECOND = 0.5 / 86_400;

/** A spreadsheet keeps 15 digits; past that, an ID has lost its last ones. */
export function plainly(number: number): string {
  if (Math.abs(number) >= 1e15) return number.toExponential();
  return String(Number.isInteger(number) ? number : Number(number.toPrecision(15)));
}

function asDay(serial: number, from1904: boolean): string {
  if (serial === 0) return '00/00/0000';
  // Excel takes 1900 for a leap year, so its first two months are a day off.
  const days = Math.floor(serial + HALF_A_SECOND) + (from1904 ? 1462 : serial < 60 ? 1 : 0);
  return days < 0 || days > LAST_SERIAL ? '####' : addDays('1899-12-30', days);
}

function asTime(serial: number): string {
  const minutes = Math.round(serial * 1440);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
}

function showsOf(format: string, from1904: boolean): Shows {
  // Quoted text, colours and padding are only decoration.
  const code = format
    .slice(0, LONGEST_FORMAT)
    .replace(/"[^"]*"|\[(?![hms]+\])[^\]]*\]|[\\_*].|general/gi, '');
  if (code.includes('%')) return (number) => `${plainly(number * 100)}%`;
  if (/[dy]|mmm/i.test(code)) return (number) => asDay(number, from1904);
  if (/[hs]/i.test(code)) return asTime;
  // Excel's formats for an SSN and a ZIP code are of this kind.
  const width = /^0[-0]+$/.test(code) ? code.replaceAll('-', '').length : 0;
  if (width === 0) return plainly;
  return (number) => plainly(number).padStart(Number.isInteger(number) && number >= 0 ? width : 0, '0');
}

/** How each of a workbook's cell styles shows a number, in order. */
export function readStyles(stylesXml: Uint8Array, from1904: boolean): Shows[] {
  const formats = new Map(Object.entries(BUILT_IN));
  const styles: string[] = [];
  let within = '';
  readXml(stylesXml, {
    open(tag, attributes) {
      if (tag === 'numFmts' || tag === 'cellXfs') within = tag;
      const { numFmtId = '0', formatCode = '' } = tag === 'numFmt' || tag === 'xf' ? attributes() : {};
      if (tag === 'numFmt' && within === 'numFmts') formats.set(numFmtId, decode(formatCode));
      if (tag === 'xf' && within === 'cellXfs') styles.push(numFmtId);
    },
    close(tag) {
      if (tag === within) within = '';
    },
    isDone: () => styles.length + formats.size > MOST_STYLES,
  });
  return styles.map((id) => showsOf(formats.get(id) ?? '', from1904));
}
