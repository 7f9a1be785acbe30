import { groupBy } from '../../domain/grouping.js';
import type { Report, Result, Total } from '../../domain/result.js';
import { shown } from '../../domain/shown.js';
import { findingLine, titleOf } from './text.js';
import { makePdf, numberPages, printable, roomOn, type Pdf } from './pdf-document.js';
import { writeHeading, writeTable } from './pdf-table.js';

const MARGIN = 40;

/** Down each column, and then across. */
export function writeTotals(pdf: Pdf, totals: readonly Total[], across = 3): void {
  const { left } = pdf.page.margins;
  const width = roomOn(pdf) / across;
  const down = Math.ceil(totals.length / across);
  if (pdf.y + down * 14 > pdf.page.maxY()) pdf.addPage();
  const top = pdf.y;
  for (const [at, { label, value, type }] of totals.entries()) {
    const [x, y] = [left + Math.floor(at / down) * width, top + (at % down) * 14];
    pdf.font('plain').fontSize(9).text(label, x, y, { lineBreak: false });
    pdf.font('bold').text(shown(value, type), x, y, { width: width - 16, align: 'right' });
  }
  [pdf.x, pdf.y] = [left, top + down * 14];
}

function writeFindings(pdf: Pdf, { findings }: Result<unknown>): void {
  writeHeading(pdf, 'Errors and warnings');
  for (const line of findings.length > 0 ? findings.map(findingLine) : ['None.'])
    pdf.text(printable(line)).moveDown(0.3);
}

export function pdfOfResult(result: Result<unknown>, district: string, withFindings = true): Promise<Buffer> {
  const options = {
    layout: 'landscape',
    margin: MARGIN,
    bufferPages: true,
    info: { Title: result.title },
  } as const;
  return makePdf(options, async (pdf) => {
    pdf.font('bold').fontSize(15).text(printable(result.title));
    pdf.font('plain').fontSize(10).text(printable(district)).fontSize(9);
    for (const line of [result.summary, result.options?.join(' · ')])
      if (line) pdf.moveDown(0.5).text(printable(line));
    for (const [group, totals] of groupBy(result.totals, (total) => total.group)) {
      writeHeading(pdf, group ?? 'Totals');
      writeTotals(pdf, totals);
    }
    if (withFindings) writeFindings(pdf, result);
    for (const table of result.tables) await writeTable(pdf, table);
    numberPages(pdf, `${district} · ${result.title}`);
  });
}

/** The tables alone, under a report's title, with the findings if it has them. */
export function pdfOfReport(source: Result<unknown>, district: string, report: Report): Promise<Buffer> {
  const { tables, findings } = source;
  const part = { title: titleOf(source, report), tables, findings, totals: [], files: [], reports: [] };
  return pdfOfResult(part, district, report.findings ?? false);
}
