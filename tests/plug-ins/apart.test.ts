import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { toolsOf } from '../../src/cli/tools.js';
import { Law } from '../../src/domain/law/law.js';
import { parsePeriod } from '../../src/domain/period.js';
import { runInstalled } from '../../src/domain/programs/program.js';
import { result } from '../../src/domain/result.js';
import { booksFrom, tryChannel, tryProgram, tryStep } from '../../src/testing.js';
import { defineStep, z } from '../../src/index.js';
import { grossPay, portal } from '../support/plug-ins/unruly.js';

const folder = mkdtempSync(join(tmpdir(), 'closebell-plug-ins-'));
afterAll(() => rmSync(folder, { recursive: true }));

function written(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const load = (module: string) => toolsOf({ CLOSEBELL_PLUGINS: module });
const unruly = await load('tests/support/plug-ins/unruly.js');
const impatient = await load('tests/support/plug-ins/impatient.js');

const books = await booksFrom(
  {
    employees: 'employee_id,last_name\nE1,Birch\nE2,Alder',
    earnings: `pay_date,employee_id,pay_type,amount
      2021-06-04,E1,REG,1500.00
      2021-06-04,E1,DCK,100.50
      2021-06-18,E2,REG,800.25
      2021-07-02,E2,REG,800.25`,
  },
  '2021-07-31',
);

const run = (way: string, { tools = unruly, ...settings } = {}, results = {}) =>
  tryStep(tools.kinds.at(-1), { with: { file: written(way, way), ...settings }, books, results }).run();

describe("a plug-in's step", () => {
  it('gets the books in its own thread', async () => {
    expect(await run('works')).toMatchObject({ next: 'done', result: { summary: '2 employees.' } });
  });

  it.each([
    ['explains', 'The vendor is closed today.'],
    ['throws', `The plug-in "unruly" failed. The server's log has the details.`],
    ['throws later', `The plug-in "unruly" failed. The server's log has the details.`],
    ['exits', 'The plug-in "unruly" ended without an answer.'],
  ])('that %s fails, and the process goes on', async (way, message) => {
    await expect(run(way)).rejects.toMatchObject({ name: 'StepFailure', message });
  });

  it('that hangs, or loops for ever, is stopped, and so is a program', async () => {
    const call = {
      books,
      period: parsePeriod('FY2021'),
      law: new Law(),
      options: { files: written('loops', 'loops') },
    };
    const ends = await Promise.allSettled([
      run('hangs', { tools: impatient }),
      runInstalled(impatient.programs.at(-1), call),
    ]);
    const late = 'The plug-in "unruly" did not answer in 3 seconds, and was stopped.';
    expect(ends.map(({ reason }) => reason.message)).toEqual([late, late]);
  });

  it('fails if its answer is one that no page could show', async () => {
    const answer = {
      next: 'done',
      result: result({ title: 'T', totals: [{ key: 'a', label: 'A', type: 'money', value: 5 }] }),
    };
    await expect(run('works', { answer })).rejects.toThrow(
      'cannot be used (result.totals.0.value: it must be text',
    );
  });

  it('cannot pass a gate in place of its signer', async () => {
    await expect(run('works', { signs: 'figures' }, { figures: result({ title: 'T' }) })).rejects.toThrow(
      '(next: ',
    );
  });
});

describe('loading', () => {
  it.each([
    ['a file that is not there', null, 'which is neither a file nor an installed package'],
    ['a syntax error', 'export default {', 'SyntaxError'],
    ['no default export', 'export const a = 1;', 'It has no default export'],
    [
      'a kind with no settings',
      "export default { name: 'a', steps: [{ kind: 'b' }] };",
      'steps.0.settings: it must be a zod schema',
    ],
    ['a misspelt key', "export default { name: 'a', step: [] };", 'Unrecognized key: "step"'],
    [
      "a kind that would take the place of Closebell's gate",
      "export default { name: 'a', steps: [{ kind: 'approval', settings: { safeParse() {} } }] };",
      'Closebell and "a" each have a kind of step named "approval"',
    ],
  ])('refuses %s', async (name, text, problem) => {
    const module = text === null ? './nowhere.js' : written(`${name.replace(/\W/g, '-')}.mjs`, text);
    await expect(load(module)).rejects.toMatchObject({
      name: 'BadInput',
      message: expect.stringContaining(problem),
    });
  });
});

describe('the kit', () => {
  it('runs a program as the server does', async () => {
    // 1,500.00 less a dock of 100.50; and 800.25, since July's pay is next year's.
    const found = tryProgram(grossPay, { books, period: 'FY2021' });
    expect(found.totals).toEqual({ gross: '2199.75' });
    const apart = await runInstalled(unruly.programs.at(-1), {
      books,
      period: parsePeriod('FY2021'),
      law: new Law(),
    });
    expect(apart.tables[0].rows).toEqual([
      { employee_id: 'E1', gross: '1399.50' },
      { employee_id: 'E2', gross: '800.25' },
    ]);
  });

  it('says how a filing would stand', async () => {
    const outcomeOf = async (password: string, fault: object = {}) => {
      const place = mkdtempSync(join(folder, 'portal-'));
      for (const [when, way] of Object.entries(fault)) writeFileSync(join(place, when), way);
      return (await tryChannel(portal, { folder: place, password }, { 'A.SEQ': 'A' })).outcome;
    };
    expect(await outcomeOf('open sesame')).toBe('filed');
    expect(await outcomeOf('wrong')).toBe('not-sent');
    expect(await outcomeOf('open sesame', { before: 'refuses' })).toBe('not-sent');
    expect(await outcomeOf('open sesame', { before: 'throws' })).toBe('in-doubt');
    expect(await outcomeOf('open sesame', { after: 'throws' })).toBe('filed');
  });

  it('holds a step to its traits, and posts once', async () => {
    const poster = (traits: object) =>
      defineStep({
        kind: 'poster',
        settings: z.object(),
        traits: () => traits,
        run: ({ post, period }) => post({ name: 'ours', period, result: result({ title: 'T' }) }, {}),
      });
    await expect(tryStep(poster({})).run()).rejects.toThrow('irreversible');
    const step = tryStep(poster({ irreversible: true }));
    await step.run();
    await step.run();
    expect(step.posted.map(({ name }) => name)).toEqual(['ours']);
  });
});
