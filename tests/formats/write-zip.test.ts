import { expect, it } from 'vitest';
import { Allowance } from '../../src/formats/limits.js';
import { ZipWriter } from '../../src/formats/write-zip.js';
import { Zip } from '../../src/formats/zip.js';

const FILES = new Map([
  ['long.csv', Buffer.from('E1,1504.00\r\n'.repeat(1_000))],
  ['empty.csv', Buffer.alloc(0)],
]);

async function packed() {
  const zip = new ZipWriter('2021-06-30');
  for (const [path, bytes] of FILES) await zip.add(path, bytes);
  return zip.finish();
}

it('packs files that unpack with the right checksums, into the same bytes each time', async () => {
  const bytes = await packed();
  const zip = await Zip.open(bytes);
  expect(await zip.unpack(zip.names, new Allowance())).toEqual(FILES);
  expect(bytes.length).toBeLessThan(1_000);
  expect(await packed()).toEqual(bytes);
});
