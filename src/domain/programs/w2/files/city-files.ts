import { nameAndIdOf } from '../../../books/books.js';
import { extended } from '../../../extended.js';
import { groupsOf } from '../../../grouping.js';
import { CCA_WAGES, isKnownState, RITA_WAGES, STATES } from '../../../layouts/efw2-state.js';
import { holds } from '../../../layouts/record.js';
import { ZERO } from '../../../money.js';
import type { Finding } from '../../../result.js';
import { codeName } from '../../deductions/by-code.js';
import { aFew, general } from '../../findings.js';
import type { LocalLine, W2 } from '../form.js';
import {
  employerRecords,
  stateRecord,
  stateTotals,
  type Draft,
  type Entry,
  type Source,
} from './employer.js';
import type { Written } from './records.js';
import { accountIn, digitsOf, lineIn, localLines, stateValues } from './state-lines.js';
import { question } from './submitter.js';
import { tableFor } from './tables.js';

function ritaCities(form: W2): LocalLine[] {
  return localLines('city', form).filter(({ deduction }) => deduction.rita_code !== null);
}

/** CCA is told of every city of anyone who has one of its own (Ohio Revised Code 718.03(H)). */
function ccaCities(form: W2): LocalLine[] {
  const cities = localLines('city', form);
  return cities.some(({ deduction }) => deduction.cca_code !== null) ? cities : [];
}

function entriesOf(
  { forms }: Source,
  citiesOf: (form: W2) => LocalLine[],
  recordOf: (form: W2, city: LocalLine, isFirst: boolean) => Written,
): Entry[] {
  return forms
    .map((form) => ({ form, states: citiesOf(form).map((city, at) => recordOf(form, city, at === 0)) }))
    .filter(({ states }) => states.length > 0);
}

/** Over both agencies' cities, so that a code that is in both files is reported once. */
function unmarked({ forms }: Source): Finding[] {
  const lines = forms.flatMap((form) =>
    [...new Set([...ritaCities(form), ...ccaCities(form)])]
      .filter(({ withheldFor }) => withheldFor === null)
      .map(({ deduction }) => ({ deduction, employee: form.employee })),
  );
  return groupsOf(lines, ({ deduction }) => deduction.code).map((group) => {
    const people = aFew(group.map(({ employee }) => nameAndIdOf(employee)));
    const message =
      `${codeName(group[0].deduction)} is not marked as withheld for employment or for residence, so the mark ` +
      `is blank for: ${people}. Enter C or R as employ_residence, on the code or on each person's deduction.`;
    return general('warning', 'city-mark-missing', message);
  });
}

export function ritaFile(source: Source): Draft | null {
  const { account, findings } = accountIn('OH', source);
  const entries = entriesOf(source, ritaCities, (form, city, isFirst) => {
    const { deduction, withheldFor } = city;
    const values = extended(stateValues('OH', isFirst ? lineIn('OH', form) : undefined, city), {
      entityLetter: 'R',
      entity: deduction.rita_code?.replace(/^R(?=\d)/i, ''),
      account: digitsOf(account),
      taxType: withheldFor,
      localWages: withheldFor === 'R' ? ZERO : city.wages,
      cityName: deduction.name ?? city.locality,
      stateName: STATES.OH.name,
    });
    return stateRecord(source, RITA_WAGES, form, values, city);
  });
  if (entries.length === 0) return null;
  return {
    records: employerRecords(source, entries, stateTotals(source, 'OH', digitsOf(account))),
    findings: [...findings, ...unmarked(source)],
  };
}

export function ccaFile(source: Source): Draft | null {
  const { law, forms } = source;
  const { account, findings } = accountIn('OH', source);
  const letters = { C: law.code('cca_employment_letter'), R: law.code('cca_residence_letter') };
  const layout = tableFor(source, 'RS', CCA_WAGES);
  // A layout of the ITC's answers a question by leaving one place for the answer, or none.
  const hasTwoPlaces = holds(layout, 'cityName') && holds(layout, 'cityNameInSecond');
  const questions = [
    ...(holds(layout, 'taxType') ? (['cca_employment_letter', 'cca_residence_letter'] as const) : []),
    ...(hasTwoPlaces ? (['cca_city_name_field'] as const) : []),
  ];
  const nameField = law.code('cca_city_name_field');
  const entries = entriesOf(source, ccaCities, (form, city) => {
    const { deduction, state, withheldFor } = city;
    const name = deduction.name ?? city.locality;
    const values = {
      ...stateValues(isKnownState(state) ? state : null, undefined, city),
      entity: deduction.cca_code,
      account: state === 'OH' ? digitsOf(account) : null,
      taxType: withheldFor && letters[withheldFor],
      cityName: !hasTwoPlaces || nameField === '1' ? name : null,
      cityNameInSecond: !hasTwoPlaces || nameField === '2' ? name : null,
    };
    return stateRecord(source, CCA_WAGES, form, values, city);
  });
  if (entries.length === 0) return null;
  const elsewhere = forms.flatMap(ccaCities).filter(({ state }) => !isKnownState(state));
  return {
    records: employerRecords(source, entries, stateTotals(source, 'OH', digitsOf(account))),
    findings: [
      ...findings,
      ...unmarked(source),
      ...questions
        .filter((key) => law.code(key) === null)
        .map((key) => question('warning', 'cca-code-missing', key, "that is blank in CCA's file")),
      ...elsewhere.map(({ deduction, state }) => {
        const message = `${codeName(deduction)} is in ${state}, whose number is not known, so its state is blank in CCA's file. Ask CCA whether it takes that.`;
        return general('warning', 'locality-code-missing', message);
      }),
    ],
  };
}
