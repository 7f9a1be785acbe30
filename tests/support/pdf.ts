import { extractText } from 'unpdf';

/** The text of each page, as a reader would extract it. */
export async function pagesOf(bytes: Uint8Array) {
  return (await extractText(new Uint8Array(bytes))).text;
}
