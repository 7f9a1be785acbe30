import { unzipSync } from 'fflate';
import { pagesOf } from './pdf.js';

/** All the text in a file, through any ZIP, workbook or PDF. */
export async function textIn(bytes: Uint8Array): Promise<string> {
  const text = Buffer.from(bytes).toString();
  if (text.startsWith('%PDF')) return (await pagesOf(bytes)).join('\n');
  if (!text.startsWith('PK\x03\x04')) return text;
  const parts = Object.entries(unzipSync(bytes)).map(
    async ([name, part]) => `${name}\n${await textIn(part)}`,
  );
  return (await Promise.all(parts)).join('\n');
}
