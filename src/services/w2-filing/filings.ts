import { agencyKey, filingName, type AgencyKey, type Delivery } from '../../domain/agencies.js';
import { stepsOf, type StepLine } from '../../domain/checklist/step-lines.js';
import { groupBy } from '../../domain/grouping.js';
import { W2_AGENCIES } from '../../domain/own-files/w2-agencies.js';
import { parsePeriod } from '../../domain/period.js';
import { rowsOf, type StoredResult } from '../../domain/result.js';
import { actsIn, type StoredAct } from '../../store/closes/acts.js';
import { listCloses, type Close } from '../../store/closes/closes.js';
import { getResult } from '../../store/closes/results.js';
import { restorationSince, type Restoration } from '../../store/restoration.js';
import { deliveryTo } from '../../store/settings.js';
import { todayAt } from '../../store/today.js';
import { must, runsTheItc } from '../access.js';
import { viewDeadline, type DeadlineView } from '../closes/deadlines.js';
import type { Person, Services } from '../services.js';

export const W2_CHECKLIST = 'calendar-year';

/** One district's filing with one agency. */
export interface Filing {
  readonly close: Close;
  readonly step: StepLine;
  readonly act: StoredAct | null;
}

/** Several districts' filings in one file. */
export interface Submission {
  readonly id: string;
  readonly result: StoredResult;
  readonly filings: readonly Filing[];
  /** No district's filing has been taken back out of it. */
  readonly isWhole: boolean;
  readonly isConfirmed: boolean;
}

export interface AgencyFilings {
  readonly agency: AgencyKey;
  readonly how: Delivery;
  readonly filings: readonly Filing[];
  readonly submissions: readonly Submission[];
}

export interface W2FilingView {
  readonly year: string;
  readonly deadline: DeadlineView;
  readonly agencies: readonly AgencyFilings[];
  /** A restore that may have lost the record of a submission. */
  readonly restored: Restoration | null;
}

async function submissionsAmong({ store }: Services, filings: readonly Filing[]): Promise<Submission[]> {
  const combined = [...groupBy(filings, ({ act }) => act?.combined)].flatMap(([id, its]) =>
    id ? { id, filings: its } : [],
  );
  return Promise.all(
    combined.map(async (one) => {
      const result = await getResult(store, one.id);
      return {
        ...one,
        result,
        isWhole: rowsOf(result, '', 'districts').length === one.filings.length,
        isConfirmed: one.filings.every(({ act }) => act?.state === 'done'),
      };
    }),
  );
}

/** Where every district's W-2s stand with each agency. */
export async function viewW2Filing(
  services: Services,
  person: Person,
  typedYear: string,
): Promise<W2FilingView> {
  must(runsTheItc(person), "Only the ITC files its districts' W-2s.");
  const { store, now } = services;
  const year = parsePeriod(typedYear, 'calendar-year').name;
  const [today, closes, acts] = await Promise.all([
    todayAt(store, now()),
    listCloses(store, 'all', ['open', 'closed'], year),
    actsIn(store, 'all'),
  ]);
  const steps = closes.flatMap((close) =>
    stepsOf(close, today).flatMap((step) => (step.status === 'skipped' ? [] : { close, step })),
  );
  const agencies = Object.keys(W2_AGENCIES).map(async (key) => {
    const agency = agencyKey.parse(key);
    const filings = steps
      .filter(({ step }) => step.standing.planned.agency === agency)
      .map((filing) => ({
        ...filing,
        act:
          acts.find(({ closeId, name }) => closeId === filing.close.id && name === filingName(agency)) ??
          null,
      }));
    return {
      agency,
      filings,
      how: await deliveryTo(store, agency),
      submissions: await submissionsAmong(services, filings),
    };
  });
  return {
    year,
    deadline: await viewDeadline(services, { checklist: W2_CHECKLIST, period: year }),
    agencies: await Promise.all(agencies),
    restored: await restorationSince(store, parsePeriod(year)),
  };
}
