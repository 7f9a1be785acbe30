import { by } from '../../../domain/grouping.js';
import type { Chapter } from '../../../formats/binder/outline.js';
import type { Sources } from '../sources.js';

/** It lists what the other chapters have enclosed, so it is written after them. */
export function filesChapter({ enclosures }: Sources): Chapter {
  return {
    title: 'Files and digests',
    lead: 'Each file by its place in the ZIP, with its size and its SHA-256 digest. To check them, unpack the ZIP and run "sha256sum -c SHA256SUMS" there. That list also covers this PDF and trail.csv.',
    blocks: enclosures.all.sort(by(({ path }) => path)).map((file) => ({ kind: 'file', file })),
  };
}
