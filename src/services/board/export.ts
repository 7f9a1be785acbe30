import { numberOf } from '../../domain/checklist/definition.js';
import { PACES } from '../../domain/checklist/pace.js';
import { verdictOn } from '../../domain/checklist/rehearsal.js';
import { ROLE_NAMES } from '../../domain/checklist/roles.js';
import { spoken } from '../../domain/day.js';
import { column, countTotal, result, table, type Result } from '../../domain/result.js';
import type { Board, BoardRow } from './board.js';

function phaseOf({ summary }: BoardRow, title: string): string {
  const phase = summary?.phases.find((one) => one.title === title);
  return phase ? `${phase.finished} of ${phase.of}` : '';
}

/** Some of the Board's rows, for printing and for spreadsheets. */
export function resultOfBoard({ round, phases, today }: Board, rows: readonly BoardRow[]): Result {
  return result({
    title: `${round.title}, ${round.period}`,
    summary: `As things stood on ${spoken(today)}.`,
    totals: Object.entries(PACES).map(([key, words]) =>
      countTotal(key, words, rows.filter(({ pace }) => pace === key).length),
    ),
    tables: [
      table('districts', 'Districts', rows, {
        irn: column.text('IRN', ({ district }) => district.irn),
        district: column.text('District', ({ district }) => district.name),
        status: column.text('Status', ({ pace }) => PACES[pace]),
        why: column.text('Why', ({ why }) => why),
        finished: column.number('Steps finished', ({ summary }) => summary?.finished ?? 0),
        at_step: column.text(
          'At step',
          ({ summary }) => summary?.next && `${numberOf(summary.next)}. ${summary.next.title}`,
        ),
        waiting_for: column.text('Waiting for', ({ waits }) =>
          waits.map(({ owner }) => ROLE_NAMES[owner]).join(', '),
        ),
        since: column.text('Since', ({ waits }) => waits[0]?.since),
        readiness: column.text('Readiness', ({ readiness }) => readiness && verdictOn(readiness.outcomes)),
        drift: column.flag('Drift', ({ drift }) => drift),
        not_loaded: column.flag('Changes not loaded', ({ notLoaded }) => notLoaded),
        ...Object.fromEntries(
          phases.map((title, at) => [
            `phase_${at + 1}`,
            column.text(title, (row: BoardRow) => phaseOf(row, title)),
          ]),
        ),
      }),
    ],
  });
}
