import type { Books } from '../../books/books.js';
import { monthOf, yearOf } from '../../day.js';
import { extended } from '../../extended.js';
import { EMPLOYEE, EMPLOYER, EMPLOYER_TOTALS, FINAL, TRANSMITTER } from '../../layouts/odjfs-wages.js';
import type { FieldValues, Layout } from '../../layouts/record.js';
import { roundedTotals } from '../../layouts/rounding.js';
import type { Layouts } from '../../layouts/supplied.js';
import { offered } from '../../layouts/values.js';
import { minus, sum } from '../../money.js';
import type { Period } from '../../period.js';
import { AgencyFile, phoneDigits, type Made } from '../agency-file.js';
import { general } from '../findings.js';
import { EARNER_VALUES, WAGE_VALUES } from './wage-values.js';
import type { Earner } from './wages.js';

const OHIO = '39';

const KEY = 'odjfs-wages';

export const ODJFS_DOUBTS = "Only part of ODJFS's layout is known, so ODJFS may refuse this file.";

export function wageFile(books: Books, earners: readonly Earner[], quarter: Period, layouts: Layouts): Made {
  const { district } = books;
  const { ein, name, street, city } = district;
  const whoFiles = {
    year: yearOf(quarter.to),
    ein,
    name,
    street,
    city,
    zip: district.zip?.slice(0, 5),
    entity: 'UTAX',
  };
  const lastMonth = monthOf(quarter.to);
  const wages = sum(earners, (earner) => earner.wages);
  const taxable = sum(earners, (earner) => earner.taxable);
  const employees = earners.length;

  const file = new AgencyFile('ODJFS');
  const all = { books, period: quarter, earners };
  const ofEarner = layouts.corrected(KEY, 'S', EMPLOYEE);
  const records = earners.map((earner) => {
    const { ssn, last_name: lastName, first_name: firstName, middle_name: middle } = earner.employee;
    const person = { ssn, lastName, firstName, middleInitial: middle?.[0] };
    const more = offered(ofEarner, EARNER_VALUES, extended(all, { ...earner, earners: [earner] }));
    const values = extended(more, {
      id: 'S',
      ...person,
      stateCode: OHIO,
      wages: earner.wages,
      weeks: earner.weeks,
    });
    return { earner, values };
  });
  const asWritten = roundedTotals(
    ofEarner,
    records.map(({ values }) => values),
  );
  const add = <Name extends string>(
    id: string,
    own: Layout<Name>,
    values: FieldValues<NoInfer<Name>>,
  ): void => {
    if (layouts.record(KEY, id) === null) return;
    const layout = layouts.corrected(KEY, id, own);
    file.add<string>(layout, { ...offered(layout, WAGE_VALUES, all), ...values, ...asWritten, id });
  };
  add('A', TRANSMITTER, {
    ...whoFiles,
    state: district.state,
    contact: district.contact_name,
    phone: phoneDigits(district.contact_phone),
  });
  const B = layouts.record(KEY, 'B');
  if (B) file.add(B, { ...offered(B, WAGE_VALUES, all), ...asWritten });
  add('E', EMPLOYER, {
    ...whoFiles,
    state: OHIO,
    stateCode: OHIO,
    account: district.odjfs_account,
    lastMonth,
    hasEmployees: employees > 0 ? 1 : 0,
  });
  for (const { earner, values } of records) file.add<string>(ofEarner, values, earner);
  add('T', EMPLOYER_TOTALS, { employees, wages, excess: minus(wages, taxable), taxable, lastMonth });
  add('F', FINAL, { employees, wages });

  const doubts = layouts.doubts(KEY, ODJFS_DOUBTS);
  const provisional = doubts && `${doubts} The payroll system's own file can be filed in its place.`;
  const { files, findings } = file.finish('ODJFSRPT.SEQ', provisional);
  return {
    files,
    findings: [...findings, ...(provisional ? [general('warning', 'layout-provisional', provisional)] : [])],
  };
}
