import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Option } from 'commander';
import { describe, expect, it, onTestFinished } from 'vitest';
import { z } from 'zod';
import { commandLine } from '../../../src/cli/calls/all.js';
import { checklistDefinition } from '../../../src/domain/checklist/definition.js';
import { programNamed } from '../../../src/domain/programs/catalog.js';
import { builtInChecklists } from '../../../src/formats/checklists/file.js';
import { BUILT_IN_KINDS } from '../../support/kinds.js';
import { Declarations } from './declarations.js';
import { breaksOf, tidy } from './facts.js';
import { programFacts } from './programs.js';
import { writtenFacts } from './schemas.js';
import { holdTo, RECORD } from './snapshot.js';
import {
  checklistFacts,
  commandFacts,
  describedApi,
  JSON_OUTPUTS,
  kindFacts,
  routeFacts,
} from './surface.js';
import { exportFacts, jsonFacts } from './types.js';

/** Each case changes the real thing. It names the break that must be found, or none for a change that only adds. */
function cases<Change>(factsAfter: (change?: Change) => string[], changes: [string, Change, string?][]) {
  let before: string[];
  it.each(changes.map(([what, change, found]) => [what, found ? 'is a break' : 'only adds', change, found]))(
    '%s %s',
    (_what, _verdict, change, found) => {
      before ??= tidy(factsAfter());
      const now = tidy(factsAfter(change as Change));
      expect(now).not.toEqual(before);
      expect(breaksOf(before, now)).toEqual(found ? expect.arrayContaining([found]) : []);
    },
  );
}

const edited = ([from, to]: [string | RegExp, string] = ['', '']) =>
  new Declarations((file) => readFileSync(file, 'utf8').replace(from, to));

describe('among the exports', () => {
  // prettier-ignore
  cases<[string | RegExp, string]>((edit) => exportFacts(edited(edit), 'closebell', 'dist/index.d.ts'), [
    ['a renamed function', [/\bdefineStep\b/g, 'makeStep'], 'gone: export closebell > defineStep'],
    ['a type that is no longer exported', [/(export type \{[^}]*)\bOutcome,/, '$1'], 'gone: export closebell > Outcome'],
    ['a new argument that must be given', ['(kind: StepKind<Settings>)', '(kind: StepKind<Settings>, by: string)'], 'new burden: export closebell > defineStep > argument 2 (required)'],
    ['a renamed member of StepContext', ['isRehearsal:', 'rehearsing:'], 'gone: type StepContext, read > isRehearsal'],
    ['a member of another type', ['isRehearsal: boolean', 'isRehearsal: string'], 'gone: type StepContext, read > isRehearsal = boolean'],
    ['a member that may now be null', ['isRehearsal: boolean', 'isRehearsal: boolean | null'], 'new burden: type StepContext, read > isRehearsal (may be null)'],
    ['a member that may now be absent', ['isRehearsal:', 'isRehearsal?:'], 'new burden: type StepContext, read > isRehearsal (may be absent)'],
    ["a new argument of the context's", ['text: string) =>', 'text: string, urgent: boolean) =>'], 'new burden: type StepContext, read > tell > argument 4 (required)'],
    ['a method that a kind must now have', ['traits?(', 'traits('], 'new burden: type StepKind, given > traits (required)'],
    ['a key that an outcome must now have', ['polls?: boolean', 'polls: boolean'], 'new burden: type Outcome, given > polls (required)'],
    ['a trait that is no longer inherited', [/["']staysDone["'] \| /, ''], 'gone: type Traits, given > staysDone'],
    ['a method of a class that is gone', [/\bvoidedOn\(/, 'voided('], 'gone: type Books, read > voidedOn'],
    ['a choice that is gone', [/(OWNERS: readonly \[)["']itc["'], /, '$1'], 'gone: type StepContext, read > tell > argument 1 = "itc"'],
    ['a new member of StepContext', ['readonly isRehearsal:', 'readonly fresh: string; readonly isRehearsal:']],
    ['a new optional member of StepKind', ['traits?(', 'fresh?(): { must: string }; traits?(']],
    ['a new argument that a kind is handed', ['traits?(settings: Settings', 'traits?(settings: Settings, more: string']],
    ['a new export', ['export { defineStep,', 'export declare function fresh(must: string): void; export { defineStep,']],
  ]);
});

describe('in what --json prints', () => {
  // prettier-ignore
  cases<[string, string]>((edit) => jsonFacts(edited(edit), JSON_OUTPUTS), [
    ['a renamed key of run', ['readonly program: string', 'readonly name: string'], 'gone: json closebell run > program'],
    ["a renamed key of a rehearsal's steps", ['readonly outcome: keyof', 'readonly verdict: keyof'], 'gone: json closebell rehearse > steps > each > outcome'],
    ['a new key', ['readonly program: string', 'readonly fresh: 1; readonly program: string']],
  ]);
});

describe('on the command line', () => {
  const flag = (call, long: string) => call.options.find((option) => option.long === long);
  function factsAfter(change = (_run): unknown => _run) {
    const cli = commandLine(() => {});
    change(cli.commands.find((call) => call.name() === 'run'));
    return commandFacts(cli);
  }
  // prettier-ignore
  cases(factsAfter, [
    ['a renamed command', (run) => run.name('go'), 'gone: command closebell run'],
    ['a renamed flag', (run) => (flag(run, '--out').long = '--to'), 'gone: command closebell run > --out'],
    ['a flag that must now be given', (run) => flag(run, '--out').makeOptionMandatory(), 'new burden: command closebell run > --out (required)'],
    ['a flag that now needs a value', (run) => (flag(run, '--json').required = true), 'gone: command closebell run > --json > with no value'],
    ['a choice that is gone', (run) => flag(run, '--format').choices(['txt', 'csv', 'xlsx']), 'gone: command closebell run > --format = "pdf"'],
    ['a flag that now takes only some values', (run) => flag(run, '--out').choices(['here']), 'gone: command closebell run > --out = string'],
    ['a new argument that must be given', (run) => run.argument('<more>'), 'new burden: command closebell run > argument 2 (required)'],
    ['a new name beside the old', (run) => run.name('go').alias('run')],
    ['a new optional flag', (run) => run.addOption(new Option('--fresh <word>'))],
    ['a flag that is no longer needed', (run) => flag(run, '--period').makeOptionMandatory(false)],
    ['a new command that needs a flag', (run) => run.parent.command('fresh').requiredOption('--must <word>')],
  ]);
});

describe('in the API', async () => {
  const { document } = await describedApi();
  const schemaOf = ({ content }) => {
    const { schema } = content['application/json'];
    return schema.$ref ? copy.components.schemas[schema.$ref.split('/').at(-1)] : schema;
  };
  let copy;
  function factsAfter(change = (_post): unknown => _post) {
    copy = structuredClone(document);
    change(copy.paths['/api/closes'].post);
    return routeFacts(copy);
  }
  const [body, answer] = [(post) => schemaOf(post.requestBody), (post) => schemaOf(post.responses[201])];
  const query = (required: boolean) => [{ in: 'query', name: 'fresh', required, schema: { type: 'string' } }];
  // prettier-ignore
  cases(factsAfter, [
    ['a route that is gone', () => delete copy.paths['/api/closes'].post, 'gone: route /api/closes POST'],
    ['a key that is no longer taken', (post) => delete body(post).properties.period, 'gone: route /api/closes POST > body > period'],
    ['a new key that must be sent', (post) => ((body(post).properties.by = {}), body(post).required.push('by')), 'new burden: route /api/closes POST > body > by (required)'],
    ['a new parameter that must be sent', (post) => (post.parameters = query(true)), 'new burden: route /api/closes POST > query fresh (required)'],
    ['a key that is no longer answered', (post) => delete answer(post).properties.id, 'gone: route /api/closes POST > answer 201 > id'],
    ['an answer of another type', (post) => (answer(post).properties.id = { type: 'number' }), 'gone: route /api/closes POST > answer 201 > id = string'],
    ['a status that is gone', (post) => delete post.responses[200], 'gone: route /api/closes POST > answer 200'],
    ['a new optional parameter', (post) => (post.parameters = [...(post.parameters ?? []), ...query(false)])],
    ['a new key in an answer', (post) => (answer(post).properties.fresh = { type: 'string' })],
  ]);
});

describe('in a program', () => {
  const program = programNamed('LIFE');
  const giving = (change) => ({
    run: (input) => ((found) => ({ ...found, ...change(found) }))(program.run(input)),
  });
  // prettier-ignore
  cases<object>((change) => programFacts({ ...program, ...change }), [
    ['another name', { name: 'life' }, 'gone: program life-insurance'],
    ['another Classic name', { classic: 'LIFEINS' }, 'gone: program life-insurance > also LIFE'],
    ['an option that is gone', { options: {} }, 'gone: program life-insurance > option everyone'],
    ['a total that is gone', giving(({ totals }) => ({ totals: totals.filter(({ key }) => key !== 'amount') })), 'gone: program life-insurance > total amount'],
    ['a renamed table', giving(({ tables }) => ({ tables: [{ ...tables[0], key: 'people' }] })), 'gone: program life-insurance > table employees'],
    ['a column that is gone', giving(({ tables: [table] }) => ({ tables: [{ ...table, columns: table.columns.filter(({ key }) => key !== 'months') }] })), 'gone: program life-insurance > table employees > months'],
    ['a new total', giving(({ totals }) => ({ totals: [...totals, { ...totals[0], key: 'fresh' }] }))],
  ]);
});

describe('in a kind of step', () => {
  const wait = BUILT_IN_KINDS.find(({ kind }) => kind === 'wait');
  const settings = wait.settings as z.ZodObject;
  // prettier-ignore
  cases<object>((change) => kindFacts([{ ...wait, ...change }]), [
    ['another name', { kind: 'pause' }, 'gone: step kind wait'],
    ['a setting that is gone', { settings: z.strictObject({}) }, 'gone: step kind wait > until'],
    ['a new setting that must be given', { settings: settings.extend({ days: z.int() }) }, 'new burden: step kind wait > days (required)'],
    ['a setting that takes any text, in place of a few', { settings: settings.extend({ until: z.string() }) }],
    ['a second form of its settings', { settings: z.union([settings, z.strictObject({ days: z.int() })]) }],
  ]);
});

describe("in a checklist's file", () => {
  // prettier-ignore
  cases<z.ZodType>((shape = checklistDefinition) => writtenFacts(shape, 'file checklist'), [
    ['a key that is gone', checklistDefinition.omit({ closes_pay: true }), 'gone: file checklist > closes_pay'],
    ['a key that must now be there', checklistDefinition.required({ deadline: true }), 'new burden: file checklist > deadline (required)'],
    ['a text that may now be an object too', checklistDefinition.extend({ title: z.union([z.string(), z.object({ long: z.string() })]) })],
  ]);
});

describe('among the built-in checklists', async () => {
  const month = (await builtInChecklists()).find(({ name }) => name === 'month');
  const steps = month.phases.flatMap((phase) => phase.steps);
  // prettier-ignore
  cases<object>((change) => checklistFacts([{ ...month, ...change }]), [
    ['another name', { name: 'monthly' }, 'gone: checklist month'],
    ['a step that is gone', { phases: [{ steps: steps.filter(({ id }) => id !== 'sers-month') }] }, 'gone: checklist month > step sers-month'],
    ['a new step', { phases: [{ steps: [{ id: 'fresh' }, ...steps] }] }],
  ]);
});

describe('the snapshot', () => {
  const FACTS = ['command go > --far = string', 'command go > --fast = string'];
  const RECORDING = { RECORD_INTERFACE: '1' };

  function aSnapshot() {
    const folder = mkdtempSync(join(tmpdir(), 'closebell-interface-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const [path, releases] = [join(folder, 'now.txt'), join(folder, 'releases')];
    mkdirSync(releases);
    holdTo(FACTS, path, releases, RECORDING);
    return {
      path,
      hold:
        (now: string[], env = {}) =>
        () =>
          holdTo(now, path, releases, env),
    };
  }

  it('fails on what is new, giving the command that records it', () => {
    const { hold } = aSnapshot();
    const grown = [...FACTS, 'command stop'];
    expect(hold(grown)).toThrow(`${RECORD}\n  + command stop`);
    hold(grown, RECORDING)();
    expect(hold(grown)).not.toThrow();
  });

  it('does not record a break', () => {
    const { hold, path } = aSnapshot();
    expect(hold(FACTS.slice(1), RECORDING)).toThrow(/^BREAK.*\n {2}gone: command go > --far$/);
    expect(readFileSync(path, 'utf8')).toContain('--far');
  });

  it("holds to a release's facts though they are cut out of it, and never replaces a release", () => {
    const { hold, path } = aSnapshot();
    hold(FACTS, { KEEP_INTERFACE: '1.0.0' })();
    expect(hold(FACTS, { KEEP_INTERFACE: '1.0.0' })).toThrow('EEXIST');
    writeFileSync(path, FACTS[1]);
    expect(hold(FACTS.slice(1), RECORDING)).toThrow('BREAK');
  });
});
