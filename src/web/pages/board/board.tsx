import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { PACES, type Pace } from '../../../domain/checklist/pace.js';
import { OWNERS, ROLE_NAMES } from '../../../domain/checklist/roles.js';
import { counted } from '../../../domain/shown.js';
import { pageAmong } from '../../../domain/tracing/table-pages.js';
import { isOfTheItc, runsTheItc } from '../../../services/access.js';
import { rowsOf, viewBoard, type Board, type BoardRow } from '../../../services/board/board.js';
import { chosenLines, type BoardChoices } from '../../../services/board/choosing.js';
import { resultOfBoard } from '../../../services/board/export.js';
import type { Line } from '../../../services/board/lines.js';
import { isRound, keyOfRound, type RoundLine } from '../../../services/board/rounds.js';
import { rendered } from '../../../services/showing/renderings.js';
import { sendFile } from '../../http.js';
import { AS_TYPED, Here, hrefOf, swapping } from '../parts/address.js';
import { Badge, Callout, Empty, Unseen } from '../parts/basics.js';
import { Choice, Field } from '../parts/forms.js';
import { LIVE } from '../parts/layout.js';
import { Tabs } from '../parts/navigation.js';
import { PACE_TONES, PHASE_STATES } from '../parts/pace.js';
import { Pager } from '../parts/pager.js';
import { Formats } from '../parts/result.js';
import { SortHead } from '../parts/sorting.js';
import type { Page, Site, Visit } from '../site.js';
import { Chart } from './chart.js';
import { Row } from './row.js';

const STEM = 'board';
/** An ITC's districts fit on one. */
const DISTRICTS_PER_PAGE = 100;
const ALWAYS_COUNTED: readonly Pace[] = ['late', 'at-risk', 'on-track', 'closed'];

function choicesOf({ param }: Visit): BoardChoices {
  return { search: param('q'), pace: param('status'), waiting: param('waiting'), sort: param('sort') };
}

function noteOn({ open, flagged, isAhead }: RoundLine): string {
  if (open > 0) return ` (${open} open)`;
  return flagged > 0 ? ' (to look into)' : isAhead ? ' (not started)' : '';
}

/** Those with work or trouble in them are tabs, and the finished ones are folded away. */
function Rounds({ round: shown, rounds }: Board): VNode {
  const tabOf = (round: RoundLine): [string, string, boolean] => [
    `${round.title}, ${round.period}${noteOn(round)}`,
    hrefOf({ path: '/board', query: { round: keyOfRound(round) } }),
    isRound(round, shown),
  ];
  const isCurrent = (round: RoundLine): boolean => noteOn(round) !== '' || isRound(round, shown);
  const others = rounds.filter((round) => !isCurrent(round));
  return (
    <>
      <Tabs label="Closes under way" tabs={rounds.filter(isCurrent).map(tabOf)} />
      {others.length > 0 && (
        <details class="more" id="other-rounds">
          <summary>Other periods</summary>
          <Tabs label="Other periods" tabs={others.map(tabOf)} />
        </details>
      )}
    </>
  );
}

function Counts({ lines, chosen }: { lines: readonly Line[]; chosen: string }): VNode {
  const here = useContext(Here);
  const counts = (Object.keys(PACES) as Pace[])
    .map((pace) => ({ pace, count: lines.filter((line) => line.pace === pace).length }))
    .filter(({ pace, count }) => count > 0 || ALWAYS_COUNTED.includes(pace));
  return (
    <div class="counts">
      {counts.map(({ pace, count }) => (
        <a
          id={`count-${pace}`}
          class={PACE_TONES[pace]}
          href={hrefOf(here, { status: pace === chosen ? '' : pace, page: '' })}
          aria-current={pace === chosen ? 'true' : undefined}
        >
          <b>{count}</b> <span>{PACES[pace]}</span>
        </a>
      ))}
    </div>
  );
}

function Filters({ board, choices }: { board: Board; choices: BoardChoices }): VNode {
  const orders = {
    district: 'Name',
    status: 'Status',
    progress: 'Least done',
    '-progress': 'Most done',
    waiting: 'Longest wait',
  };
  return (
    <form
      method="get"
      action="/board"
      class="filters"
      id="filters"
      {...swapping(LIVE, '/board')}
      {...AS_TYPED}
    >
      <input type="hidden" name="round" value={keyOfRound(board.round)} />
      <Field label="Find a district" name="q" id="q" type="search" value={choices.search} optional />
      <Choice
        label="Status"
        name="status"
        id="status"
        value={choices.pace}
        options={[['', 'Any'], ...Object.entries(PACES)]}
      />
      <Choice
        label="Waiting for"
        name="waiting"
        id="waiting"
        value={choices.waiting}
        options={[['', 'Anyone'], ...OWNERS.map((owner) => [owner, ROLE_NAMES[owner]] as const)]}
      />
      <Choice
        label="Sort by"
        name="sort"
        id="sort"
        value={choices.sort}
        options={Object.entries({
          ...orders,
          ...(choices.sort && !(choices.sort in orders) && { [choices.sort]: 'The chosen column' }),
        })}
      />
      <button class="second unscripted">Show</button>
    </form>
  );
}

function Districts({ board, rows, sort }: { board: Board; rows: readonly BoardRow[]; sort: string }): VNode {
  const here = useContext(Here);
  const head = (name: string, label: string): VNode => (
    <SortHead
      id={`by-${name}`}
      label={label}
      name={name}
      sort={sort}
      linkTo={(next) => ({ href: hrefOf(here, { sort: next, page: '' }) })}
    />
  );
  return (
    <table class="stacks board">
      <thead>
        <tr>
          {head('district', 'District')}
          {head('status', 'Status')}
          <th scope="col">
            <Unseen>Phases</Unseen>
            <ol class="track heads" aria-hidden="true">
              {board.phases.map((title) => (
                <li>{title}</li>
              ))}
            </ol>
          </th>
          {head('waiting', 'Waiting for')}
          <th scope="col">Readiness</th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <Row row={row} board={board} />
        ))}
      </tbody>
    </table>
  );
}

const boardPage: Page = async (visit) => {
  const { services, person, param } = visit;
  const board = await viewBoard(services, person, param('round'));
  const { round, progress, mailTrouble } = board;
  if (board.lines.length === 0) {
    const body = (
      <Empty title="There are no districts yet.">
        {runsTheItc(person) ? <a href="/set-up">Set up your ITC</a> : 'Ask your ITC for a role in yours.'}
      </Empty>
    );
    return { title: 'Board', body };
  }
  const choices = choicesOf(visit);
  const shown = pageAmong(chosenLines(board.lines, choices), Number(param('page')), DISTRICTS_PER_PAGE);
  const rows = await rowsOf(services, board, shown.rows);
  const query = {
    round: keyOfRound(round),
    q: choices.search,
    status: choices.pace,
    waiting: choices.waiting,
    sort: choices.sort,
  };
  return {
    title: 'Board',
    live: 'watched',
    body: (
      <>
        <Rounds {...board} />
        {mailTrouble && (
          <Callout tone="warn">
            Mail is held up: {counted(mailTrouble.letters, 'message')}. Closebell keeps trying.{' '}
            <a href="/mail">See why</a>
          </Callout>
        )}
        {round.closes === 0 && isOfTheItc(person) && (
          <Callout tone="plain">
            No district has started this close. <a href="/queue#start">Start it for all of them</a>
          </Callout>
        )}
        <div class="overview">
          <Counts lines={board.lines} chosen={choices.pace} />
          {progress && <Chart progress={progress} lines={board.lines} />}
        </div>
        {board.lines.length > 1 && <Filters board={board} choices={choices} />}
        {rows.length === 0 ? (
          <Empty title="No district fits those choices.">
            <a href={hrefOf({ path: '/board', query: { round: query.round } })}>Show them all</a>
          </Empty>
        ) : (
          <Districts board={board} rows={rows} sort={choices.sort} />
        )}
        {shown.pages > 1 && (
          <Pager
            id="districts"
            shown={shown}
            of={board.lines.length}
            noun="district"
            linkTo={(page) => ({ href: hrefOf({ path: '/board', query }, page) })}
          />
        )}
        <div class="foot">
          <p class="facts">
            <span>Phases:</span>
            {Object.values(PHASE_STATES).map(([words, tone]) => (
              <Badge tone={tone}>{words}</Badge>
            ))}
          </p>
          <Formats path="/board" stem={STEM} query={hrefOf({ path: '', query })} />
        </div>
      </>
    ),
  };
};

export function boardRoutes(site: Site): void {
  site.page('/board', boardPage);
  site.route('GET', '/board/files/:name', async (visit, _, reply) => {
    const board = await viewBoard(visit.services, visit.person, visit.param('round'));
    const result = resultOfBoard(
      board,
      await rowsOf(visit.services, board, chosenLines(board.lines, choicesOf(visit))),
    );
    return sendFile(
      reply,
      await rendered(visit.services, [{ stem: STEM, result }], 'The Board', visit.param('name')),
    );
  });
}
