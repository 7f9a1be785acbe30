import type { VNode } from 'preact';
import { yearOf } from '../../../domain/day.js';
import { fiscalYear, type Period } from '../../../domain/period.js';

/** Links to the fiscal years before and after. */
export function FiscalYears({ period, pathOf }: { period: Period; pathOf: (name: string) => string }): VNode {
  const [before, after] = [fiscalYear(yearOf(period.to) - 1).name, fiscalYear(yearOf(period.to) + 1).name];
  return (
    <>
      <a href={pathOf(before)}>← {before}</a>
      <a href={pathOf(after)}>{after} →</a>
    </>
  );
}
