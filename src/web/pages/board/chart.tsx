import type { VNode } from 'preact';
import { countOn, type Point, type Progress } from '../../../domain/checklist/timeline.js';
import { daysBetween, relativeTo, spoken, type Day } from '../../../domain/day.js';
import { by } from '../../../domain/grouping.js';
import type { Line } from '../../../services/board/lines.js';

/** The lines stretch with the page, and the words are set beside them so that they do not. */
export function Chart({ progress, lines }: { progress: Progress; lines: readonly Line[] }): VNode {
  const isOwn = lines.some(({ summary }) => summary?.close.frozen.deadline);
  // An agency's day comes before the close's last, and must not hide behind it.
  const [next] = lines.flatMap(({ nextFiling }) => nextFiling ?? []).sort(by(({ due }) => due));
  const { from, to, today, deadline, total, due, finished } = progress;
  const xOf = (day: Day): number =>
    Math.round((1000 * daysBetween(from, day)) / Math.max(1, daysBetween(from, to))) / 10;
  const percentOf = (count: number): number => Math.round((100 * count) / total);
  const lineOf = (points: readonly Point[], until: Day): string =>
    `M0,100${points.map(({ day, count }) => `H${xOf(day)}V${(100 - (100 * count) / total).toFixed(1)}`).join('')}H${xOf(until)}`;
  const done = lineOf(finished, today < to ? today : to);
  const words = `${percentOf(countOn(finished, to))}% of all steps are finished, and ${percentOf(countOn(due, today))}% were due by today.`;
  const mark = (day: Day, name: string, y: number): VNode | false =>
    day <= to && (
      <g class={name.toLowerCase()}>
        <line x1={`${xOf(day)}%`} x2={`${xOf(day)}%`} y1={y - 10} y2={150} />
        <text
          x={`${xOf(day)}%`}
          dx={xOf(day) > 75 ? -5 : 5}
          y={y}
          text-anchor={xOf(day) > 75 ? 'end' : 'start'}
        >
          {name}
        </text>
      </g>
    );
  return (
    <figure class="card chart">
      <figcaption>
        <strong>{`${isOwn ? "The ITC's deadline" : 'The last filing or closing'} ${deadline < today ? 'was' : 'is'} ${isOwn ? '' : 'due '}${spoken(deadline)}, ${relativeTo(today, deadline)}.`}</strong>{' '}
        {next && `The next filing is due ${spoken(next.due)}: ${next.title}. `}
        {words}
      </figcaption>
      <svg
        width="100%"
        height={170}
        role="img"
        aria-label={`Steps finished and due, from ${spoken(from)} to ${spoken(to)}`}
      >
        <svg y={30} width="100%" height={120} viewBox="0 0 100 100" preserveAspectRatio="none">
          <path class="grid" d="M0,0H100M0,50H100M0,100H100" />
          <path class="area" d={`${done}V100Z`} />
          <path class="due" d={lineOf(due, to)} />
          <path class="finished" d={done} />
        </svg>
        {mark(today, 'Today', 10)}
        {mark(deadline, 'Deadline', 24)}
        <text x={4} y={43}>
          100%
        </text>
        <text x={4} y={86}>
          50%
        </text>
        <text y={167}>{spoken(from)}</text>
        <text x="100%" y={167} text-anchor="end">
          {spoken(to)}
        </text>
      </svg>
      <p class="key">
        <span class="finished">Finished</span> <span class="due">Due</span>
      </p>
    </figure>
  );
}
