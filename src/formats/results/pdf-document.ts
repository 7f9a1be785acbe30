import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';

export type Pdf = PDFKit.PDFDocument;

const require = createRequire(import.meta.url);

/** PDF's own fonts have only Western letters, and staff have names from everywhere. */
const FONTS = {
  plain: require.resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf'),
  bold: require.resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf'),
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
