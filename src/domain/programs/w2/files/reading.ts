import { STATE_WAGES, STATES } from '../../../layouts/efw2-state.js';
import type { Efw2Layouts } from '../../../layouts/efw2-years.js';
import { BARE, EMPLOYER } from '../../../layouts/efw2.js';
import { readRecord, splitFixedRecords, type Layout } from '../../../layouts/record.js';
import { BUILT_IN } from '../../../layouts/supplied.js';
import { cents, sum, ZERO, type Cents } from '../../../money.js';
import { countTotal, moneyTotal, type Total } from '../../../result.js';
import { BOX_NAMES, BOXES } from '../form.js';
import { RECIPIENTS, type RecipientKey } from './recipients.js';
import { federalTables, tableFor, type Addressed } from './tables.js';

const IDS = ['RA', 'RE', 'RW', 'RO', 'RS', 'RT', 'RU', 'RV', 'RF'] as const;
export type RecordId = (typeof IDS)[number];

export interface Efw2Record {
  readonly number: number;
  readonly line: string;
  /** Null if it starts with none that EFW2 has. */
  readonly id: RecordId | null;
  /** Those of the tax year in the RE record above it. */
  readonly layouts: Efw2Layouts;
  readonly layout: Layout;
  readonly values: Readonly<Partial<Record<string, string>>>;
  readonly causes: readonly string[];
}

function layoutOf(id: RecordId | null, layouts: Efw2Layouts, to: Addressed): Layout {
  if (id === null) return BARE;
  return id === 'RV' || id === 'RS'
    ? tableFor<string>(to, id, id === 'RS' ? STATE_WAGES : BARE)
    : layouts[id];
}

/** Reads whatever is there, however damaged. */
export function readEfw2(
  bytes: Uint8Array,
  to: Addressed = { agency: 'ssa', layouts: BUILT_IN },
): Efw2Record[] {
  let layouts = federalTables(to, 0);
  return splitFixedRecords(bytes, layouts.RA.length).map(({ number, line }) => {
    const id = IDS.find((known) => line.startsWith(known)) ?? null;
    // No layout can move the tax year.
    if (id === 'RE') layouts = federalTables(to, Number(readRecord(EMPLOYER, line).values.year));
    const layout = layoutOf(id, layouts, to);
    return { number, line, id, layouts, layout, ...readRecord(layout, line) };
  });
}

export function only(id: RecordId, records: readonly Efw2Record[]): Efw2Record[] {
  return records.filter((record) => record.id === id);
}

/** What is not a number counts as zero. */
export function amountIn(record: Efw2Record | undefined, name: string): Cents {
  const text = record?.values[name] ?? '';
  return /^-?\d+$/.test(text) ? cents(Number(text)) : ZERO;
}

export function totalIn(records: readonly Efw2Record[], name: string): Cents {
  return sum(records, (record) => amountIn(record, name));
}

/** The employers' EINs. An agent gives its own first. */
export function einsIn(records: readonly Efw2Record[]): string[] {
  const eins = only('RE', records).map(({ values }) => (values.agent === '1' ? values.agentFor : values.ein));
  return [...new Set(eins.map((ein) => ein ?? ''))];
}

/** Says which other tax year the file is of, if any. */
export function otherYearIn(records: readonly Efw2Record[], year: number): string | undefined {
  const other = only('RE', records).find(({ values }) => values.year !== String(year))?.values.year;
  if (other === undefined) return undefined;
  return /^(19|20)\d\d$/.test(other)
    ? `is for tax year ${other}, not ${year}`
    : 'has no tax year that can be read';
}

/** The records that an agency takes its wages from. */
export function wagesFor(agency: RecipientKey, records: readonly Efw2Record[]): Efw2Record[] {
  if (agency === 'ssa') return only('RW', records);
  const { state } = RECIPIENTS[agency];
  return only('RS', records).filter(({ values }) => !state || values.stateNumber === STATES[state].number);
}

/** @param wages the records that `wagesFor` gives */
export function totalsFor(agency: RecipientKey, wages: readonly Efw2Record[]): Total[] {
  const total = (key: string, label: string, name: string): Total =>
    moneyTotal(key, label, totalIn(wages, name));
  if (agency === 'ssa')
    return [
      countTotal('forms', 'W-2s', wages.length),
      ...BOXES.map((box) => total(box, BOX_NAMES[box], box)),
    ];
  const ofState = [
    total('box_16', '16. State wages', 'stateWages'),
    total('box_17', '17. State tax', 'stateTax'),
  ];
  return [
    countTotal('records', 'RS records', wages.length),
    ...(RECIPIENTS[agency].state ? ofState : []),
    total('box_18', '18. Local wages', 'localWages'),
    total('box_19', '19. Local tax', 'localTax'),
  ];
}
