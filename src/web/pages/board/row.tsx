import type { VNode } from 'preact';
import { AGENCIES, agencyKey } from '../../../domain/agencies.js';
import { numberOf } from '../../../domain/checklist/definition.js';
import { pathOf } from '../../../domain/checklist/paths.js';
import { ROLE_NAMES } from '../../../domain/checklist/roles.js';
import type { StepLine } from '../../../domain/checklist/step-lines.js';
import type { Board, BoardRow } from '../../../services/board/board.js';
import { Badge } from '../parts/basics.js';
import { namesOf, PaceBadge, Since, Track } from '../parts/pace.js';
import { ReadinessLink } from '../parts/readiness.js';

const WAITS_SHOWN = 2;

function filedWith(steps: readonly StepLine[]): string[] {
  return steps.flatMap(({ status, standing: { planned } }) => {
    const { data: agency } = agencyKey.safeParse(planned.agency);
    return status === 'done' && agency ? AGENCIES[agency].name : [];
  });
}

export function Row({ row, board: { phases, today } }: { row: BoardRow; board: Board }): VNode {
  const { district, summary, why, readiness, waits, drift, notLoaded } = row;
  const isPeriodClosed = summary?.steps.some(
    (step) => step.with.posting === 'close-period' && step.status === 'done',
  );
  const filed = filedWith(summary?.steps ?? []);
  return (
    <tr id={`district-${district.irn}`}>
      <th scope="row">
        <a href={summary ? pathOf(summary.close) : `/districts/${district.irn}`}>{district.name}</a>
        <small>
          {district.irn}
          {summary && ` · ${summary.finished} of ${summary.of} steps`}
        </small>
      </th>
      <td>
        <PaceBadge {...row} />
        {drift && <Badge tone="warn">Drift</Badge>}
        {notLoaded && <Badge tone="warn">Changes not loaded</Badge>}
        {why && <small>{why}</small>}
        {isPeriodClosed && row.pace !== 'closed' && <small>The period is closed</small>}
      </td>
      <td>
        <Track summary={summary} titles={phases} />
        {filed.length > 0 && <small>Filed: {filed.join(', ')}</small>}
      </td>
      <td data-label="Waiting for">
        {summary &&
          waits.slice(0, WAITS_SHOWN).map((wait) => (
            <div class="wait">
              {namesOf(wait)}
              <small>
                {ROLE_NAMES[wait.owner]},{' '}
                <a
                  href={pathOf(summary.close, wait.step.id)}
                  title={wait.step.title}
                >{`step ${numberOf(wait.step)}`}</a>
                , since <Since day={wait.since} today={today} />
              </small>
            </div>
          ))}
        {waits.length > WAITS_SHOWN && <small>And {waits.slice(WAITS_SHOWN).map(namesOf).join('; ')}</small>}
      </td>
      <td data-label="Readiness">
        {readiness ? (
          <ReadinessLink readiness={readiness} />
        ) : (
          (summary?.close.state.books ?? null) === null && <small>Nothing rehearsed</small>
        )}
      </td>
    </tr>
  );
}
