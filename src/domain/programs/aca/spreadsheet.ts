import type { Books } from '../../books/books.js';
import { deductedIn } from '../../books/deducted.js';
import { ofKind, payIn, retireHoursOf } from '../../books/pay-history.js';
import { activeJobs } from '../../books/staff.js';
import type { Employee } from '../../books/tables.js';
import type { Day, Span } from '../../day.js';
import { addUp, cents, Decimal, sum, ZERO, type Cents } from '../../money.js';
import { periodHolding } from '../../period.js';
import { column, table, type ResultTable } from '../../result.js';
import type { Measured } from './average.js';
import { adjustedHours } from './hours.js';

/** Null where the books lack the column. */
function federal(
  books: Books,
  employee: Employee,
  span: Span,
  field: 'gross' | 'taxable_gross',
): Cents | null {
  if (!books.tables.deduction_codes || !books.tables.withholdings?.columns.includes(field)) return null;
  return sum(ofKind(deductedIn(books, employee, span), 'federal'), (line) => line[field]);
}

/** The gross goes by pay date, so the hours that it is divided by do too. */
function hourlyRate(books: Books, employee: Employee, period: Span): Cents | null {
  const gross = federal(books, employee, period, 'gross');
  const hours = retireHoursOf(payIn(books, employee, period)).add(
    addUp(adjustedHours(books, employee, period), (line) => line.hours),
  );
  if (gross === null) return null;
  return hours.gt(0) ? cents(new Decimal(gross).div(hours).round().toNumber()) : ZERO;
}

/** For a contract that had not begun, Classic takes the one before, which the books do not hold. */
function obligation(books: Books, employee: Employee, end: Day): Cents | null {
  const jobs = activeJobs(books, employee);
  const isKnown =
    books.tables.jobs?.columns.includes('obligation') &&
    jobs.every((job) => (job.contract_start ?? '') < end);
  return isKnown ? sum(jobs, (job) => job.obligation ?? ZERO) : null;
}

/** AFFORD.CSV. The labels are Classic's headers. */
export function spreadsheet(books: Books, people: readonly Measured[], period: Span): ResultTable {
  const year = periodHolding(period.to, 'calendar-year');
  return table('spreadsheet', 'The rows of AFFORD.CSV', people, {
    employee_id: column.text('EMPLOYEE_ID', ({ employee }) => employee.employee_id),
    ssn: column.ssn('TRUE_SSN', ({ employee }) => employee.ssn),
    last_name: column.text('LAST', ({ employee }) => employee.last_name),
    first_name: column.text('FIRST', ({ employee }) => employee.first_name),
    initial: column.text('MI', ({ employee }) => /\p{L}\p{M}*/u.exec(employee.middle_name ?? '')?.[0]),
    start: column.text('START_DT', ({ span }) => span.from.replaceAll('-', '')),
    stop: column.text('STOP_DT', ({ span }) => span.to.replaceAll('-', '')),
    hours: column.number('TOTAL_HOURS', ({ hours }) => hours.toFixed(2)),
    days: column.number('TOTAL_DAYS', ({ days }) => days.toFixed(2)),
    weeks_or_months: column.number('NUM_WKS_OR_MTHS', ({ weeks, months }) => (months ?? weeks).toFixed(2)),
    average: column.number('HRS_PER_WK_OR_MTH', ({ average }) => average?.toFixed(2) ?? null),
    full_time: column.flag('MORE_30_HR_FLAG', ({ isFullTime }) => isFullTime),
    ein: column.text('FEIN', () => books.district.ein),
    taxable_gross: column.money('TAX_GROSS', ({ employee }) =>
      federal(books, employee, period, 'taxable_gross'),
    ),
    gross: column.money('TOT_GROSS', ({ employee }) => federal(books, employee, period, 'gross')),
    hourly_rate: column.money('CALC_HR_RATE', ({ employee }) => hourlyRate(books, employee, period)),
    obligation: column.money('CALC_OBL_AMT', ({ employee }) => obligation(books, employee, period.to)),
    ytd_taxable_gross: column.money('CUR_YTD_TX_GROSS', ({ employee }) =>
      federal(books, employee, year, 'taxable_gross'),
    ),
  });
}
