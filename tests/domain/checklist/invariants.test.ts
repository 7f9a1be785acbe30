import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ACTIONS } from '../../../src/domain/checklist/commands.js';
import { decide, isRefusal } from '../../../src/domain/checklist/decide.js';
import { evolve } from '../../../src/domain/checklist/evolve.js';
import { actionsAt } from '../../../src/domain/checklist/open-actions.js';
import { newClose } from '../../../src/domain/checklist/state.js';
import { survey } from '../../../src/domain/checklist/survey.js';
import { EMIS_INITIAL, FISCAL_YEAR, frozen, MINIATURE, MONTH } from './checklists.js';
import { histories, PEOPLE, Simulation } from './simulation.js';

const FINISHING = ['step-completed', 'step-waived', 'step-approved', 'step-skipped', 'filing-confirmed'];
const UNDOING = [
  'step-reopened',
  'step-reset',
  'step-rejected',
  'approval-lapsed',
  'file-supplied',
  'file-rejected',
  'file-withdrawn',
  'options-set',
];

/** Reads a close's events as an auditor would, with no help from the state machine. */
function* audit(close: Simulation) {
  const blank = () => ({
    finished: false,
    report: null,
    approved: null,
    preparers: [],
    runner: null,
    started: false,
  });
  const known = Object.fromEntries(close.steps.map(({ id }) => [id, { ...blank(), supplier: null }]));
  let books = null;
  for (const entry of close.log) {
    const { type, step: id, by, report, digest } = entry.event;
    const step = close.written(id);
    const isIrreversible = step?.kind === 'posting' || step?.kind === 'filing';
    yield { ...entry, type, id, step, known, books, isIrreversible };

    const facts = known[id];
    books = id ? books : (entry.event.books ?? books);
    if (UNDOING.includes(type)) Object.assign(facts, blank());
    if (FINISHING.includes(type)) facts.finished = true;
    if (type === 'step-returned') Object.assign(facts, { finished: false, preparers: [] });
    if (type === 'run-started') Object.assign(facts, { runner: by, started: true });
    if (type === 'run-finished') {
      const finished = report.next === 'done' || report.next === 'not-applicable';
      Object.assign(facts, { report, finished, preparers: facts.runner ? [facts.runner.id] : [] });
    }
    if (type === 'step-completed' || type === 'step-waived') facts.preparers.push(by.id);
    if (type === 'step-approved' || type === 'file-approved') facts.approved = digest;
    if (type === 'file-supplied') facts.supplier = by.id;
    if (type === 'file-withdrawn' || type === 'file-rejected') facts.supplier = null;
  }
}

describe.each([
  ['a miniature of every kind of step', MINIATURE, 400, 200],
  ['the month', MONTH, 400, 60],
  ['the fiscal year', FISCAL_YEAR, 900, 15],
])('whatever people do in %s', (_, definition, mostMoves, numRuns) => {
  const [plan, history] = [frozen(definition), histories(mostMoves)];

  // One seed gives every property the same histories, so each is played once.
  const played = new Map<string, Simulation>();
  function closeAfter(moves) {
    const key = JSON.stringify(moves);
    if (!played.has(key)) played.set(key, new Simulation(plan, moves));
    return played.get(key).copy();
  }

  /** @param check counts the cases that it looked at, so that a property cannot hold for want of any */
  function always(check: (close: Simulation) => number) {
    let cases = 0;
    fc.assert(
      fc.property(history, (moves) => void (cases += check(closeAfter(moves)))),
      { seed: 2021, numRuns },
    );
    expect(cases).toBeGreaterThan(5);
  }

  /** Checks each event that `applies`, against what was known just before it. */
  function atEvery(applies, check) {
    always((close) => {
      let cases = 0;
      for (const moment of audit(close)) {
        if (!applies(moment)) continue;
        check(moment, close);
        cases++;
      }
      return cases;
    });
  }

  it('no step starts or finishes before all that it waits for', () => {
    atEvery(
      // A step that has begun is run again on new books at once, so that its approval can lapse.
      ({ type, known, id, isIrreversible }) =>
        FINISHING.includes(type) || (type === 'run-started' && (isIrreversible || !known[id].started)),
      ({ id, known }, close) => {
        // A filing is passed over when there is no file for it, which leaves no event.
        const hasNoFile = ({ id: filing, with: { file } }) =>
          !known[filing].supplier && known[file]?.report?.next === 'not-applicable';
        const open = close.ancestorsOf(id).filter((before) => !known[before].finished);
        expect(open.filter((before) => !hasNoFile(close.written(before)))).toEqual([]);
      },
    );
  });

  it('only a treasurer who did not prepare the figures approves them, and only those that were shown', () => {
    atEvery(
      ({ type }) => type === 'step-approved' || type === 'file-approved',
      ({ event, command, step, known }) => {
        const signed = known[step.with.signs ?? step.id];
        expect(event.by.roles).toContain('treasurer');
        expect([...signed.preparers, signed.supplier]).not.toContain(event.by.id);
        expect(command).toMatchObject({ type: 'approve', digest: event.digest });
        if (step.with.signs) expect(event.digest).toBe(signed.report.digest);
      },
    );
  });

  it('a person starts what is irreversible, and it never starts again once it is done', () => {
    always((close) => {
      const done = new Set();
      for (const { type, id, event, isIrreversible } of audit(close)) {
        if (!isIrreversible) continue;
        if (type === 'run-started') expect([event.by !== null, done.has(id)]).toEqual([true, false]);
        if (type === 'filing-confirmed' || event.report?.next === 'done') done.add(id);
      }
      return done.size;
    });
  });

  it('what is posted or filed has a standing approval', () => {
    atEvery(
      // With no file of its own supplied, such a filing sends nothing: a person files.
      ({ type, isIrreversible, step, run }) =>
        type === 'run-started' && isIrreversible && (run.supplied || !step.with.own_file),
      ({ id, run, known }, close) => {
        const approvals = run.supplied ? [id] : close.ancestorsOf(id);
        expect(approvals.map((step) => known[step].approved)).toContain(
          run.supplied ?? run.sources[0].result,
        );
      },
    );
  });

  it('nothing is posted or filed on figures that the latest books have changed', () => {
    atEvery(
      ({ type, isIrreversible, known, id }) => type === 'run-started' && isIrreversible && !known[id].started,
      ({ id, known, books }, close) => {
        const acts = close.steps.filter(
          (step) => ['posting', 'filing'].includes(step.kind) && known[step.id].started,
        );
        const pinned = acts.flatMap((step) => close.ancestorsOf(step.id));
        for (const before of close.ancestorsOf(id)) {
          const { report } = known[before];
          const { kind, with: settings } = close.written(before);
          if (kind === 'program' && !settings.stays_done && report && !pinned.includes(before))
            expect(report.digest).toBe(`${before}: ${close.figuresOf(before, books)}`);
        }
      },
    );
  });

  it('what led to a finished posting or filing never changes', () => {
    always((close) => {
      const pinned = new Set<string>();
      for (const { type, id, event, isIrreversible } of audit(close)) {
        if (pinned.has(id)) expect(['commented', 'evidence-attached']).toContain(type);
        if (isIrreversible && (type === 'filing-confirmed' || event.report?.next === 'done'))
          [id, ...close.ancestorsOf(id)].forEach((step) => pinned.add(step));
      }
      return pinned.size;
    });
  });

  it('an actual run posts the projection that a person accepted, and never one with errors', () => {
    atEvery(
      ({ run }) => run?.accepted,
      ({ event, run, known, id }) => {
        expect(known[id]).toMatchObject({ finished: true, report: { result: run.accepted, errors: 0 } });
        expect(event.by).not.toBeNull();
      },
    );
  });

  it('errors pass only by a waiver from the ITC, and warnings only with a reason', () => {
    atEvery(
      ({ type, known, id }) =>
        (type === 'step-completed' || type === 'step-waived') &&
        known[id].report?.errors + known[id].report?.warnings > 0,
      ({ event, command, known, id }) => {
        expect(command.said?.note).toBe(true);
        if (known[id].report.errors > 0) expect(event).toMatchObject({ type: 'step-waived', by: PEOPLE.itc });
      },
    );
  });

  it('an auditor changes nothing, and only the ITC does its steps', () => {
    atEvery(
      ({ event }) => event.by !== null,
      ({ event, type, step }) => {
        expect(event.by.id).not.toBe('auditor');
        if (step?.owner === 'itc' && (type === 'run-started' || FINISHING.includes(type)))
          expect(event.by.id).toBe('itc');
      },
    );
  });

  it('books that change no figure undo no work', () => {
    always((close) => {
      if (close.state.status !== 'open' || close.state.books === null) return 0;
      close.endRuns();
      // A run that failed has not yet seen the books that came before these.
      if (close.usualCommands().some(({ id }) => close.state.steps[id].failure)) return 0;
      const finished = () =>
        [...survey(close.state).values()]
          .filter(({ status }) => status === 'done')
          .map(({ planned }) => planned.id);
      const before = finished();
      close.import(close.editions[close.state.books - 1]);
      close.endRuns();
      expect(finished()).toEqual(expect.arrayContaining(before));
      return before.length;
    });
  });

  it('there is a way to finish the close, with one person in each role', () => {
    always((close) => {
      close.send({ type: 'resume', by: PEOPLE.itc, said: null });
      close.import(['clean']);
      for (let round = 0; round < 200 && close.state.status !== 'closed'; round++) {
        close.send({ type: 'poll' });
        close.endRuns();
        for (const { action, id, role } of close.usualCommands()) {
          if (close.send(close.command(action, id, PEOPLE[role])) || action !== 'approve') continue;
          // The treasurer prepared it. Someone else supplies the file, or runs the step again.
          const signed = close.written(close.written(id).with.signs ?? id);
          const supplied = close.state.steps[signed.id].supplied !== null;
          close.send(close.command(supplied ? 'supply' : 'run', signed.id, PEOPLE[signed.owner]));
        }
      }
      expect(close.usualCommands()).toEqual([]);
      expect(close.state.status).toBe('closed');
      return 1;
    });
  });

  it('the actions that are offered are those that are accepted', () => {
    always((close) => {
      const all = survey(close.state);
      let offered = 0;
      for (const { id } of close.usualCommands()) {
        for (const by of Object.values(PEOPLE)) {
          const accepted = ACTIONS.filter(
            (type) => !isRefusal(decide(close.state, close.command(type, id, by))),
          );
          expect(actionsAt(close.state, all, all.get(id), by).actions).toEqual(accepted);
          offered += accepted.length;
        }
      }
      return offered;
    });
  });

  it('its stored events rebuild the same close', () => {
    always(({ log, state }) => {
      const stored = JSON.parse(JSON.stringify(log.map(({ event }) => event)));
      expect(stored.reduce(evolve, newClose(state.plan))).toEqual(state);
      return stored.length;
    });
  });
});

it("asks again for the approval of the payroll system's own file when the figures behind it change", () => {
  const close = new Simulation(frozen(MINIATURE));
  const act = (action: string, id: string, role: string) =>
    expect(close.send(close.command(action, id, PEOPLE[role]))).toBe(true);
  function workUpToTheFiling() {
    for (;;) {
      close.endRuns();
      const next = close.usualCommands().find(({ id }) => close.ancestorsOf('file-wages').includes(id));
      if (!next) return survey(close.state).get('file-wages').status;
      act(next.action, next.id, next.role);
    }
  }
  close.import(['clean']);
  workUpToTheFiling();
  act('supply', 'file-wages', 'payroll');
  act('approve', 'file-wages', 'treasurer');
  expect(workUpToTheFiling()).toBe('ready');
  close.import(['other']);
  expect(workUpToTheFiling()).toBe('needs-approval');
});

it('submits to EMIS, however often, only what the superintendent has signed', () => {
  let again = 0;
  const meddling = fc.property(histories(300), histories(300), (first, second) => {
    const close = new Simulation(frozen(EMIS_INITIAL), first);
    close.send(close.command('reopen', 'submit', PEOPLE.emis));
    for (const move of second) close.play(move);
    let [signed, submitted] = [null, 0];
    for (const { type, id, event, run, books } of audit(close)) {
      if (id === 'sign-off' && UNDOING.includes(type)) signed = null;
      if (type === 'step-approved') signed = event.by.id === 'superintendent' && event.digest;
      if (id !== 'submit' || type !== 'run-started' || run.resend) continue;
      expect(run.sources[0].result).toBe(signed);
      if (submitted++ === 0) expect(signed).toBe(`extract: ${close.figuresOf('extract', books)}`);
    }
    again += Number(submitted > 1);
  });
  fc.assert(meddling, { seed: 2021, numRuns: 60 });
  expect(again).toBeGreaterThan(5);
});

describe('a projection', () => {
  function afterPosting() {
    const close = new Simulation(frozen(MINIATURE));
    const act = (action: string, id: string, role = 'payroll') => {
      const taken = close.send(close.command(action, id, PEOPLE[role]));
      close.endRuns();
      return taken;
    };
    close.import(['clean']);
    close.endRuns();
    for (const id of ['prepare', 'accrue', 'balance']) expect(act('complete', id)).toBe(true);
    const runsOf = (id: string) => close.log.filter(({ run }) => run?.step === id).map(({ run }) => run);
    return { close, act, runsOf };
  }

  it('that has been posted is not run again on new books', () => {
    const { close, runsOf } = afterPosting();
    close.import(['other']);
    expect(runsOf('accrue').map((run) => run.accepted)).toEqual([null, 'accrue: clean, null']);
    expect(survey(close.state).get('accrue').status).toBe('done');
  });

  it('that posts a second batch has the steps after it run again, and forgets the options of that batch', () => {
    const { close, act, runsOf } = afterPosting();
    expect(runsOf('balance')).toHaveLength(1);
    expect(act('configure', 'accrue')).toBe(false);
    expect(['reopen', 'configure', 'complete'].map((action) => act(action, 'accrue'))).toEqual([
      true,
      true,
      true,
    ]);
    expect(runsOf('accrue').at(-1).accepted).toMatch(/^accrue: clean, file/);
    expect(runsOf('balance')).toHaveLength(2);
    expect(close.state.steps.accrue.options).toBeNull();
  });

  it('whose actual run failed is posted by the next run, and cannot be skipped meanwhile', () => {
    const { close, act, runsOf } = afterPosting();
    act('reopen', 'accrue');
    close.send(close.command('complete', 'accrue', PEOPLE.payroll));
    close.endRun(runsOf('accrue').at(-1), 'fails late');
    expect([act('skip', 'accrue'), act('run', 'accrue')]).toEqual([false, true]);
    expect(close.state.steps.accrue.report.result).toBe('posted accrue: clean, null');
  });
});
