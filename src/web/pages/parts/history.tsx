import type { VNode } from 'preact';
import { numberOf } from '../../../domain/checklist/definition.js';
import { pathOf } from '../../../domain/checklist/paths.js';
import type { TrailLine } from '../../../services/closes/trail.js';
import type { Close } from '../../../services/closes/view-close.js';
import { Table, When } from './basics.js';

export function Remark({ close, line: { remark, step } }: { close: Close; line: TrailLine }): VNode | null {
  return (
    remark && (
      <>
        {remark.note && <blockquote>{remark.note}</blockquote>}
        {remark.confirmation && <small>Confirmation: {remark.confirmation}</small>}
        {remark.evidence && step && (
          <small>
            Evidence:{' '}
            <a href={`${pathOf(close, step)}/files/${remark.evidence.digest}`}>{remark.evidence.name}</a>
          </small>
        )}
      </>
    )
  );
}

export function History({
  close,
  lines,
  withSteps,
}: {
  close: Close;
  lines: readonly TrailLine[];
  withSteps: boolean;
}): VNode {
  return (
    <Table heads={['When', 'Who', ...(withSteps ? ['Step'] : []), 'What']} kind="history">
      {lines.map((line) => {
        const step = close.frozen.steps.find(({ id }) => id === line.step);
        return (
          <tr>
            <td>
              <When at={line.at} />
            </td>
            <td>{line.person?.name ?? 'Closebell'}</td>
            {withSteps && (
              <td>{step && <a href={pathOf(close, step.id)}>{`${numberOf(step)}. ${step.title}`}</a>}</td>
            )}
            <td>
              {line.words}
              <Remark close={close} line={line} />
            </td>
          </tr>
        );
      })}
    </Table>
  );
}
