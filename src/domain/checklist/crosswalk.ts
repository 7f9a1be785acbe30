import type { ChecklistDefinition } from '../checklist/definition.js';
import { stepsIn } from '../checklist/plan.js';
import { PROGRAMS } from '../programs/catalog.js';
import type { Program } from '../programs/program.js';
import { column, table, type ResultTable } from '../result.js';

function stepsOf({ name }: Program, checklist: ChecklistDefinition): number[] {
  const steps = stepsIn(checklist).filter((step) => [step.with.program].flat().includes(name));
  return [...new Set(steps.map(({ number }) => number))];
}

/** Each program under its three names, with the steps that run it. */
export function crosswalk(checklists: readonly ChecklistDefinition[], programs = PROGRAMS): ResultTable {
  const [first] = checklists;
  const place = (program: Program): number =>
    (first && stepsOf(program, first)[0]) ?? Number.MAX_SAFE_INTEGER;
  return table(
    'programs',
    'Programs',
    programs.toSorted((one, other) => place(one) - place(other)),
    {
      classic: column.text('Classic', ({ classic }) => classic),
      redesign: column.text('USPS-R', ({ redesign }) => redesign),
      name: column.text('Closebell', ({ name }) => name),
      period: column.text('Period', ({ period, anyPeriod }) => (anyPeriod ? 'any' : period)),
      ...Object.fromEntries(
        checklists.map((checklist) => [
          checklist.name,
          column.text(`Step in ${checklist.name}`, (program: Program) =>
            stepsOf(program, checklist).join(', '),
          ),
        ]),
      ),
    },
  );
}

export function tableOfOptions({ options = {} }: Program): ResultTable {
  return table('options', 'Options, for --set KEY=VALUE', Object.entries(options), {
    key: column.text('Key', ([key]) => key),
    label: column.text('Meaning', ([, { label }]) => label),
    form: column.text('Value', ([, { form }]) => form),
    usual: column.text('If not given', ([, { usual }]) => usual),
  });
}
