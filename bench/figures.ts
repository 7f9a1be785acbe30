/** One line of the benchmark's table. */
export interface Figure {
  readonly work: string;
  readonly measured: string;
  readonly baseline: string;
  readonly result: string;
  readonly target: string;
  /** Null for a figure that has no target. */
  readonly holds: boolean | null;
}

/** @param share 0.5 for the median */
export function quantile(values: readonly number[], share: number): number {
  const value = values.toSorted((one, other) => one - other)[Math.round((values.length - 1) * share)];
  if (value === undefined) throw new RangeError('Nothing was measured.');
  return value;
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}

/** In milliseconds. */
export async function timed(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

export function shownTime(ms: number): string {
  return ms < 1000 ? `${ms.toFixed(1)} ms` : `${(ms / 1000).toFixed(2)} s`;
}

/** @param most the ratio that it must not pass */
export function ratio(work: string, ms: number, against: string, baselineMs: number, most?: number): Figure {
  return {
    work,
    measured: shownTime(ms),
    baseline: `${against}: ${shownTime(baselineMs)}`,
    result: `${(ms / baselineMs).toFixed(2)} times`,
    target: most === undefined ? '' : `at most ${most}`,
    holds: most === undefined ? null : ms / baselineMs <= most,
  };
}

/** A count or a size, which needs no baseline. */
export function amount(work: string, value: number, unit: string, most?: number): Figure {
  const shown = (one: number): string => `${one.toLocaleString('en-US')} ${unit}`;
  return {
    work,
    measured: '',
    baseline: '',
    result: shown(value),
    target: most === undefined ? '' : most === 0 ? 'none' : `at most ${shown(most)}`,
    holds: most === undefined ? null : value <= most,
  };
}

/** In Markdown, as docs/benchmarks.md has it. */
export function tableOf(figures: readonly Figure[]): string {
  const heads = ['Work', 'Closebell', 'Baseline', 'Result', 'Target', 'Holds'];
  const rows = figures.map(({ work, measured, baseline, result, target, holds }) => [
    ...[work, measured, baseline, result, target],
    holds === null ? '' : holds ? 'yes' : 'NO',
  ]);
  const widths = heads.map((head, at) => Math.max(head.length, ...rows.map((row) => row[at]?.length ?? 0)));
  return [heads, widths.map((width) => '-'.repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(' | ')} |`)
    .join('\n');
}
