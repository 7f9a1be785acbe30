import { BadInput } from '../../domain/bad-input.js';
import { numberOf } from '../../domain/checklist/definition.js';
import { PACES } from '../../domain/checklist/pace.js';
import { ROLE_NAMES } from '../../domain/checklist/roles.js';
import { isStopped } from '../../domain/checklist/step-lines.js';
import { dayInOhio, spoken, spokenTime } from '../../domain/day.js';
import { column, table } from '../../domain/result.js';
import { capitalized, counted } from '../../domain/shown.js';
import { oneLine, tableLines } from '../../formats/results/text.js';
import { checked, irnField } from '../../services/fields.js';
import { accessIn, hasToken, type ServerFlags } from '../client/access.js';
import {
  districtStatus,
  numbersOf,
  type CloseStatus,
  type DistrictSeen,
  type DistrictStatus,
} from '../client/standing.js';
import { seenByApi } from '../client/status-by-api.js';
import { DataFolder } from '../embedded/data-folder.js';
import type { JsonOutputs } from '../json-outputs.js';
import { USUAL_DATA_FOLDER } from '../options.js';
import { print, printJson } from '../output/output.js';

export interface StatusFlags extends ServerFlags {
  readonly district?: string;
  readonly data?: string;
  readonly json?: boolean;
}

/** The server's own machine has `CLOSEBELL_URL` too, so it is a token or `--url` that asks for the API. */
async function seenWith(flags: StatusFlags, irn: string | null): Promise<DistrictSeen[]> {
  const { env } = process;
  if (flags.data !== undefined && (flags.url ?? flags.tokenFile) !== undefined)
    throw new BadInput('--data reads the data folder itself, so it takes no --url or --token-file.');
  if (flags.data === undefined && (flags.url !== undefined || hasToken(flags, env)))
    return seenByApi(await accessIn(flags, env), irn);
  const folder = await DataFolder.open(flags.data ?? (env.CLOSEBELL_DATA || USUAL_DATA_FOLDER));
  if (flags.data === undefined && !env.DATABASE_URL && !(await folder.secretsIfAny()))
    throw new BadInput(
      "Give Closebell's address with --url and a token in CLOSEBELL_TOKEN, or on its own machine name its data folder with --data.",
    );
  return (await import('../client/status-in-store.js')).seenInStore(folder, irn);
}

function ageOf({ books }: DistrictStatus): string {
  if (!books) return 'None';
  return books.days_old > 0 ? `${counted(books.days_old, 'day')} old` : "Today's";
}

function overview(districts: readonly DistrictStatus[]): string[] {
  const rows = districts.flatMap((district) =>
    (district.closes.length > 0 ? district.closes : [null]).map((close) => ({ district, close })),
  );
  return tableLines(
    table('closes', 'The closes under way', rows, {
      irn: column.text('IRN', ({ district }) => district.irn),
      name: column.text('District', ({ district }) => district.name),
      books: column.text('Books', ({ district }) => ageOf(district)),
      close: column.text('Close', ({ close }) => (close ? `${close.checklist} ${close.period}` : 'None')),
      pace: column.text('Standing', ({ close }) => close && PACES[close.pace]),
      done: column.text('Done', ({ close }) => close && `${close.counts.finished} of ${close.counts.steps}`),
      overdue: column.number('Overdue', ({ close }) => close?.counts.overdue ?? null),
      blocked: column.text('Blocked at', ({ close }) => close && numbersOf(close.steps.filter(isStopped))),
      who: column.text('Waiting for', ({ close }) =>
        close?.waiting_for.map((role) => ROLE_NAMES[role]).join(', '),
      ),
    }),
  );
}

function closeInFull({ checklist, period, pace, why, counts, steps }: CloseStatus): string[] {
  const title = `${checklist} ${period}: ${PACES[pace]}${why && ` (${why})`}. ${counts.finished} of ${counts.steps} steps are done.`;
  const open = steps.filter(({ status }) => status !== 'pending');
  const behind = steps.filter(({ number }) => !open.some((step) => step.number === number));
  const lines = tableLines(
    table('steps', title, open, {
      number: column.text('Step', numberOf),
      title: column.text('Title', (step) => step.title),
      status: column.text('Status', ({ status }) => capitalized(status.replace('-', ' '))),
      who: column.text('Waiting for', ({ waiting_for: role }) => role && ROLE_NAMES[role]),
      due: column.text('Due', ({ due, overdue }) => `${spoken(due)}${overdue ? ', overdue' : ''}`),
    }),
  );
  return [
    '',
    ...lines,
    ...(behind.length > 0 ? [`Overdue, and waiting their turn: ${numbersOf(behind)}.`] : []),
  ];
}

function inFull(district: DistrictStatus): string[] {
  const { irn, name, books, closes } = district;
  return [
    `${name} (${irn})`,
    books
      ? `Books as of ${spoken(books.as_of)} (${ageOf(district).toLowerCase()}), imported ${spokenTime(new Date(books.imported_at))}.`
      : 'No books have been imported.',
    ...(closes.length > 0 ? closes.flatMap(closeInFull) : ['No close is under way.']),
  ];
}

export async function status(flags: StatusFlags): Promise<void> {
  const irn = flags.district === undefined ? null : checked(irnField, flags.district);
  const today = dayInOhio(new Date());
  const districts = (await seenWith(flags, irn)).map((seen) => districtStatus(seen, today));
  if (flags.json) printJson({ districts } satisfies JsonOutputs['status']);
  else if (districts.length === 0) print('There is no district that you may see.');
  else
    print((districts.length === 1 ? districts.flatMap(inFull) : overview(districts)).map(oneLine).join('\n'));
}
