import type { Books } from '../../../books/books.js';
import { extended } from '../../../extended.js';
import { groupsOf } from '../../../grouping.js';
import type { Law } from '../../../law/law.js';
import type { State } from '../../../layouts/efw2-state.js';
import { efw2For } from '../../../layouts/efw2-years.js';
import { BARE, FINAL, type PersonPart } from '../../../layouts/efw2.js';
import type { FieldValues, Layout } from '../../../layouts/record.js';
import { roundedTotals } from '../../../layouts/rounding.js';
import { offered } from '../../../layouts/values.js';
import { sum, ZERO, type Cents } from '../../../money.js';
import type { Finding } from '../../../result.js';
import { BOXES, type LocalLine, type W2 } from '../form.js';
import { addressOf, personal, written, type Written } from './records.js';
import { contactOf } from './submitter.js';
import { federalTables, layoutKeyOf, tableFor, type Addressed } from './tables.js';
import { EMPLOYER_VALUES, FORM_VALUES, GROUP_VALUES, STATE_VALUES } from './values.js';

/** What every agency's file is made from. */
export interface Source extends Addressed {
  readonly books: Books;
  readonly year: number;
  readonly law: Law;
  readonly forms: readonly W2[];
  readonly kindOfEmployer: string;
}

/** All of an agency's file but its RA record. */
export interface Draft {
  readonly records: readonly Written[];
  readonly findings: readonly Finding[];
}

/** Someone in a file, with their RS records. */
export interface Entry {
  readonly form: W2;
  readonly states: readonly Written[];
}

/** SSA has a code of its own for government staff who pay Medicare and no Social Security. */
function employmentCode({ box_3, box_4, box_5 }: W2): 'Q' | 'R' {
  return box_5 > 0 && box_3 === 0 && box_4 === 0 ? 'Q' : 'R';
}

export function employerRecord(source: Source, entries: readonly Entry[]): Written {
  const { books, year, kindOfEmployer } = source;
  const [{ district }, { RE }] = [books, federalTables(source, year)];
  return written(RE, {
    ...offered(RE, EMPLOYER_VALUES, source),
    id: 'RE',
    year,
    ein: district.ein,
    terminating: 0,
    name: district.name,
    ...addressOf(district),
    kind: kindOfEmployer,
    employment: entries.every(({ form }) => employmentCode(form) === 'Q') ? 'Q' : 'R',
    sickPay: Number(entries.some(({ form }) => form.thirdPartySickPay || form.withheldByInsurer > 0)),
    ...contactOf(district),
  });
}

function amountsOf(form: W2): Partial<Record<string, Cents>> {
  return extended(Object.fromEntries(BOXES.map((box) => [box, form[box]])), form.box_12);
}

/** RE, each person's records, and their totals. */
function groupOf(source: Source, entries: readonly Entry[]): Written[] {
  const { RW, RO, RT, RU } = federalTables(source, source.year);
  // With any that the ITC has dropped, so that whoever has one gets an error.
  const names = efw2For(source.year).amounts;
  const people = entries.map((entry) => {
    const amounts = amountsOf(entry.form);
    return extended(entry, { amounts, hasOptional: names.RO.some((name) => (amounts[name] ?? 0) !== 0) });
  });
  const all = people.map(({ amounts }) => amounts);
  const totals = {
    ...Object.fromEntries(
      [...names.RW, ...names.RO].map((name) => [name, sum(all, (amounts) => amounts[name] ?? ZERO)]),
    ),
    ...roundedTotals(RW, all),
    ...roundedTotals(RO, all),
  };
  const withheldByInsurer = sum(people, ({ form }) => form.withheldByInsurer);
  const optional = people.filter(({ hasOptional }) => hasOptional).length;
  return [
    employerRecord(source, entries),
    ...people.flatMap(({ form, states, amounts, hasOptional }) => [
      personal<string>(
        RW,
        form,
        extended(offered(RW, FORM_VALUES, extended(source, form)), {
          id: 'RW',
          ...amounts,
          statutory: 0,
          retirementPlan: Number(form.retirementPlan),
          sickPay: Number(form.thirdPartySickPay),
        }),
      ),
      ...(hasOptional ? [written(RO, { id: 'RO', ...amounts }, { employee: form.employee })] : []),
      ...states,
    ]),
    written(RT, { id: 'RT', count: people.length, ...totals, withheldByInsurer }),
    ...(optional > 0 ? [written(RU, { id: 'RU', count: optional, ...totals })] : []),
  ];
}

/** Someone's RS record. */
export function stateRecord<Name extends string>(
  source: Source,
  own: Layout<Name | PersonPart>,
  form: W2,
  values: FieldValues<NoInfer<Name>>,
  local?: LocalLine,
): Written {
  const layout = tableFor(source, 'RS', own);
  const more = offered(layout, STATE_VALUES, extended(source, { ...form, local }));
  return personal<string>(layout, form, extended(more, values), local?.deduction);
}

/** The RV record that ends a group, where the ITC has supplied one. */
export function stateTotals(
  source: Source,
  state: State,
  account: string | null | undefined,
): (entries: readonly Entry[]) => Written[] {
  const RV = source.layouts.record(layoutKeyOf(source.agency), 'RV');
  return (entries) =>
    RV
      ? [written(RV, { ...offered(RV, GROUP_VALUES, { ...source, state, account, entries }), id: 'RV' })]
      : [];
}

/**
 * A group for each employment code, and RF.
 * @param closing the records that end a group
 */
export function employerRecords(
  source: Source,
  entries: readonly Entry[],
  closing: (group: readonly Entry[]) => readonly Written[] = () => [],
): Written[] {
  const groups = groupsOf(entries, ({ form }) => employmentCode(form));
  return [
    ...groups.flatMap((group) => [...groupOf(source, group), ...closing(group)]),
    finalRecord(source, entries.length),
  ];
}

/** @param forms how many RW records the file has. Pennsylvania's has none, and an RF that is blank. */
export function finalRecord(to: Addressed, forms: number): Written {
  if (forms > 0) return written(tableFor(to, 'RF', FINAL), { id: 'RF', count: forms });
  return written(to.layouts.corrected(layoutKeyOf(to.agency), 'RF', BARE), { id: 'RF' });
}
