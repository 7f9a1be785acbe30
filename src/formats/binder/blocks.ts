import { groupBy } from '../../domain/grouping.js';
import type { Total } from '../../domain/result.js';
import { counted, shown } from '../../domain/shown.js';
import { printable, roomOn, type Pdf } from '../results/pdf-document.js';
import { writeGrid, writeHeading, writeTable } from '../results/pdf-table.js';
import { writeTotals } from '../results/pdf.js';
import type { Block, Fact, ListedFile } from './outline.js';

export const [INK, MUTED, FAINT] = ['#000', '#555', '#ccc'];

const [LABELS, MARKS] = [88, 100];
/** So many totals in two columns fill less than a page. */
const TOTALS_AT_ONCE = 60;
const DIGEST = /^[\da-f]{64}$/;

export function keepTogether(pdf: Pdf, height: number): void {
  if (pdf.y + height > pdf.page.maxY()) pdf.addPage();
}

export function rule(pdf: Pdf, color: string, thickness = 0.4): void {
  const { left } = pdf.page.margins;
  pdf
    .moveTo(left, pdf.y)
    .lineTo(left + roomOn(pdf), pdf.y)
    .lineWidth(thickness)
    .stroke(color);
}

/** A long text runs on to the next page. */
export function writeFacts(pdf: Pdf, facts: readonly Fact[], size = 8.5, labels = LABELS): void {
  const { left } = pdf.page.margins;
  for (const [label, text] of facts) {
    if (!text) continue;
    keepTogether(pdf, 2.5 * size);
    const top = pdf.y;
    pdf.font('plain').fontSize(size).fillColor(MUTED).text(label, left, top, { lineBreak: false });
    pdf
      .font(DIGEST.test(text) ? 'mono' : 'plain')
      .fillColor(INK)
      .text(printable(text), left + labels, top, { width: roomOn(pdf) - labels });
    [pdf.x, pdf.y] = [left, pdf.y + size / 3];
  }
}

/** Text at the left that may wrap, and a few words at the right. */
function writeEnds(pdf: Pdf, start: string, end: string): void {
  const [{ left }, top, width] = [pdf.page.margins, pdf.y, roomOn(pdf)];
  // The left comes first, for whoever searches the text or has it read aloud.
  const bottom = pdf.text(printable(start), left, top, { width: width - MARKS }).y;
  pdf.text(end, left, top, { width, align: 'right' }).y = bottom;
}

function writeEntry(pdf: Pdf, { title, mark = '', facts }: Extract<Block, { kind: 'entry' }>): void {
  keepTogether(pdf, 36 + 13 * Math.min(10, facts.filter(([, text]) => text).length));
  pdf.y += 5;
  rule(pdf, FAINT);
  pdf.y += 6;
  writeEnds(pdf.font('bold').fontSize(9), title, mark);
  pdf.y += 3;
  writeFacts(pdf, facts);
}

function writeGroups(pdf: Pdf, totals: readonly Total[]): void {
  pdf.y += 3;
  for (const [group, all] of groupBy(totals, (total) => total.group)) {
    pdf.font('bold').fontSize(9);
    const fit = all.every(
      ({ label, value, type }) => pdf.widthOfString(label + shown(value, type)) < roomOn(pdf) / 2 - 8,
    );
    const [across, atOnce] = fit ? [2, TOTALS_AT_ONCE] : [1, TOTALS_AT_ONCE / 2];
    if (group) {
      keepTogether(pdf, 20 + 14 * Math.ceil(Math.min(all.length, atOnce) / across));
      pdf.fontSize(8.5).fillColor(MUTED).text(printable(group)).fillColor(INK).moveDown(0.3);
    }
    for (let at = 0; at < all.length; at += atOnce) writeTotals(pdf, all.slice(at, at + atOnce), across);
    pdf.y += 3;
  }
}

function writeFile(pdf: Pdf, { path, size, digest, note }: ListedFile): void {
  keepTogether(pdf, 45);
  writeEnds(pdf.font('plain').fontSize(8.5), path, counted(size, 'byte'));
  pdf.font('mono').fontSize(7.5).fillColor(MUTED).text(digest).fillColor(INK);
  if (note) pdf.font('bold').fontSize(8).text(note);
  pdf.y += 5;
}

/** Roughly, for the facts and totals that follow a heading. A table or an entry finds its own room. */
function heightOf(blocks: readonly Block[]): number {
  let height = 0;
  for (const block of blocks) {
    if (block.kind === 'totals')
      height += 7 * block.totals.length + 22 * new Set(block.totals.map(({ group }) => group)).size;
    else if (block.kind === 'facts')
      for (const [, text] of block.facts) height += text ? 13 + text.length / 9 : 0;
    else break;
  }
  return height;
}

/** @param following the blocks after it, so that a heading stays with what it heads */
export async function writeBlock(
  pdf: Pdf,
  block: Block,
  following: readonly Block[],
  bookmarks: PDFKit.PDFOutline,
): Promise<void> {
  switch (block.kind) {
    case 'heading':
      keepTogether(pdf, 30 + Math.min(250, heightOf(following) || 140));
      writeHeading(pdf, block.text);
      bookmarks.addItem(block.text);
      return;
    case 'entry':
      writeEntry(pdf, block);
      return;
    case 'facts':
      writeFacts(pdf, block.facts);
      return;
    case 'totals':
      writeGroups(pdf, block.totals);
      return;
    case 'table':
      return writeGrid(pdf, block.columns, block.rows);
    case 'rows':
      return writeTable(pdf, block.table);
    case 'file':
      writeFile(pdf, block.file);
      return;
  }
}
