import type { Employee, Job, Row } from '../books/tables.js';
import { dayOf } from '../day.js';
import { cents } from '../money.js';
import { isPlanted } from './faults.js';
import type { Sample } from './options.js';

export function contractRows({ fiscalYear }: Sample): Partial<Row<'emis_contracts'>>[] {
  return [
    {
      federal_tax_id: '310990100',
      contractor_name: 'Sample School Transport',
      position_code: '704',
      local_contract_code: '001',
      amount: cents(186_400_00),
      start_date: dayOf(fiscalYear - 2, 7, 1),
      end_date: dayOf(fiscalYear + 1, 6, 30),
      hours_per_week: '240',
      fund_source: 'L',
      based_on_services: true,
      based_on_hours: false,
      based_on_people: false,
    },
  ];
}

const FORMER_TEACHER = {
  employee_id: 'E00000',
  state_staff_id: 'ZZ0000000',
  name: 'Linden, Noor',
  position_code: '230',
  local_contract_code: '001',
  position_type: 'R',
  position_status: 'C',
};

/** Last year's final collection, which had the same staff. */
export function reportedRows(
  employees: readonly Partial<Employee>[],
  jobs: readonly Partial<Job>[],
  { fiscalYear, faults }: Sample,
): Partial<Row<'emis_reported'>>[] {
  const people = new Map(employees.map((employee) => [employee.employee_id, employee]));
  const positions = jobs
    .filter((job) => job.report_to_emis)
    .map(({ employee_id, job, position_code, position_type, position_status }) => {
      const { state_staff_id, last_name, first_name, total_years } = people.get(employee_id) ?? {};
      return {
        employee_id,
        state_staff_id,
        name: [last_name, first_name].join(', '),
        position_code,
        local_contract_code: String(job).padStart(3, '0'),
        position_type,
        position_status,
        total_years: String(Number(total_years) - 1),
      };
    });
  const gone = isPlanted(faults, 'missing-staff', FORMER_TEACHER.employee_id) ? [FORMER_TEACHER] : [];
  return [...gone, ...positions].map((row) => ({ ...row, fiscal_year: fiscalYear - 1, collection: 'final' }));
}
