import { addDays, dayOf, lengthOf, monthOf, yearOf, type Day, type Span } from '../../day.js';

function dateIn(day: Day): number {
  return Number(day.slice(8));
}

/**
 * The pay period so many after this one. Payrolls are weekly, biweekly, twice a month or monthly.
 * @param paysInYear tells the second half of February from a fortnight
 */
export function periodAfter(period: Span, count: number, paysInYear: number | null): Span {
  const length = lengthOf(period);
  const isWeeks = length % 7 === 0 && length <= 14 && paysInYear !== 24;
  let reached = period;
  for (let left = count; left > 0; left--) {
    const from = addDays(reached.to, 1);
    const [year, month, date] = [yearOf(from), monthOf(from), dateIn(from)];
    const inNextMonth = (day: number): Day => dayOf(year + Math.floor(month / 12), (month % 12) + 1, day);
    const secondHalf = date > 15 ? inNextMonth(date - 15) : dayOf(year, month, date + 15);
    const next = isWeeks ? addDays(from, length) : length > 20 ? inNextMonth(date) : secondHalf;
    reached = { from, to: addDays(next, -1) };
  }
  return reached;
}
