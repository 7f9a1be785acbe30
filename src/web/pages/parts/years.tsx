import type { VNode } from 'preact';
import { yearOf } from '../../../domain/day.js';
import { fiscalYearOf, type Period } from '../../../domain/period.js';

/** Links to the years before and after: calendar years for a calendar year, and otherwise fiscal ones. */
export function NearbyYears({ period, pathOf }: { period: Period; pathOf: (name: string) => string }): VNode {
  const yearAt = (shift: number): string =>
    period.kind === 'calendar-year'
      ? String(yearOf(period.to) + shift)
      : `FY${fiscalYearOf(period.to) + shift}`;
  return (
    <>
      <a href={pathOf(yearAt(-1))}>← {yearAt(-1)}</a>
      <a href={pathOf(yearAt(1))}>{yearAt(1)} →</a>
    </>
  );
}
