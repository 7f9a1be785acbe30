import { readdir, readFile } from 'node:fs/promises';
import { parse } from 'yaml';
import { BadInput } from '../domain/bad-input.js';
import { checklistDefinition, type ChecklistDefinition } from '../domain/checklist/definition.js';

const BUILT_IN = new URL('../../checklists/', import.meta.url);

async function readChecklist(name: string): Promise<ChecklistDefinition> {
  const checked = checklistDefinition.safeParse(parse(await readFile(new URL(name, BUILT_IN), 'utf8')));
  if (checked.success) return checked.data;
  const problems = checked.error.issues.map((issue) => `${issue.path.join('.')}: ${issue.message}`);
  throw new BadInput(`The checklist ${name} cannot be read.`, problems);
}

export async function builtInChecklists(): Promise<ChecklistDefinition[]> {
  const names = (await readdir(BUILT_IN)).filter((name) => name.endsWith('.yaml')).sort();
  return Promise.all(names.map(readChecklist));
}
