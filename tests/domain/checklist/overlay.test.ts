import { readdirSync, readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { z } from 'zod';
import { flawsOfActs } from '../../../src/domain/checklist/acts.js';
import { decideAtStep } from '../../../src/domain/checklist/decide.js';
import { numberOf } from '../../../src/domain/checklist/definition.js';
import { Checklists, slotOf } from '../../../src/domain/checklist/in-force.js';
import { stepsIn } from '../../../src/domain/checklist/plan.js';
import { previewOf } from '../../../src/domain/checklist/preview.js';
import { closesHolding } from '../../../src/domain/checklist/recurrence.js';
import { newClose } from '../../../src/domain/checklist/state.js';
import { parsePeriod } from '../../../src/domain/period.js';
import { layoutFile } from '../../../src/domain/supplied-layouts/layout-file.js';
import { readLayer } from '../../../src/formats/checklists/file.js';
import { pdfOfChecklist } from '../../../src/formats/checklists/pdf.js';
import { checklistSchema } from '../../../src/formats/checklists/schema.js';
import { BUILT_IN_KINDS as kinds } from '../../support/kinds.js';
import { pagesOf } from '../../support/pdf.js';
import {
  ancestorsIn,
  checklistOf,
  CALENDAR_YEAR,
  EMIS_FINAL,
  EMIS_INITIAL,
  FISCAL_YEAR,
  frozen,
  gate,
  MONTH,
  posting,
  program,
  QUARTER,
} from './checklists.js';

/** 1 prepare, 2 letters, 3 figures, 4 sign, 5 post, 6 tidy: each waits for the one before. */
const TRIAL = checklistOf(
  { id: 'prepare' },
  { id: 'letters', after: ['prepare'], due: { business_days: 2 } },
  program('figures', ['letters']),
  gate('sign', 'figures'),
  posting('post', 'figures', ['sign']),
  { id: 'tidy', after: ['post'], guidance: 'See step 3, and step 2.' },
);

async function withFiles(...texts: string[]) {
  let checklists = new Checklists([TRIAL, FISCAL_YEAR, QUARTER, MONTH, EMIS_FINAL, CALENDAR_YEAR], kinds);
  for (const [at, text] of texts.entries()) {
    const layer = await readLayer({ name: `${at + 1}.yaml`, bytes: Buffer.from(text) });
    checklists = checklists.with(slotOf(layer), layer);
  }
  return checklists;
}

const overlaid = async (text: string) => (await withFiles(`overlay: trial\n${text}`)).toStart('trial');
const outline = (checklist) =>
  stepsIn(checklist).map((step) => `${numberOf(step)} ${step.id} < ${step.after}`);
const stepOf = (checklist, id: string) => stepsIn(checklist).find((step) => step.id === id);

const problemsIn = (text: string, name = 'trial') =>
  withFiles(text).then(
    (checklists) => checklists.problemsOf(name),
    (error) => error.problems,
  );

describe('an overlay', () => {
  it('removes a step, and what waited for it waits for what it did', async () => {
    expect(outline(await overlaid('remove: [letters]')).slice(0, 2)).toEqual([
      '1 prepare < ',
      '3 figures < prepare',
    ]);
  });

  it('adds a step between two, with a letter and the due date of the one beside it', async () => {
    const checklist = await overlaid(
      'add: [{ id: call, title: Call, owner: emis, after: prepare, before: letters, guidance: Call us. }]',
    );
    expect(outline(checklist).slice(0, 3)).toEqual([
      '1 prepare < ',
      '1a call < prepare',
      '2 letters < prepare,call',
    ]);
    expect(stepOf(checklist, 'call')).toMatchObject({
      kind: 'task',
      owner: 'emis',
      due: { business_days: 2 },
    });
  });

  it('letters the steps that are put in after one in the order in which they are written', async () => {
    const added = ['x', 'y'].map((id) => `{ id: ${id}, title: T, owner: itc, after: prepare, guidance: G }`);
    expect(outline(await overlaid(`add: [${added}]`)).slice(1, 3)).toEqual([
      '1a x < prepare',
      '1b y < prepare',
    ]);
  });

  it('renumbers a range of steps in guidance', async () => {
    // Step 22 loses one, and 27 gains that back, since 26a now has a number of its own.
    const checklists = await withFiles(
      'overlay: calendar-year\nremove: [' +
        stepsIn(CALENDAR_YEAR)
          .filter(({ number }) => number === 2)
          .map(({ id }) => id) +
        ']\nrenumber: true',
    );
    expect(
      stepsIn(checklists.toStart('calendar-year'))
        .map(({ guidance }) => guidance)
        .join(),
    ).toContain('steps 21 to 27');
  });

  it("of the ITC's can be put right while a district's is broken too", async () => {
    const broken = ['overlay: trial\nremove: [gone]', 'overlay: trial\ndistrict: "990001"\nremove: [lost]'];
    const [now, next] = [await withFiles(...broken), await withFiles('overlay: trial', broken[1])];
    expect(now.spoiledIn(next, 'trial')).toEqual([]);
    expect(next.spoiledIn(now, 'trial')).toEqual([expect.stringContaining('"gone"')]);
  });

  it('keeps a new step after one that it moves', async () => {
    const checklist = await overlaid(
      'add: [{ id: x, title: T, owner: itc, after: letters, guidance: G }]\nmove: { letters: { after: sign } }',
    );
    expect(outline(checklist).slice(3, 5)).toEqual(['4a letters < sign', '4b x < letters']);
  });

  it('adds a step at the end if it is told no place', async () => {
    expect(outline(await overlaid('add: [{ id: z, title: Z, owner: itc, guidance: Z. }]')).at(-1)).toBe(
      '7 z < ',
    );
  });

  it('rewords a step, and changes its owner, due date and settings, leaving the rest', async () => {
    const checklist = await overlaid(`change:
      figures:
        title: Our figures
        owner: EMIS
        due: { day: 15, of: july }
        more_guidance: Ask us first.
        with: { advisory: true }
      tidy: { kind: program, with: { program: sers-surcharge } }`);
    expect(stepOf(checklist, 'figures')).toEqual({
      ...stepOf(TRIAL, 'figures'),
      title: 'Our figures',
      owner: 'emis',
      due: { day: 15, of: 'july' },
      guidance: 'Do it.\n\nAsk us first.',
      with: { program: 'strs-advance', advisory: true },
    });
    expect(frozen(checklist).checklist.steps[2].due).toBe('2021-07-15');
    expect(frozen(checklist).plan.at(-1)).toMatchObject({ id: 'tidy', runs: true, readsBooks: true });
  });

  it.each([
    [
      'later',
      'letters: { after: sign }',
      [
        '1 prepare < ',
        '3 figures < prepare',
        '4 sign < figures',
        '4a letters < sign',
        '5 post < sign,letters',
        '6 tidy < post',
      ],
    ],
    [
      'earlier',
      'tidy: { before: figures }',
      [
        '1 prepare < ',
        '2 letters < prepare',
        '2a tidy < letters',
        '3 figures < letters,tidy',
        '4 sign < figures',
        '5 post < sign',
      ],
    ],
    [
      'in the list alone',
      'tidy: { below: prepare }',
      [
        '1 prepare < ',
        '1a tidy < post',
        '2 letters < prepare',
        '3 figures < letters',
        '4 sign < figures',
        '5 post < sign',
      ],
    ],
    [
      'aside, and keeps the waits that still fit',
      'letters: { after: [], below: prepare }',
      [
        '1 prepare < ',
        '1a letters < ',
        '3 figures < letters,prepare',
        '4 sign < figures',
        '5 post < sign',
        '6 tidy < post',
      ],
    ],
  ])('moves a step %s', async (_, move, expected) => {
    expect(outline(await overlaid(`move: { ${move} }`))).toEqual(expected);
  });

  it('adds a gate that all which followed must now pass', async () => {
    const checklist = await overlaid(
      'gates: [{ signs: figures, after: sign, owner: superintendent, id: countersign }]',
    );
    expect(outline(checklist).slice(3, 6)).toEqual([
      '4 sign < figures',
      '4 countersign < sign',
      '5 post < countersign',
    ]);
    expect(frozen(checklist).plan[4]).toMatchObject({ owner: 'superintendent', signs: 'figures' });
  });

  it('renumbers, and keeps true the guidance that names a step by number', async () => {
    const checklist = await overlaid('remove: [letters]\nrenumber: true');
    expect(stepsIn(checklist).map(numberOf)).toEqual(['1', '2', '3', '4', '5']);
    expect(stepOf(checklist, 'tidy').guidance).toBe('See step 2, and "A step".');
  });

  it("for a district is laid over the ITC's, and reaches no other district", async () => {
    const checklists = await withFiles(
      'overlay: trial\ndistrict: 043210\nchange: { call: { owner: treasurer } }',
      'overlay: trial\nadd: [{ id: call, title: Call, owner: emis, guidance: Call. }]',
    );
    const ownerIn = (irn) => stepOf(checklists.toStart('trial', irn), 'call').owner;
    expect([ownerIn('043210'), ownerIn('990002'), ownerIn(null)]).toEqual(['treasurer', 'emis', 'emis']);
  });

  it("that no longer fits stops new closes, and never falls back on Closebell's own", async () => {
    const checklists = await withFiles('overlay: trial\ndistrict: "990001"\nremove: [gone]');
    expect(() => checklists.toStart('trial', '990001')).toThrow(/until the ITC has put it right.*\n.*line 3/);
    expect(checklists.toStart('trial', '990002')).toEqual(TRIAL);
  });

  it('never lets anything irreversible past without its gate, whatever it removes or moves', async () => {
    const ids = stepsIn(QUARTER).map(({ id }) => id);
    const id = fc.constantFrom(...ids);
    const overlay = fc.record({
      overlay: fc.constant('quarter'),
      remove: fc.uniqueArray(id, { maxLength: 2 }),
      move: fc.dictionary(id, fc.oneof(fc.record({ after: id }), fc.record({ before: id })), { maxKeys: 2 }),
    });
    const seen = { taken: 0, refused: 0 };
    const property = fc.asyncProperty(overlay, async (written) => {
      const checklists = await withFiles(JSON.stringify(written, null, 1));
      const checklist = checklists.sound('quarter');
      seen[checklist ? 'taken' : 'refused'] += 1;
      for (const problem of checklists.problemsOf('quarter')) expect(problem).toMatch(/^1\.yaml, line \d+: /);
      const steps = checklist ? stepsIn(checklist) : [];
      for (const [act, itsGate] of [
        ['submit-odjfs', 'approve-odjfs'],
        ['close-quarter', 'approve-close'],
      ])
        if (steps.some((step) => step.id === act)) expect(ancestorsIn(steps)(act)).toContain(itsGate);
    });
    await fc.assert(property, { seed: 10, numRuns: 80 });
    expect(Math.min(seen.taken, seen.refused)).toBeGreaterThan(10);
  });
});

describe('the check names the file and line', () => {
  it.each([
    [
      'a step that is not there',
      'remove:\n  - letters\n  - leters',
      'line 4: the checklist has no step "leters"',
    ],
    ['an unknown key', 'change:\n  tidy:\n    onwer: itc', 'line 4: change.tidy: Unrecognized key: "onwer"'],
    [
      'a wrong due date',
      'change:\n  tidy:\n    due: tomorrow',
      'line 4: change.tidy.due: write a rule such as',
    ],
    [
      'an unknown kind',
      'change:\n  tidy:\n    owner: itc\n    kind: magic',
      'line 5: tidy: there is no kind of step named "magic"',
    ],
    [
      'an unknown setting',
      'change:\n  figures:\n    with:\n      colour: red',
      'line 5: figures: with: Unrecognized key: "colour"',
    ],
    ['a missing setting', 'change:\n  tidy:\n    kind: wait', 'line 3: tidy: with.until: it is missing'],
    [
      "a program's Classic name",
      'change:\n  figures:\n    with: { program: STRSAD }',
      'line 4: figures: with.program: write its plain name, strs-advance',
    ],
    [
      'a cycle',
      'change:\n  tidy: { owner: itc }\n  prepare:\n    after: figures',
      'line 5: prepare: steps wait for each other: it waits for figures, which waits for letters, which waits for prepare',
    ],
    [
      'a gate that was removed',
      'remove:\n  - letters\n  - sign\n  - tidy',
      'line 4: post: it is irreversible, but waits for no approval of "figures"',
    ],
    [
      'a gate that was made a task',
      'change:\n  tidy: { owner: itc }\n  sign: { kind: task }',
      'line 4: post: it is irreversible, but waits for no approval',
    ],
    [
      'a gate that was moved behind its act',
      'move:\n  sign: { after: post }',
      'line 3: post: it is irreversible, but waits for no approval',
    ],
    [
      'a gate that was bypassed',
      'change:\n  post:\n    after: figures',
      'line 4: post: it is irreversible, but waits for no approval',
    ],
    [
      'a gate that can be skipped',
      'change:\n  sign:\n    optional: yes',
      'line 4: sign: a gate or an irreversible step cannot be optional',
    ],
    [
      'an id that is taken',
      'add:\n  - title: T\n    id: tidy\n    owner: itc\n    guidance: G',
      'line 4: tidy: two steps have this id',
    ],
    [
      'a title that a # would cut short',
      'change:\n  tidy:\n    title: Open ticket #2',
      'line 4: a # starts a comment',
    ],
    ['a short IRN', 'district: 4321', "line 2: district: give the district's IRN"],
    ['a blank IRN, which must not mean every district', 'district:', 'line 2: district:'],
  ])('of %s', async (_, text, problem) => {
    expect(await problemsIn(`overlay: trial\n${text}`)).toEqual([
      expect.stringContaining(`1.yaml, ${problem}`),
    ]);
  });

  it('of an overlay on no checklist', async () => {
    expect(await problemsIn('\noverlay: year', 'year')).toEqual([
      expect.stringContaining('1.yaml, line 2: there is no checklist named "year"'),
    ]);
  });

  it('of nothing, where one gate is put in the place of another', async () => {
    expect(await problemsIn('overlay: trial\nremove: [sign]\ngates: [{ signs: figures }]')).toEqual([]);
  });

  it('of each fault in a whole checklist, at once', async () => {
    const step = (id: string, more: string) =>
      `      - { number: 1, id: ${id}, title: T, owner: itc, due: { business_days: 1 }, guidance: G, ${more} }`;
    const whole = (...steps: string[]) =>
      ['name: own', 'title: Own', 'period: month', 'phases:', '  - title: All', '    steps:', ...steps].join(
        '\n',
      );
    expect(
      await problemsIn(whole(step('a', 'kind: magic'), step('b', 'kind: task, after: [b]')), 'own'),
    ).toEqual([
      expect.stringContaining('1.yaml, line 7: a: there is no kind'),
      '1.yaml, line 8: b: steps wait for each other: it waits for b',
    ]);
    expect(
      await problemsIn(whole(step('a', 'colour: red, kind: task'), step('b', 'after: []')), 'own'),
    ).toEqual([
      expect.stringMatching(/line 7: .*"colour"/),
      expect.stringMatching(/line 8: .*kind: it is missing/),
    ]);
  });
});

describe('an act', () => {
  it("of Closebell's own checklists fits its figures and its period", () => {
    for (const checklist of [FISCAL_YEAR, CALENDAR_YEAR, QUARTER, MONTH, EMIS_INITIAL, EMIS_FINAL])
      expect(flawsOfActs(checklist)).toEqual([]);
  });

  // prettier-ignore
  it.each([
    ['rests on a filing that nobody signed', 'fiscal-year', 'remove: [year-totals, approve-close]\nchange: { close-year: { with: { from: file-941 } } }', 'close-year: it is irreversible, but waits for no approval of "file-941"'],
    ['is excused from the gate that it had', 'quarter', 'remove: [approve-odjfs]\nchange: { submit-odjfs: { with: { own_file: true } } }', 'submit-odjfs: it is irreversible, and has lost its gate'],
    ['has a gate that now skips itself with no file', 'quarter', 'change: { approve-odjfs: { with: { only_with_file_for: odjfs } } }', 'submit-odjfs: it is irreversible, but waits for no approval'],
    ["has a gate that looks for another agency's file", 'month', 'change: { approve-sers: { with: { only_with_file_for: strs } } }', 'file-sers: it is irreversible, but waits for no approval'],
    ["would send Closebell's file unsigned", 'month', 'remove: [approve-sers]', 'file-sers: it is irreversible, but waits for no approval'],
    ['would be skipped with its figures', 'quarter', 'change: { quarter-totals: { optional: true } }', 'close-quarter: it would be skipped with "quarter-totals"'],
    ['would skip itself with its figures', 'month', 'change: { month-totals: { with: { skips_if_empty: true } } }', '"month-totals" may skip itself'],
    ['has a task for its figures', 'quarter', 'change: { quarter-returns: { kind: task } }', 'file-941: it uses "quarter-returns", which has no result'],
    ['would file a quarter again, as a year', 'fiscal-year', 'change: { submit-odjfs: { with: { period: null } } }', 'is for a quarter. Set "period: quarter"'],
    ['would close a year in July', 'month', 'change: { close-month: { with: { period: fiscal-year } } }', 'which a month does not hold'],
    ["would close a month without its totals", 'quarter', 'change: { quarter-totals: { with: { program: quarter-totals } } }', 'closing the month needs the figures of month-totals'],
    ["would post last year's figures", 'fiscal-year', 'change: { project-advance: { with: { previous: true } } }', '"project-advance" works on another'],
    ["would post another program's figures", 'fiscal-year', 'change: { project-advance: { with: { program: odjfs-report } } }', 'the STRS advance needs the figures of strs-advance'],
    ['is done twice', 'month', 'add: [{ id: again, title: T, owner: itc, guidance: G, after: close-month, kind: posting, with: { posting: close-period, from: month-totals } }]', 'again: closing the month happens once, and "close-month" does it already'],
  ])('is refused if it %s', async (_, name, text, problem) => {
    expect(await problemsIn(`overlay: ${name}\n${text}`, name)).toContainEqual(expect.stringContaining(problem));
  });

  it('still waits for a step that was moved to later', async () => {
    const quarter = (
      await withFiles('overlay: quarter\nmove: { unpaid-deductions: { after: balance-w2 } }')
    ).toStart('quarter');
    expect(ancestorsIn(stepsIn(quarter))('close-quarter')).toContain('unpaid-deductions');
  });

  it.each([
    ['change: { quarter-totals: { with: { stays_done: true } } }', 'its approval never lapses'],
    ['remove: [approve-odjfs, submit-odjfs]', 'submit-odjfs: it is removed'],
    ['gates: [{ signs: odjfs-report, after: submit-odjfs }]', 'only after that has been carried out'],
    [
      'change: { quarter-totals: { after: submit-odjfs } }',
      'close-quarter: it cannot be undone, and no longer waits for',
    ],
  ])('is warned of under %s', async (text, warning) => {
    const quarter = (await withFiles(`overlay: quarter\n${text}`)).toStart('quarter');
    expect(previewOf(quarter, kinds, { before: QUARTER }).warnings).toContainEqual(
      expect.stringContaining(warning),
    );
  });
});

describe('the preview', () => {
  it('says what differs, and doubts what may not be meant', async () => {
    const checklist = await overlaid(`
remove: [letters]
move: { tidy: { above: prepare } }
change: { sign: { owner: payroll, due: { first: friday, of: august } } }
gates: [{ signs: post, id: late }]`);
    const { steps, removed, warnings } = previewOf(checklist, kinds, { before: TRIAL });
    expect(removed.map(({ id }) => id)).toEqual(['letters']);
    expect(steps.filter(({ isNew }) => isNew).map(({ id }) => id)).toEqual(['late']);
    expect(Object.fromEntries(steps.map(({ id, changes }) => [id, changes]))).toMatchObject({
      prepare: [],
      figures: [],
      tidy: ['Moved from step 6', 'Now waits for late', 'Reworded'],
      sign: ['Was for: Treasurer', "Was due 1 business day after the period's end"],
    });
    expect(warnings).toEqual([
      'tidy: it is listed above "late", which it waits for',
      'sign: it is a gate that neither the treasurer nor the superintendent signs',
      'post: it is due before "sign", which it waits for',
      'late: it signs "post" only after that has been carried out',
    ]);
  });

  it('prints with each step, its owner and its due date', async () => {
    const preview = previewOf(MONTH, kinds, { period: parsePeriod('2021-06') });
    const text = (await pagesOf(await pdfOfChecklist(preview, ['Heron Creek'])))
      .join(' ')
      .replace(/\s+/g, ' ');
    for (const { title } of stepsIn(MONTH)) expect(text).toContain(title);
    // The 13th business day after June 30, with July 5 a holiday.
    expect(text).toContain('Close the month Payroll · Due Jul 20, 2021 · After 6 · Cannot be undone');
  });
});

it("a longer checklist that does not close June does not keep June's close from opening", async () => {
  const quarter = (
    await withFiles('overlay: quarter\nchange: { close-quarter: { with: { also: [] } } }')
  ).toStart('quarter');
  expect(closesHolding(MONTH, parsePeriod('2021-06'), [quarter])).toEqual([]);
  expect(closesHolding(MONTH, parsePeriod('2021-06'), [checklistOf({ id: 'board-report' })])).toEqual([]);
});

it("the manual's examples pass the check", async () => {
  const examples = [
    ...readFileSync('docs/extending/checklists.md', 'utf8').matchAll(
      /```yaml\n(?:#.*\n)?((?:overlay|name): (\S+)[^`]*)/g,
    ),
  ];
  expect(examples).toHaveLength(2);
  for (const [, text, name] of examples) expect(await problemsIn(text, name)).toEqual([]);
});

it('a treasurer who prepared the figures can have them run again behind a second gate', () => {
  const two = checklistOf(
    program('figures'),
    { ...gate('first', 'figures'), owner: 'superintendent' },
    { ...gate('second', 'figures'), after: ['first'] },
  );
  const [state, treasurer] = [newClose(frozen(two).plan), { id: 't', roles: ['treasurer'] }];
  const done = (id: string, more = {}) => ({ [id]: { ...state.steps[id], stage: 'done', ...more } });
  const steps = { ...state.steps, ...done('figures', { preparedBy: [treasurer] }), ...done('first') };
  const decision = decideAtStep(
    { ...state, status: 'open', books: 1, steps },
    { type: 'run', step: 'figures', by: { id: 'p', roles: ['payroll'] } },
  );
  expect(decision).toMatchObject([{ type: 'step-reopened' }, { type: 'run-started' }]);
});

it("a layout file's JSON Schema is the one that the package holds", () =>
  expect(
    `${JSON.stringify(z.toJSONSchema(layoutFile, { io: 'input', target: 'draft-7' }), null, 2)}\n`,
  ).toMatchFileSnapshot('../../../schemas/layout.schema.json'));

describe('the JSON Schema', () => {
  const schema = checklistSchema({ kinds, plugins: [] });
  const fits = new Ajv({ strictTypes: false }).compile(JSON.parse(schema));

  it('is the one that the package holds', () =>
    expect(schema).toMatchFileSnapshot('../../../schemas/checklist.schema.json'));

  it.each([
    ...readdirSync('checklists')
      .filter((name) => name.endsWith('.yaml'))
      .map((name) => `checklists/${name}`),
    'examples/second-itc.yaml',
    'examples/one-district.yaml',
  ])('takes %s', (path) => {
    expect(fits(parse(readFileSync(path, 'utf8'))), JSON.stringify(fits.errors)).toBe(true);
  });

  it.each([
    'remov: [a]',
    'change: { a: { owner: janitor } }',
    'add: [{ id: a, title: T, owner: itc, guidance: G, kind: magic }]',
    'add: [{ id: a, title: T, owner: itc, guidance: G, kind: program, with: { program: magic } }]',
  ])('marks %s', (text) => {
    expect(fits(parse(`overlay: month\n${text}`))).toBe(false);
  });
});
