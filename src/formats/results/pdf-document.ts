import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';

export type Pdf = PDFKit.PDFDocument;

const require = createRequire(import.meta.url);

/** PDF's own fonts have only Western letters, and staff have names from everywhere. */
const FONTS = {
  plain: require.resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf'),
  bold: require.resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf'),
  mono: require.resolve('dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf'),
};

export async function makePdf(
  options: PDFKit.PDFDocumentOptions,
  write: (pdf: Pdf) => void | Promise<void>,
): Promise<Buffer> {
  const pdf = new PDFDocument({ size: 'LETTER', lang: 'en-US', ...options });
  for (const [name, file] of Object.entries(FONTS)) pdf.registerFont(name, file);
  const bytes = buffer(pdf.font('plain'));
  await write(pdf);
  pdf.end();
  return bytes;
}

/** Line breaks stay, and other control characters go. */
export function printable(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, ' ');
}

/** The width between the margins. */
export function roomOn({ page: { width, margins } }: Pdf): number {
  return width - margins.left - margins.right;
}

/** The PDF must have been made with `bufferPages`. */
export function numberPages(pdf: Pdf, footer: string): void {
  const { count } = pdf.bufferedPageRange();
  for (let page = 0; page < count; page++) {
    pdf.switchToPage(page);
    const line = printable(`${footer} · page ${page + 1} of ${count}`);
    pdf
      .font('plain')
      .fontSize(7)
      .fillColor('#555')
      .text(line, pdf.page.margins.left, pdf.page.maxY() + 10, { lineBreak: false });
  }
}
