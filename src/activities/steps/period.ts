import { z } from 'zod';
import { addDays } from '../../domain/day.js';
import { PERIOD_KINDS, periodHolding, type Period, type PeriodKind } from '../../domain/period.js';

/** A step may work on another period than its close's: the one of that kind in which the close's period ends. */
export const otherPeriod = z.enum(PERIOD_KINDS).optional();

export function periodOfStep(ofClose: Period, kind: PeriodKind = ofClose.kind, previous = false): Period {
  const period = periodHolding(ofClose.to, kind);
  return previous ? periodHolding(addDays(period.from, -1), kind) : period;
}
