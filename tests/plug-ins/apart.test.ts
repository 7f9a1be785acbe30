import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { createLog } from '../../src/cli/output/log.js';
import { toolsOf } from '../../src/cli/tools.js';
import { planOf } from '../../src/domain/checklist/plan.js';
import { Law } from '../../src/domain/law/law.js';
import { parsePeriod } from '../../src/domain/period.js';
import { runInstalled } from '../../src/domain/programs/program.js';
import { result } from '../../src/domain/result.js';
import { defineStep, z } from '../../src/index.js';
import { isOutage } from '../../src/store/outage.js';
import { booksFrom, tryChannel, tryProgram, tryStep } from '../../src/testing.js';
import { checklistOf, program } from '../domain/checklist/checklists.js';
import { grossPay, portal } from '../support/plug-ins/unruly.js';

const folder = mkdtempSync(join(tmpdir(), 'closebell-plug-ins-'));
afterAll(() => rmSync(folder, { recursive: true }));

function written(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const logged: string[] = [];
const load = (module: string) =>
  toolsOf({ CLOSEBELL_PLUGINS: module }, createLog('error', '', { write: (line) => void logged.push(line) }));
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
    const late = 'The plug-in "unruly" did not answer in 1 second, and was stopped.';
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
    await expect(
      run('works', { traits: { signs: 'figures' } }, { figures: result({ title: 'T' }) }),
    ).rejects.toThrow('(next: ');
  });
});

describe("what a plug-in's step gives", () => {
  const plain = result({ title: 'T' });

  it('is refused where it could stop a workflow, or spoil the books for good', async () => {
    await expect(
      run('works', { answer: { next: 'done', result: { ...plain, agencies: new Set(['strs']) } } }),
    ).rejects.toThrow('result.agencies');
    const act = { name: 'ours', period: { name: 'last year' }, result: plain };
    await expect(run('works', { act, traits: { irreversible: true } })).rejects.toThrow(
      'act.period.name: it is no period',
    );
  });

  it('never leaves it waiting for books that it does not read', async () => {
    expect(
      await run('works', { answer: { next: 'wait', result: plain }, traits: { readsBooks: false } }),
    ).toMatchObject({ polls: true });
  });

  it('counts for no gate if it has no run', () => {
    const nod = defineStep({ kind: 'nod', settings: z.object(), traits: () => ({ signs: 'figures' }) });
    const { flaws } = planOf(
      checklistOf(program('figures'), { id: 'gate', kind: 'nod', after: ['figures'] }),
      [...unruly.kinds, nod],
    );
    expect(flaws.map(({ why }) => why)).toEqual([expect.stringContaining('its kind has no run')]);
  });
});

describe("a plug-in's channel", () => {
  function send(way: string) {
    const place = mkdtempSync(join(folder, 'portal-'));
    writeFileSync(join(place, 'before'), way);
    const filing = {
      agency: 'strs',
      district: { irn: '990001', name: '' },
      period: parsePeriod('FY2021'),
      files: [],
    };
    return unruly.channels[0].send(filing, { folder: place, password: 'open sesame' });
  }

  it('has not delivered if it rejects with no reason', async () => {
    await expect(send('rejects with nothing')).rejects.toThrow('The plug-in "unruly" failed');
  });

  it("is logged without its secrets, and its own outage is not taken for Closebell's", async () => {
    expect(isOutage(await send('loses its own database').catch((cause) => cause))).toBe(false);
    expect(logged.at(-1)).toContain('Connection terminated for (hidden)');
    expect(logged.at(-1)).not.toMatch(/sesame|Bearer/);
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
