import { z } from 'zod';
import {
  PERIOD_KINDS,
  periodAfter,
  periodBefore,
  periodHolding,
  type Period,
  type PeriodKind,
} from '../../domain/period.js';

/** A step may work on another period than its close's: the one of that kind in which the close's period ends. */
export const periodKind = z.enum(PERIOD_KINDS);

export function periodOfStep(
  ofClose: Period,
  kind?: PeriodKind,
  shift: { previous?: boolean; next?: boolean } = {},
): Period {
  if (!kind) return ofClose;
  const period = periodHolding(ofClose.to, kind);
  if (shift.previous) return periodBefore(period, kind);
  return shift.next ? periodAfter(period, kind) : period;
}
