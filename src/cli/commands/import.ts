import { z } from 'zod';
import { BadInput } from '../../domain/bad-input.js';
import { spoken } from '../../domain/day.js';
import { counted } from '../../domain/shown.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { filesAt } from '../../formats/books/from-disk.js';
import { irnOfBooks } from '../../formats/books/whose.js';
import { oneLine } from '../../formats/results/text.js';
import { checked, dayField, irnField } from '../../services/fields.js';
import { accessIn, type ServerFlags } from '../client/access.js';
import { ask, type Upload } from '../client/api.js';
import { districtAmong } from '../client/districts.js';
import type { JsonOutputs } from '../json-outputs.js';
import { EXIT, Failure, print, printJson, progress, say } from '../output/output.js';

export interface ImportFlags extends ServerFlags {
  readonly books: string;
  readonly district?: string;
  readonly asOf?: string;
  readonly keepOthers?: boolean;
  readonly accept?: readonly string[];
  readonly acceptAll?: boolean;
  readonly dryRun?: boolean;
  readonly quiet?: boolean;
  readonly json?: boolean;
}

type Answer = JsonOutputs['import'];

const districtsShape = z.array(z.object({ irn: z.string(), name: z.string() }));
const previewShape = z.object({
  as_of: z.string(),
  sources: z.array(z.object({ table: z.string().nullable(), rows: z.number().nullable() })),
  ignored: z.array(z.string()),
  findings: z.array(z.object({ message: z.string() })),
});
const snapshotShape = z.object({ id: z.number() });

/** With one district there is no need to look: the server refuses another's books, and has the mappings to read them. */
async function irnFor(
  files: readonly SuppliedFile[],
  districts: readonly { irn: string }[],
): Promise<string> {
  const irn = districts.length === 1 ? districts[0]?.irn : await irnOfBooks(files);
  if (irn) return irn;
  throw new BadInput('These files do not say whose books they are. Name the district with --district.');
}

function uploadOf(files: readonly SuppliedFile[], sending: string, waiting: string): Upload {
  return { files, onSent: (sent, of) => (sent < of ? progress(sending, sent, of) : progress(waiting)) };
}

function textOf({ outcome, district, as_of, rows, warnings, ignored }: Answer, name: string): string {
  const all = Object.values(rows).reduce((sum, count) => sum + count, 0);
  const books = `the books of ${name} (${district}) as of ${spoken(as_of)}: ${counted(all, 'row')} in ${counted(Object.keys(rows).length, 'table')}`;
  const lines = {
    imported: [`Imported ${books}.`],
    'dry-run': [`This was a dry run. Closebell would import ${books}.`],
    held: [
      `Nothing was imported. A person must look at ${books}.`,
      'Mend the export; or if it is right, import it on the pages, or send it again with --accept and words from each warning.',
    ],
  }[outcome];
  return [
    ...lines,
    ...warnings.map(({ message, accepted }) => `  ${accepted ? 'Accepted' : 'Warning'}: ${message}`),
    ...ignored.map((line) => `  Not read: ${line}`),
  ]
    .map(oneLine)
    .join('\n');
}

/** The API imports whatever can be read. So the books are previewed first, and held where the pages would ask a person. */
export async function send(flags: ImportFlags): Promise<number> {
  const wanted = flags.district === undefined ? null : checked(irnField, flags.district);
  const query = new URLSearchParams(flags.keepOthers ? { keep_others: 'Y' } : {});
  if (flags.asOf !== undefined) query.set('as_of', checked(dayField, flags.asOf));
  const expected = (flags.accept ?? []).map((words) => words.trim().toLowerCase());
  if (expected.includes('')) throw new BadInput('--accept needs some words of the warning that it is for.');
  const access = await accessIn(flags, process.env);

  progress(`Opening ${flags.books}`);
  const files = await filesAt(flags.books);
  progress(`Calling ${access.url}`);
  const districts = await ask(access, '/districts', districtsShape);
  const { irn, name } = districtAmong(districts, wanted ?? (await irnFor(files, districts)));
  const path = `/districts/${irn}/books`;
  const checking = uploadOf(files, 'Sending the books to be checked', 'Closebell is checking the books');
  const preview = await ask(access, `${path}/preview?${query.toString()}`, previewShape, checking);

  const warnings = preview.findings.map(({ message }) => ({
    message,
    accepted: flags.acceptAll === true || expected.some((words) => message.toLowerCase().includes(words)),
  }));
  const isHeld = warnings.some(({ accepted }) => !accepted);
  // Midnight may pass between the two.
  query.set('as_of', preview.as_of);
  const importing = uploadOf(files, 'Sending the books', 'Closebell is importing the books');
  const snapshot =
    isHeld || flags.dryRun
      ? null
      : await ask(access, `${path}?${query.toString()}`, snapshotShape, importing).catch((cause: unknown) => {
          if (!(cause instanceof Failure) || cause.status === EXIT.notAllowed) throw cause;
          const unsure = 'The books may or may not have been imported. It is safe to send them again.';
          throw new Failure(cause.status, cause.message, unsure);
        });

  const read = preview.sources.flatMap(({ table, rows }) => (table ? [[table, rows ?? 0] as const] : []));
  const answer: Answer = {
    outcome: isHeld ? 'held' : snapshot ? 'imported' : 'dry-run',
    district: irn,
    as_of: preview.as_of,
    snapshot: snapshot?.id ?? null,
    rows: Object.fromEntries(read),
    warnings,
    ignored: preview.ignored,
  };
  if (flags.json) printJson(answer);
  // A job that keeps the answer in a file must still get its mail.
  if (isHeld) say(textOf(answer, name));
  else if (!flags.json && !flags.quiet) print(textOf(answer, name));
  return isHeld ? EXIT.errorsFound : EXIT.fine;
}
