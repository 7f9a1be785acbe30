import { Graph as Network, layout, type Point } from '@dagrejs/dagre';
import type { VNode } from 'preact';
import { numberOf } from '../../../domain/checklist/definition.js';
import type { PreviewedStep } from '../../../domain/checklist/preview.js';

const [WIDTH, HEIGHT, GAP] = [124, 58, 44];
const [LINE, LETTERS, LINES] = [13, 20, 3];

function linesOf(title: string): string[] {
  const lines = title.match(new RegExp(`\\S.{0,${LETTERS - 1}}(?=\\s|$)|\\S{1,${LETTERS}}`, 'gu')) ?? [];
  return lines
    .slice(0, LINES)
    .map((line, at) => (at === LINES - 1 && lines.length > LINES ? `${line}…` : line));
}

/** Straight down past each row of boxes, and across only between rows, so that no line passes behind a box. */
function lineOf(from: Point, to: Point, points: readonly Point[]): string {
  const besideBoxes = points.slice(1, -1).filter((_, at) => at % 2 === 1);
  const bends = [...besideBoxes, to].map((point, at, all) => {
    const [x, top] = [(all[at - 1] ?? from).x, point.y - HEIGHT / 2];
    return `C${x} ${top - GAP / 2} ${point.x} ${top - GAP / 2} ${point.x} ${top}${point === to ? '' : `v${HEIGHT}`}`;
  });
  return `M${from.x} ${from.y + HEIGHT / 2}${bends.join('')}`;
}

function Box({ step, x, y }: { step: PreviewedStep } & Point): VNode {
  const nature = step.isGate ? 'gate' : step.irreversible ? 'final' : '';
  const change = step.isNew ? 'new' : step.changes.length > 0 ? 'changed' : '';
  return (
    <g class={`${nature} ${change}`} transform={`translate(${x - WIDTH / 2} ${y - HEIGHT / 2})`}>
      <title>{step.title}</title>
      <rect width={WIDTH} height={HEIGHT} rx={step.isGate ? 16 : 3} />
      <text x={WIDTH / 2} y={LINE} class="number">
        {[numberOf(step), nature, change].filter(Boolean).join(' · ')}
      </text>
      {linesOf(step.title).map((line, at) => (
        <text x={WIDTH / 2} y={LINE * (at + 2)}>
          {line}
        </text>
      ))}
    </g>
  );
}

/** What waits for what, from the top down. The table of steps says the same in words. */
export function Graph({ steps }: { steps: readonly PreviewedStep[] }): VNode {
  const graph = new Network().setGraph({ nodesep: 10, edgesep: 4, ranksep: GAP, marginx: 4, marginy: 4 });
  for (const { id } of steps) graph.setNode(id, { width: WIDTH, height: HEIGHT });
  for (const { id, after } of steps)
    for (const earlier of after) if (graph.hasNode(earlier)) graph.setEdge(earlier, id, {});
  layout(graph);
  const { width, height } = graph.graph();
  return (
    <div class="graph" role="region" aria-label="What waits for what" tabIndex={0}>
      <svg
        width={width}
        height={height}
        viewBox={`0 0 ${width} ${height}`}
        role="img"
        aria-label="The steps, with an arrow from each to those that wait for it"
      >
        <marker id="arrow" viewBox="0 0 6 6" refX={6} refY={3} markerWidth={6} markerHeight={6} orient="auto">
          <path d="M0 0L6 3L0 6z" />
        </marker>
        {graph.edges().map((edge) => (
          <path
            class="wait"
            d={lineOf(graph.node(edge.v), graph.node(edge.w), graph.edge(edge).points)}
            marker-end="url(#arrow)"
          />
        ))}
        {steps.map((step) => {
          const { x, y } = graph.node(step.id);
          return <Box step={step} x={x} y={y} />;
        })}
      </svg>
    </div>
  );
}
