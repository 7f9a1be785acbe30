import type { Row } from '../books/tables.js';
import { addBusinessDays, isBusinessDay } from '../business-days.js';
import { addDays, dayOf, within, type Day, type Span } from '../day.js';
import { calendarOf, CALENDARS, type CalendarName } from './calendars.js';
import type { Sample } from './options.js';

/** Pay is semi-monthly, so that no year has an extra pay date. */
export const PAYS = 24;

/** Where the contracts on one calendar stand with a payroll. */
export interface Term {
  /** The fiscal year in which their work begins. */
  readonly year: number;
  readonly start: Day;
  /** Which of the contract's pays this is, from 1. */
  readonly pay: number;
  readonly workDays: number;
  readonly daysBefore: number;
  readonly days: readonly Row<'calendars'>[];
}

export interface Payroll {
  readonly date: Day;
  readonly period: Span;
  /** When its checks clear the bank, always within the month. */
  readonly cleared: Day;
  readonly endsMonth: boolean;
  readonly terms: Readonly<Record<CalendarName, Term>>;
}

export interface Schedule {
  /** Last year's, this year's and next year's. */
  readonly calendars: readonly Row<'calendars'>[];
  readonly payrolls: readonly Payroll[];
}

/** Half-months are counted from January of the year 0. */
function halfMonth(half: number): Span {
  const [year, month] = [Math.floor(half / PAYS), Math.floor((half % PAYS) / 2) + 1];
  const [first, last] = half % 2 === 0 ? [1, 15] : [16, 31];
  return { from: dayOf(year, month, first), to: dayOf(year, month, last) };
}

const AUGUST = 14;

function termOf(calendars: readonly Row<'calendars'>[], calendar: CalendarName, half: number): Term {
  // Twelve-month contracts begin on August 1, and school-year contracts in the second half of August.
  const sinceFirst = half - (calendar === 'YEAR' ? AUGUST : AUGUST + 1);
  const pay = (sinceFirst % PAYS) + 1;
  const whole = { from: halfMonth(half - pay + 1).from, to: halfMonth(half - pay + PAYS).to };
  const days = calendars.filter((day) => day.calendar === calendar && within(day.date, whole));
  const period = halfMonth(half);
  return {
    year: Math.floor(sinceFirst / PAYS) + 1,
    start: calendar === 'YEAR' ? whole.from : (days[0]?.date ?? whole.from),
    pay,
    workDays: days.length,
    daysBefore: days.filter((day) => day.date < period.from).length,
    days: days.filter((day) => within(day.date, period)),
  };
}

/** The contracts that begin in the August after the sample's fiscal year. */
export function nextTerm(
  calendars: readonly Row<'calendars'>[],
  calendar: CalendarName,
  { fiscalYear }: Sample,
): Pick<Term, 'start' | 'workDays'> & { stop: Day } {
  const { start, workDays } = termOf(calendars, calendar, fiscalYear * PAYS + AUGUST + 1);
  return { start, workDays, stop: dayOf(fiscalYear + 1, 7, 31) };
}

/** Each half-month is paid on the 10th or the 25th that follows it, or the business day before. */
export function scheduleOf({ fiscalYear, asOf }: Sample): Schedule {
  const years = [fiscalYear - 1, fiscalYear, fiscalYear + 1];
  const calendars = CALENDARS.flatMap((name) => years.flatMap((year) => calendarOf(name, year)));
  const payrolls: Payroll[] = [];
  for (let half = (fiscalYear - 1) * PAYS - 1; ; half++) {
    const period = halfMonth(half);
    const due = addDays(period.to, 10);
    if (due > asOf) return { calendars, payrolls };
    const date = isBusinessDay(due) ? due : addBusinessDays(due, -1);
    const term = (calendar: CalendarName): Term => termOf(calendars, calendar, half);
    const terms = { TEACH: term('TEACH'), AIDE: term('AIDE'), YEAR: term('YEAR') };
    payrolls.push({ date, period, cleared: addBusinessDays(date, 1), endsMonth: half % 2 === 0, terms });
  }
}
