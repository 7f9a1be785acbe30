import type { FieldValues, Layout } from './record.js';
import { rounded } from './spelling.js';

/** An agency adds up the records that it gets, so a total is of their amounts as they are written. */

/** Those of a record's amounts that its layout writes with fewer places, as it writes them. */
export function roundedIn(layout: Layout, values: FieldValues<string>): Record<string, number> {
  if (!layout.dropped) return {};
  return Object.fromEntries(
    Object.entries(layout.fields).flatMap(([name, { value = name, number }]) => {
      const own = layout.fields[value];
      const isCopy = value !== name && own && own.constant === undefined && own.value === undefined;
      if (isCopy || !number || number.decimals >= number.given) return [];
      return [[value, rounded(Number(values[value] ?? 0), number)]];
    }),
  );
}

/** The totals of those amounts, to be laid over the exact ones. */
export function roundedTotals(
  layout: Layout,
  records: readonly FieldValues<string>[],
): Record<string, number> {
  const totals: Record<string, number> = {};
  for (const [name, amount] of records.flatMap((values) => Object.entries(roundedIn(layout, values))))
    totals[name] = (totals[name] ?? 0) + amount;
  return totals;
}
