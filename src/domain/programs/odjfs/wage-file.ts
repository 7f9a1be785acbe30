import type { Books } from '../../books/books.js';
import { monthOf, yearOf } from '../../day.js';
import { EMPLOYEE, EMPLOYER, EMPLOYER_TOTALS, FINAL, TRANSMITTER } from '../../layouts/odjfs-wages.js';
import { minus, sum } from '../../money.js';
import type { Period } from '../../period.js';
import type { Finding, ResultFile } from '../../result.js';
import { AgencyFile, phoneDigits } from '../agency-file.js';
import type { Earner } from './wages.js';

const OHIO = '39';

const PROVISIONAL =
  "Only part of ODJFS's layout is known, so ODJFS may refuse this file. The payroll system's own file can be filed in its place.";

export function wageFile(
  books: Books,
  earners: readonly Earner[],
  quarter: Period,
): { files: ResultFile[]; findings: Finding[] } {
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
  file.add(TRANSMITTER, {
    ...whoFiles,
    id: 'A',
    state: district.state,
    contact: district.contact_name,
    phone: phoneDigits(district.contact_phone),
  });
  file.add(EMPLOYER, {
    ...whoFiles,
    id: 'E',
    state: OHIO,
    stateCode: OHIO,
    account: district.odjfs_account,
    lastMonth,
    hasEmployees: employees > 0 ? 1 : 0,
  });
  for (const earner of earners) {
    const { ssn, last_name: lastName, first_name: firstName, middle_name: middle } = earner.employee;
    const person = { ssn, lastName, firstName, middleInitial: middle?.[0] };
    file.add(
      EMPLOYEE,
      { id: 'S', ...person, stateCode: OHIO, wages: earner.wages, weeks: earner.weeks },
      earner,
    );
  }
  file.add(EMPLOYER_TOTALS, { id: 'T', employees, wages, excess: minus(wages, taxable), taxable, lastMonth });
  file.add(FINAL, { id: 'F', employees, wages });

  const { files, findings } = file.finish('ODJFSRPT.SEQ', PROVISIONAL);
  return {
    files,
    findings: [...findings, { code: 'layout-provisional', severity: 'warning', message: PROVISIONAL }],
  };
}
