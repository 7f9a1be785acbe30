import { setImmediate as breathe } from 'node:timers/promises';
import { makePdf, numberPages, printable, roomOn, type Pdf } from '../results/pdf-document.js';
import { FAINT, INK, keepTogether, MUTED, rule, writeBlock, writeFacts } from './blocks.js';
import type { Chapter, Cover, Outline } from './outline.js';

const MARGIN = 54;
const CONTENTS_PAGE = 1;

function writeCover(pdf: Pdf, { title, district, subject, standing, facts, inBrief }: Cover): void {
  pdf.outline.addItem('Cover');
  pdf.fontSize(14).fillColor(MUTED).text(title, MARGIN, 130).moveDown(0.5);
  pdf.font('bold').fontSize(24).fillColor(INK).text(printable(district)).moveDown(0.2);
  pdf.font('plain').fontSize(16).text(printable(subject)).moveDown();
  rule(pdf, INK, 1);
  pdf.moveDown().font('bold').fontSize(11).text(printable(standing), { lineGap: 2 });
  for (const group of [facts, inBrief]) {
    pdf.y += 16;
    rule(pdf, FAINT);
    pdf.y += 18;
    writeFacts(pdf, group, 10, 130);
  }
}

function writeTitle(pdf: Pdf, title: string): void {
  pdf.font('bold').fontSize(15).fillColor(INK).text(title).moveDown(0.2);
  rule(pdf, INK, 1);
  pdf.y += 7;
}

/** Gives the number of its first page. A short chapter shares its page with the next. */
async function writeChapter(pdf: Pdf, { title, lead, blocks }: Chapter): Promise<number> {
  keepTogether(pdf, blocks.length > 0 ? 360 : 110);
  if (pdf.y > MARGIN) pdf.y += 28;
  const [page, bookmarks] = [pdf.bufferedPageRange().count, pdf.outline.addItem(title)];
  pdf.addNamedDestination(title);
  writeTitle(pdf, title);
  pdf.font('plain').fontSize(9).fillColor(MUTED).text(lead).fillColor(INK).moveDown(0.6);
  if (blocks.length === 0) pdf.text('None.');
  for (const [at, block] of blocks.entries()) {
    await writeBlock(pdf, block, blocks.slice(at + 1), bookmarks);
    await breathe();
  }
  return page;
}

function writeContents(pdf: Pdf, pages: ReadonlyMap<string, number>): void {
  pdf.switchToPage(CONTENTS_PAGE);
  [pdf.x, pdf.y] = [MARGIN, MARGIN];
  writeTitle(pdf, 'Contents');
  pdf.font('plain').fontSize(11);
  for (const [title, page] of pages) {
    const [top, width] = [pdf.y + 9, roomOn(pdf)];
    pdf.text(title, MARGIN, top).text(String(page), MARGIN, top, { width, align: 'right' });
    pdf.goTo(MARGIN, top, width, pdf.y - top, title);
    pdf.y += 8;
    rule(pdf, FAINT);
  }
}

export function pdfOfBinder({ cover, chapters }: Outline): Promise<Buffer> {
  const name = [cover.district, cover.subject, cover.title].join(' · ');
  return makePdf({ margin: MARGIN, bufferPages: true, info: { Title: name } }, async (pdf) => {
    writeCover(pdf, cover);
    // The contents are filled in last, when the pages are known.
    pdf.addPage().outline.addItem('Contents');
    pdf.addPage();
    const pages = new Map<string, number>();
    for (const [at, chapter] of chapters.entries()) {
      const title = `${at + 1}. ${chapter.title}`;
      pages.set(title, await writeChapter(pdf, { ...chapter, title }));
    }
    writeContents(pdf, pages);
    numberPages(pdf, name);
  });
}
