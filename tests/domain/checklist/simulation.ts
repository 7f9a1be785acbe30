import fc from 'fast-check';
import { ACTIONS, SIDE_ACTIONS } from '../../../src/domain/checklist/commands.js';
import { decide, isRefusal } from '../../../src/domain/checklist/decide.js';
import { evolve } from '../../../src/domain/checklist/evolve.js';
import { runsUnderWay } from '../../../src/domain/checklist/runs.js';
import { newClose } from '../../../src/domain/checklist/state.js';
import { digestOf, survey } from '../../../src/domain/checklist/survey.js';
import { ancestorsIn, type frozen } from './checklists.js';

export const PEOPLE = {
  payroll: { id: 'payroll', roles: ['payroll'] },
  treasurer: { id: 'treasurer', roles: ['treasurer'] },
  itc: { id: 'itc', roles: ['itc'] },
  emis: { id: 'emis', roles: ['emis'] },
  auditor: { id: 'auditor', roles: ['auditor'] },
  superintendent: { id: 'superintendent', roles: ['superintendent'] },
} as const;

/** What a program makes of some books. */
type Figures = 'clean' | 'other' | 'warnings' | 'errors' | 'incomplete';
type Edition = readonly Figures[];

const NEXT_ACTION = {
  'needs-review': 'complete',
  'needs-approval': 'approve',
  'needs-confirmation': 'confirm',
  blocked: 'waive',
  failed: 'run',
};

const pick = <T>(items: readonly T[], index: number) => items[index % items.length];

/** A close whose steps are played by this class. It keeps every event, for the invariants to be read from. */
export class Simulation {
  readonly steps;
  readonly ancestorsOf;
  readonly editions: Edition[] = [];
  /** Each event, with the command that caused it and the run that it started. */
  readonly log = [];
  state;
  private files = 0;

  constructor({ checklist, plan }: ReturnType<typeof frozen>, moves = []) {
    this.steps = checklist.steps;
    this.ancestorsOf = ancestorsIn(this.steps);
    this.state = newClose(plan);
    this.send({ type: 'refresh', by: null, books: null, law: 0 });
    for (const move of moves) this.play(move);
  }

  copy(): Simulation {
    const own = { editions: [...this.editions], log: [...this.log] };
    return Object.assign(Object.create(Simulation.prototype), this, own);
  }

  written(id: string) {
    return this.steps.find((step) => step.id === id);
  }

  send(command) {
    const events = decide(this.state, command);
    if (isRefusal(events)) return false;
    for (const event of events) {
      this.state = evolve(this.state, event);
      const run =
        event.type === 'run-started' && runsUnderWay(this.state).find(({ step }) => step === event.step);
      this.log.push({ event, command, run });
    }
    return true;
  }

  command(
    type: string,
    step: string,
    by,
    { note = true, digest = digestOf(this.state, survey(this.state).get(step)) } = {},
  ) {
    const file = `file ${++this.files}`;
    const said = { id: 'said', note, confirmation: note, evidence: note };
    return { type, step, by, said, digest, file: { result: file, digest: file }, options: file };
  }

  import(edition: Edition) {
    const books = this.editions.push(edition);
    const sameReads = this.steps.map(({ id }) => `${id} read ${this.figuresOf(id, books)}`);
    return this.send({ type: 'refresh', by: PEOPLE.payroll, books, law: 0, sameReads });
  }

  figuresOf(step: string, books: number) {
    return pick(this.editions[books - 1], this.steps.indexOf(this.written(step)));
  }

  private isEmpty(step: string, figures: Figures) {
    return this.written(step).with.skips_if_empty && figures === 'other';
  }

  /** A result is named by what it was made from, so that a test can see what was filed. */
  private reportOf({ step, books, sources, supplied, options, accepted }, luck: string) {
    const source = sources[0]?.result;
    const figures = books && this.figuresOf(step, books);
    const [next, result] = {
      program: [this.isEmpty(step, figures) ? 'not-applicable' : 'review', `${step}: ${figures}`],
      change: accepted ? ['done', `posted ${accepted}`] : ['review', `${step}: ${figures}, ${options}`],
      archive: ['review', `${step}: ${figures}`],
      wait: [figures === 'other' ? 'wait' : 'done', `${step}: ${figures === 'other'}`],
      approval: source ? ['approval', source] : ['not-applicable', 'nothing'],
      posting: ['done', source],
      'strs-merge': supplied ? ['review', `${source} + ${supplied}`] : ['not-applicable', 'nothing'],
      filing: [luck === 'at once' ? 'done' : 'confirmation', supplied ?? source],
      'emis-submission': [
        luck === 'at once' || this.written(step).with.send === false ? 'done' : 'confirmation',
        source,
      ],
      notice: [luck === 'slow' ? 'wait' : 'done', `mail ${luck}`],
    }[this.written(step).kind];
    const isProgram = ['program', 'change'].includes(this.written(step).kind) && !accepted;
    return {
      next,
      result,
      digest: result,
      books,
      // Some say what they read, so that an import spares them, and the others are always run again.
      ...(this.written(step).kind === 'program' &&
        this.written(step).number % 2 === 1 && { reads: { tables: [], digest: `${step} read ${figures}` } }),
      errors: Number(isProgram && (figures === 'errors' || figures === 'incomplete')),
      warnings: Number(isProgram && figures === 'warnings'),
      incomplete: isProgram && figures === 'incomplete',
      questions: [],
      inDoubt: next === 'confirmation' && luck === 'in doubt',
      polls: result === 'mail slow',
      posts: this.written(step).kind === 'change' && isProgram && ['clean', 'warnings'].includes(figures),
    };
  }

  endRun(run, luck = 'at once') {
    const outcome = luck.startsWith('fails')
      ? { failure: 'cause', nothingDone: luck === 'fails early' }
      : { report: this.reportOf(run, luck) };
    return this.send({ type: 'run-ended', step: run.step, run: run.number, outcome });
  }

  endRuns() {
    for (let runs; (runs = runsUnderWay(this.state)).length > 0;) runs.forEach((run) => this.endRun(run));
  }

  /** What people who want the close finished would try now. */
  usualCommands() {
    return [...survey(this.state).values()].flatMap(({ planned: { id, owner, runs, signs }, status }) => {
      const action = status === 'ready' ? (runs ? 'run' : 'complete') : NEXT_ACTION[status];
      const role = { approve: signs ? owner : 'treasurer', waive: 'itc' }[action] ?? owner;
      return action ? [{ action, id, role }] : [];
    });
  }

  play({ move, index, ...rest }) {
    const runs = runsUnderWay(this.state);
    const open = this.usualCommands();
    const usual = open.length > 0 ? pick(open, index) : null;
    switch (move) {
      case 'work':
        if (runs.length > 0) return this.endRun(pick(runs, index), rest.luck);
        // The treasurer may do payroll's work, and so become the preparer.
        return (
          usual &&
          this.send(
            this.command(
              usual.action,
              usual.id,
              PEOPLE[rest.standIn && usual.role === 'payroll' ? 'treasurer' : usual.role],
            ),
          )
        );
      case 'slip': {
        // The right action at the right step, with one thing wrong. Blind meddling seldom gets this close.
        if (!usual) return false;
        const right = this.command(usual.action, usual.id, PEOPLE[usual.role]);
        const wrong = [{ by: rest.by }, { by: rest.by }, { said: null }, { digest: 'old figures' }];
        return this.send({ ...right, ...pick(wrong, rest.offset) });
      }
      case 'meddle': {
        const step =
          rest.nearby && usual
            ? pick([usual.id, ...this.written(usual.id).after], rest.offset)
            : pick(this.steps, index).id;
        const digest = rest.stale ? 'old figures' : undefined;
        return this.send({
          ...this.command(rest.action, step, rest.by, { note: rest.note, digest }),
          to: rest.to,
        });
      }
      case 'repeat':
        return this.send(pick(this.log.slice(-8), index).command);
      case 'import':
        return this.import(rest.edition);
      case 'poll':
        return this.send({ type: move });
      default:
        return this.send({ type: move, by: PEOPLE.itc, said: { note: true } });
    }
  }
}

const oneOf = (weights: Record<string, number>) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([value, weight]) => Array(weight).fill(value)));
const sometimes = fc.constantFrom(false, false, false, true);
const person = fc.constantFrom(PEOPLE.payroll, PEOPLE.treasurer, PEOPLE.itc, ...Object.values(PEOPLE));

const move = fc.record({
  move: oneOf({ work: 50, meddle: 35, slip: 15, repeat: 5, import: 4, poll: 2, cancel: 1, resume: 8 }),
  index: fc.nat(1000),
  offset: fc.nat(3),
  luck: oneOf({ 'at once': 6, slow: 3, 'in doubt': 1, 'fails early': 1, 'fails late': 1 }),
  standIn: sometimes,
  nearby: fc.boolean(),
  action: fc.constantFrom(...ACTIONS, ...SIDE_ACTIONS),
  by: person,
  to: fc.option(person),
  note: sometimes.map((not) => !not),
  stale: sometimes,
  edition: fc.array(oneOf({ clean: 5, other: 2, warnings: 2, errors: 2, incomplete: 1 }), {
    minLength: 1,
    maxLength: 3,
  }),
});

/** Random histories of work, mistakes, double clicks, failures and new books. */
export function histories(mostMoves: number) {
  // Drawing from a pool is many times quicker than making every move afresh.
  const pool = fc.sample(move, { seed: 1, numRuns: 5000, unbiased: true });
  return fc.array(fc.noBias(fc.constantFrom(...pool)), { maxLength: mostMoves, size: 'max' });
}
