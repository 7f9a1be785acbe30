import { BadInput } from '../../domain/bad-input.js';
import { actsAs } from '../../domain/checklist/roles.js';
import { isFinished } from '../../domain/checklist/survey.js';
import { isComparable } from '../../domain/last-year.js';
import { plain } from '../../domain/money.js';
import { parsePeriod, yearBefore } from '../../domain/period.js';
import { readDecimal, readMoney } from '../../domain/reading/numbers.js';
import { Unreadable } from '../../domain/reading/unreadable.js';
import { visible } from '../../domain/reading/words.js';
import { textOf, type Total } from '../../domain/result.js';
import { quoted } from '../../formats/problems.js';
import { closesOfRound } from '../../store/closes/closes.js';
import { findEnteredFigures, putEnteredFigures } from '../../store/closes/entered-figures.js';
import { getResult } from '../../store/closes/results.js';
import { recordAside } from '../../store/closes/trail.js';
import { findPerson } from '../../store/people/people.js';
import { must } from '../access.js';
import { viewStep, type StepView } from '../closes/view-step.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';

export interface LastYear {
  readonly period: string;
  /** By key. There are none if that year was neither closed here nor typed in. */
  readonly values: Readonly<Record<string, string>>;
  /** The close in which they were signed. */
  readonly signedIn: string | null;
  readonly enteredBy: string | null;
  readonly mayEnter: boolean;
}

/** What was signed at the same gate a year before, or failing that, what someone has typed from that year's report. */
export async function lastYearAt({ store }: Services, { close, step, actor }: StepView): Promise<LastYear> {
  const period = yearBefore(parsePeriod(close.period))?.name ?? '';
  const [earlier] = await closesOfRound(store, [close.irn], { checklist: close.checklist, period });
  const signed = earlier?.state.steps[step.id];
  if (earlier && signed?.stage === 'done' && signed.report) {
    const { totals } = await getResult(store, signed.report.result);
    const values = Object.fromEntries(
      totals.filter(isComparable).map(({ key, value }) => [key, textOf(value)]),
    );
    return { period, values, signedIn: earlier.id, enteredBy: null, mayEnter: false };
  }
  const entered = await findEnteredFigures(store, close.id, step.id);
  const author = entered && (await findPerson(store, { id: entered.enteredBy }));
  return {
    period,
    values: entered?.values ?? {},
    signedIn: null,
    enteredBy: author?.name ?? null,
    mayEnter: close.state.status === 'open' && !isFinished(step.status) && actsAs(actor, 'emis', step.owner),
  };
}

function valueOf({ type }: Total, typed: string): string | Unreadable {
  const value = type === 'money' ? readMoney(typed, false) : readDecimal(typed, '', false);
  return typeof value === 'number' ? plain(value) : value;
}

/** They are only shown beside this year's: nothing is computed from them, and they are no part of what is signed. */
export async function enterLastYear(
  services: Services,
  person: Person,
  closeId: string,
  stepId: string,
  typed: Readonly<Partial<Record<string, string>>>,
): Promise<void> {
  const view = await viewStep(services, person, closeId, stepId);
  const { result, step, actor } = view;
  must(actsAs(actor, 'emis', step.owner), "Only the district's own staff can enter last year's figures.");
  if (step.standing.planned.signs === null || !result || !(await lastYearAt(services, view)).mayEnter)
    throw new Refused(
      'moment',
      "Last year's figures are entered while a gate is waiting, and only if that year was not signed here.",
    );
  const totals = result.totals.filter(isComparable);
  const read = totals.flatMap((total) => {
    const cell = visible(typed[total.key] ?? '');
    return cell ? { total, cell, value: valueOf(total, cell) } : [];
  });
  const keys = totals.map(({ key }) => key);
  const problems = [
    ...Object.entries(typed).flatMap(([key, cell]) =>
      cell && !keys.includes(key) ? `There is no total ${quoted(key)}. There are: ${keys.join(', ')}.` : [],
    ),
    ...read.flatMap(({ total, cell, value }) =>
      value instanceof Unreadable ? `${total.label}: ${quoted(cell)} ${value.why}` : [],
    ),
  ];
  if (problems.length > 0) throw new BadInput("Last year's figures were not saved.", problems);
  const values = Object.fromEntries(
    read.flatMap(({ total, value }) => (typeof value === 'string' ? [[total.key, value]] : [])),
  );
  await putEnteredFigures(services.store, closeId, stepId, { values, enteredBy: person.id });
  await recordAside(services.store, closeId, {
    type: 'last-year-entered',
    step: stepId,
    by: actor,
    said: null,
  });
}
