import { deductionsIn, withheldOn } from '../../../books/pay-history.js';
import { STATES, type State } from '../../../layouts/efw2-state.js';
import { offer, type Values } from '../../../layouts/values.js';
import { sum } from '../../../money.js';
import { parsePeriod } from '../../../period.js';
import { DISTRICT_VALUES, PERSON_VALUES } from '../../file-values.js';
import type { LocalLine, W2 } from '../form.js';
import { stateOf } from '../state-and-local.js';
import type { Entry, Source } from './employer.js';

/** What a layout of the ITC's can add to the records of a W-2 file. */

export const EMPLOYER_VALUES: Values<Source> = {
  year: offer.count('the tax year', ({ year }) => year, { ofDistrict: true }),
  ...DISTRICT_VALUES,
};

export const FORM_VALUES: Values<Source & W2> = { ...PERSON_VALUES, ...EMPLOYER_VALUES };

export const STATE_VALUES: Values<Source & W2 & { local?: LocalLine }> = {
  locality_name: offer.text(
    "the city's or school district's name",
    ({ local }) => local?.deduction.name ?? local?.locality,
  ),
  withheld_for: offer.code(
    'the mark of a city of employment (C) or of residence (R)',
    ({ local }) => local?.withheldFor,
  ),
  entity_code: offer.code("the deduction's entity_code", ({ local }) => local?.deduction.entity_code),
  osdi_code: offer.code("the deduction's osdi_code", ({ local }) => local?.deduction.osdi_code),
  rita_code: offer.code("the deduction's rita_code", ({ local }) => local?.deduction.rita_code),
  cca_code: offer.code("the deduction's cca_code", ({ local }) => local?.deduction.cca_code),
  box_1: offer.amount('box 1', ({ box_1 }) => box_1),
  box_2: offer.amount('box 2', ({ box_2 }) => box_2),
  box_5: offer.amount('box 5', ({ box_5 }) => box_5),
  ...FORM_VALUES,
};

/** Those under one RE record. */
interface Group extends Source {
  readonly state: State;
  readonly account: string | null | undefined;
  readonly entries: readonly Entry[];
}

/** Of an amount in the RS records, as they are written. */
export function total(name: string): (group: Pick<Group, 'entries'>) => number {
  return ({ entries }) =>
    entries.flatMap(({ states }) => states).reduce((all, { values }) => all + Number(values[name] ?? 0), 0);
}

function withheldIn(quarter: number): Values<Group> {
  const taxOf = ({ books, year, state, entries }: Group): number => {
    const period = parsePeriod(`${year}-Q${quarter}`);
    return sum(entries, ({ form }) => {
      const lines = deductionsIn(books, form.employee, period).filter(
        ({ deduction }) => deduction.kind === 'state' && stateOf(deduction) === state,
      );
      return withheldOn(lines);
    });
  };
  return {
    [`tax_in_quarter_${quarter}`]: offer.amount(`the state tax withheld in quarter ${quarter}`, taxOf),
  };
}

/** For an RV record. */
export const GROUP_VALUES: Values<Group> = {
  state_number: offer.code('the state code', ({ state }) => STATES[state].number, { width: 2 }),
  account: offer.code('the state withholding account', ({ account }) => account),
  count: offer.count(
    'the number of RS records',
    ({ entries }) => entries.flatMap(({ states }) => states).length,
  ),
  employees: offer.count('the number of employees', ({ entries }) => entries.length),
  state_wages: offer.amount('the total of box 16', total('stateWages')),
  state_tax: offer.amount('the total of box 17', total('stateTax')),
  local_wages: offer.amount('the total of box 18', total('localWages')),
  local_tax: offer.amount('the total of box 19', total('localTax')),
  ...withheldIn(1),
  ...withheldIn(2),
  ...withheldIn(3),
  ...withheldIn(4),
  ...EMPLOYER_VALUES,
};
