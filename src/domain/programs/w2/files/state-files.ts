import type { DeductionCode } from '../../../books/tables.js';
import { extended } from '../../../extended.js';
import { groupsOf } from '../../../grouping.js';
import {
  INDIANA_WAGES,
  isKnownState,
  OHIO_WAGES,
  PENNSYLVANIA_TOTALS,
  PENNSYLVANIA_WAGES,
  STATE_WAGES,
  STATES,
  type State,
} from '../../../layouts/efw2-state.js';
import { BARE } from '../../../layouts/efw2.js';
import { offered } from '../../../layouts/values.js';
import { readable, sum } from '../../../money.js';
import type { Finding } from '../../../result.js';
import { counted } from '../../../shown.js';
import { codeName } from '../../deductions/by-code.js';
import { general } from '../../findings.js';
import type { LocalLine, StateLine, W2 } from '../form.js';
import {
  employerRecord,
  employerRecords,
  finalRecord,
  stateRecord,
  stateTotals,
  type Draft,
  type Entry,
  type Source,
} from './employer.js';
import { written, type Written } from './records.js';
import { accountIn, digitsOf, hasAmounts, lineIn, localLines, paired, stateValues } from './state-lines.js';
import { tableFor } from './tables.js';
import { GROUP_VALUES, total } from './values.js';

/** Those with wages or tax in a state, or in one of the localities that its file takes. */
function entriesIn(
  state: State,
  { forms }: Source,
  recordOf: (form: W2, line?: StateLine, local?: LocalLine) => Written,
  localsOf: (form: W2) => LocalLine[] = () => [],
): Entry[] {
  return forms.flatMap((form) => {
    const states = paired(lineIn(state, form), localsOf(form)).map((pair) => recordOf(form, ...pair));
    return states.length > 0 ? { form, states } : [];
  });
}

function unnumbered(
  lines: readonly LocalLine[],
  numberOf: (code: DeductionCode) => string | null,
  what: string,
  column: string,
): Finding[] {
  return [...new Set(lines.map((line) => line.deduction))]
    .filter((code) => numberOf(code) === null)
    .map((code) => {
      const message = `${codeName(code)} has no ${what}, so its tax is filed with none. Enter it as ${column}.`;
      return general('warning', 'locality-code-missing', message);
    });
}

/** The number has four digits, and also starts the W-2 abbreviation: `1305GOSHEN`. */
function schoolDistrictOf({ osdi_code, w2_abbrev }: DeductionCode): string | null {
  return osdi_code?.padStart(4, '0') ?? /^\d{4}/.exec(w2_abbrev ?? '')?.[0] ?? null;
}

export function ohioFile(source: Source): Draft {
  const { account, findings } = accountIn('OH', source);
  const schoolDistricts = (form: W2): LocalLine[] => localLines('osdi', form);
  const recordOf = (form: W2, line?: StateLine, local?: LocalLine): Written =>
    stateRecord(
      source,
      OHIO_WAGES,
      form,
      extended(stateValues('OH', line, local), {
        account: digitsOf(account),
        ...(local && { taxType: 'E', entity: schoolDistrictOf(local.deduction) }),
      }),
      local,
    );
  const entries = entriesIn('OH', source, recordOf, schoolDistricts);
  if (entries.length === 0) {
    const message =
      'No W-2 has Ohio wages or tax, so there is no file for Ohio. Check that the books have the lines of the state tax code.';
    return { records: [], findings: [general('warning', 'no-ohio-wages', message)] };
  }
  const lines = source.forms.flatMap(schoolDistricts);
  return {
    records: employerRecords(source, entries, stateTotals(source, 'OH', digitsOf(account))),
    findings: [...findings, ...unnumbered(lines, schoolDistrictOf, 'school district number', 'osdi_code')],
  };
}

/** Indiana's account is a taxpayer ID of ten digits and a location of three. */
export function indianaFile(source: Source): Draft | null {
  const { account, findings } = accountIn('IN', source);
  const digits = digitsOf(account);
  const counties = (form: W2): LocalLine[] => localLines('city', form).filter(({ state }) => state === 'IN');
  const recordOf = (form: W2, line?: StateLine, local?: LocalLine): Written =>
    stateRecord(
      source,
      INDIANA_WAGES,
      form,
      {
        ...stateValues('IN', line, local),
        account: digits,
        taxpayerId: digits?.slice(0, 10),
        taxpayerLocation: digits?.slice(10),
        ...(local && { taxType: 'D', entity: local.deduction.entity_code }),
      },
      local,
    );
  const entries = entriesIn('IN', source, recordOf, counties);
  if (entries.length === 0) return null;
  const noLocation =
    "Indiana's withholding account has no location, so that is blank in its file. Add the three digits to tax_account.";
  return {
    records: employerRecords(source, entries, stateTotals(source, 'IN', digits)),
    findings: [
      ...findings,
      ...(digits?.length === 10 ? [general('warning', 'state-account-missing', noLocation)] : []),
      ...unnumbered(source.forms.flatMap(counties), (code) => code.entity_code, 'county code', 'entity_code'),
    ],
  };
}

/** It has no federal records, and so one group. */
export function pennsylvaniaFile(source: Source): Draft | null {
  const { account, findings } = accountIn('PA', source);
  const entries = entriesIn('PA', source, (form, line) =>
    stateRecord(source, PENNSYLVANIA_WAGES, form, { ...stateValues('PA', line), account: digitsOf(account) }),
  );
  if (entries.length === 0) return null;
  const lines = source.forms.flatMap((form) => lineIn('PA', form) ?? []);
  const RV = tableFor(source, 'RV', PENNSYLVANIA_TOTALS);
  const totals = written(RV, {
    ...offered(RV, GROUP_VALUES, { ...source, state: 'PA', account, entries }),
    id: 'RV',
    stateNumber: STATES.PA.number,
    year: source.year,
    account: digitsOf(account),
    ein: source.books.district.ein,
    count: lines.length,
    stateWages: total('stateWages')({ entries }),
    stateTax: total('stateTax')({ entries }),
  });
  const states = entries.flatMap((entry) => entry.states);
  return { records: [employerRecord(source, entries), ...states, totals, finalRecord(source, 0)], findings };
}

/** For the states that take SSA's own RS record. */
export function standardFile(state: 'WV' | 'KY' | 'MI', source: Source): Draft | null {
  const { account, findings } = accountIn(state, source);
  const entries = entriesIn(state, source, (form, line) =>
    stateRecord(source, STATE_WAGES, form, { ...stateValues(state, line), account }),
  );
  const isUnknown = state === 'WV' && !source.layouts.of('w2-west-virginia');
  const closing = isUnknown
    ? (): Written[] => [written(BARE, { id: 'RV' })]
    : stateTotals(source, state, account);
  return entries.length === 0 ? null : { records: employerRecords(source, entries, closing), findings };
}

export function otherStates(forms: readonly W2[]): Finding[] {
  const lines = forms.flatMap((form) =>
    form.states.filter((line) => !isKnownState(line.state) && hasAmounts(line)),
  );
  return groupsOf(lines, (line) => line.state).map((group) => {
    const [wages, tax] = [sum(group, (line) => line.wages), sum(group, (line) => line.tax)];
    const message =
      `No file is made for ${group[0].state}, which has wages of ${readable(wages)} and tax of ${readable(tax)} on ` +
      `${counted(group.length, 'W-2')}. File those with that state yourself.`;
    return general('warning', 'no-file-for-state', message);
  });
}
