import type { VNode } from 'preact';
import { numberOf } from '../../../domain/checklist/definition.js';
import type { Preview, PreviewedStep } from '../../../domain/checklist/preview.js';
import { ROLE_NAMES } from '../../../domain/checklist/roles.js';
import { spoken } from '../../../domain/day.js';
import { groupBy } from '../../../domain/grouping.js';
import { capitalized } from '../../../domain/shown.js';
import { Badge, Callout, Table, type Tone } from '../parts/basics.js';
import { Graph } from './graph.js';

export function Listed({
  tone,
  title,
  lines,
}: {
  tone: Tone;
  title: string;
  lines: readonly string[];
}): VNode | null {
  return lines.length === 0 ? null : (
    <Callout tone={tone}>
      <p>
        <strong>{title}</strong>
      </p>
      <ul>
        {lines.map((line) => (
          <li>{line}</li>
        ))}
      </ul>
    </Callout>
  );
}

export function Differences({
  preview: { steps, removed },
  title,
}: {
  preview: Preview;
  title: string;
}): VNode | null {
  const touched = steps.filter(({ isNew, changes }) => isNew || changes.length > 0);
  return touched.length + removed.length === 0 ? null : (
    <>
      <h2>{title}</h2>
      <Table heads={['Step', 'What differs']} kind="differences">
        {touched.map((step) => (
          <tr>
            <th scope="row">
              {numberOf(step)}. {step.title}
            </th>
            <td>
              <Badge tone={step.isNew ? 'good' : 'act'}>{step.isNew ? 'New' : 'Changed'}</Badge>{' '}
              {step.changes.join(' · ')}
            </td>
          </tr>
        ))}
        {removed.map(({ title: name }) => (
          <tr>
            <th scope="row">{name}</th>
            <td>
              <Badge tone="warn">Removed</Badge>
            </td>
          </tr>
        ))}
      </Table>
    </>
  );
}

function cellsOf(step: PreviewedStep): VNode[] {
  return [
    <th scope="row">
      <details>
        <summary>
          {numberOf(step)}. {step.title}
        </summary>
        {step.guidance.split(/\n\s*\n/).map((paragraph) => (
          <p>{paragraph}</p>
        ))}
      </details>
      <small>
        {[
          step.id,
          step.isGate && 'a gate',
          step.irreversible && 'cannot be undone',
          step.optional && 'may be skipped',
        ]
          .filter(Boolean)
          .join(' · ')}
      </small>
    </th>,
    <td>{ROLE_NAMES[step.owner]}</td>,
    <td>{step.dueOn ? spoken(step.dueOn) : capitalized(step.dueInWords)}</td>,
    <td>{step.after.join(', ') || 'Nothing'}</td>,
  ];
}

export function Steps({ preview: { steps } }: { preview: Preview }): VNode {
  return (
    <>
      <h2>What waits for what</h2>
      <p>A rounded box is a gate, and a heavy one cannot be undone. A wide graph scrolls sideways.</p>
      <Graph steps={steps} />
      {[...groupBy(steps, ({ phase }) => phase)].map(([phase, its]) => (
        <>
          <h2>{phase}</h2>
          <Table heads={['Step', 'Who', 'Due', 'Waits for']} kind="checklist">
            {its.map((step) => (
              <tr>{cellsOf(step)}</tr>
            ))}
          </Table>
        </>
      ))}
    </>
  );
}
