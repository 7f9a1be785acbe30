import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';

/** The one folder that a run of the tests writes in. */
export default async function makeScratch({ provide }: TestProject) {
  const scratch = await mkdtemp(join(tmpdir(), 'closebell-tests-'));
  provide('scratch', scratch);
  return () => rm(scratch, { recursive: true, force: true });
}
