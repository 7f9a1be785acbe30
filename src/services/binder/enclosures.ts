import { setImmediate as breathe } from 'node:timers/promises';
import { numberOf } from '../../domain/checklist/definition.js';
import type { FrozenStep } from '../../domain/checklist/freeze.js';
import { valuesOf, type StoredResult } from '../../domain/result.js';
import type { ListedFile } from '../../formats/binder/outline.js';
import type { Packed } from '../../formats/binder/zip.js';
import { csvInParts } from '../../formats/results/csv.js';
import { UTF8_MARK } from '../../formats/text.js';
import { getResult } from '../../store/closes/results.js';
import { getBytes } from '../../store/sealed/blobs.js';
import { digestOf } from '../../store/sealed/sealing.js';
import type { Store } from '../../store/store.js';
import type { TrailLine } from '../closes/trail.js';
import { plainFileName } from '../fields.js';
import { mayHave } from '../showing/whole-ssns.js';
import type { CloseRecord } from './record.js';

export interface Enclosure extends ListedFile {
  /** Null for one that is left out. */
  readonly read: Packed['read'] | null;
}

/** A result without the rows of its tables, and where the ZIP has all of it. */
export interface Figures extends Pick<StoredResult, 'title' | 'summary' | 'options' | 'totals' | 'findings'> {
  readonly tables: readonly { readonly title: string; readonly rows: number }[];
  /** Null if it has nothing but words and files. */
  readonly sheet: Enclosure | null;
  /** The sheet is that of another result, whose figures are the same. */
  readonly repeats: boolean;
  readonly files: readonly (Enclosure & { readonly provisional: string | null })[];
}

type StoredFile = Pick<ListedFile, 'digest' | 'size'> & Parameters<typeof mayHave>[1] & { name: string };

const LEFT_OUT =
  'Left out of the ZIP: it holds SSNs, and the role of whoever made this binder does not call for them.';

/** Windows takes these for devices, whatever follows the dot. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)/i;

function folderOf(step: FrozenStep | undefined): string {
  return step ? `${numberOf(step).replace(/^\d(?!\d)/, '0$&')}-${step.id}` : 'close';
}

/** The files of a binder, each at a path of its own. People's names for files are kept in folders that hold no other folder. */
export class Enclosures {
  private readonly byPath = new Map<string, Enclosure>();
  private readonly sheets = new Map<string, Enclosure>();
  private readonly results = new Map<string, Figures>();
  private readonly folders = new Map<string, number>();

  constructor(
    private readonly store: Store,
    private readonly record: CloseRecord,
  ) {
    // Of two files with one name, the first to be attached keeps it.
    for (const line of record.lines) this.evidenceOf(line);
    for (const { version, name, text } of record.checklistFiles) {
      const bytes = Buffer.from(record.mask(text ?? ''));
      this.place('checklist', `version-${version}-${name}`, {
        size: bytes.length,
        digest: digestOf(bytes),
        note: null,
        read: () => bytes,
      });
    }
  }

  get all(): Enclosure[] {
    return [...this.byPath.values()];
  }

  /** What was attached along with a line of the trail. */
  evidenceOf({ step, what, remark }: TrailLine): Enclosure | null {
    if (!remark?.evidence) return null;
    const folder = folderOf(this.record.steps.find(({ id }) => id === step));
    const within = what.type === 'filing-confirmed' ? 'receipts' : 'evidence';
    return this.stored(`${folder}/${within}`, { ...remark.evidence, purpose: 'evidence' });
  }

  /**
   * Encloses a result, unless the step's folder has it already.
   * @param within names a numbered folder, for any result but the one that the step shows now
   */
  async figuresOf(step: FrozenStep, id: string, within?: string): Promise<Figures> {
    const seen = this.results.get(`${step.id}/${id}`);
    if (seen) return seen;
    const result = await this.open(id);
    const values = digestOf(JSON.stringify(valuesOf(result)));
    const print = JSON.stringify([step.id, result.title, values, result.files.map(({ digest }) => digest)]);
    // Figures that are signed are looked for at their own step, even if a trial gave the same.
    const isSigned =
      within === undefined && this.record.close.state.plan.some(({ signs }) => signs === step.id);
    const same = isSigned ? undefined : this.sheets.get(values);
    const figures =
      this.results.get(print) ?? (await this.enclose(this.folderFor(step, within), result, same));
    this.results.set(print, figures).set(`${step.id}/${id}`, figures);
    // Only figures that stand are referred to. Two empty reports are alike by chance, and neither repeats the other.
    if (within === undefined && figures.sheet && figures.tables.some(({ rows }) => rows > 0))
      this.sheets.set(values, figures.sheet);
    return figures;
  }

  /** Encloses a result whole, whatever else has the same figures. */
  async copyOf(step: FrozenStep, id: string, within: string): Promise<Figures> {
    return this.enclose(this.folderFor(step, within), await this.open(id));
  }

  private folderFor(step: FrozenStep, within?: string): string {
    if (within === undefined) return folderOf(step);
    const stem = `${folderOf(step)}/${within}`;
    const number = (this.folders.get(stem) ?? 0) + 1;
    this.folders.set(stem, number);
    return `${stem}-${number}`;
  }

  /** Messages may quote the name of a file that a person supplied. */
  private async open(id: string): Promise<StoredResult> {
    const [result, { mask }] = [await getResult(this.store, id), this.record];
    await breathe();
    const findings = result.findings.map((finding) => ({ ...finding, message: mask(finding.message) }));
    return { ...result, findings, summary: result.summary && mask(result.summary) };
  }

  private async enclose(folder: string, result: StoredResult, same?: Enclosure): Promise<Figures> {
    const { title, summary, options, totals, findings, tables, files } = result;
    const hasFigures = totals.length + findings.length + tables.length > 0;
    const sheet = same ?? (hasFigures ? await this.sheetOf(folder, result) : null);
    return {
      title,
      summary,
      options,
      totals,
      findings,
      sheet,
      repeats: same !== undefined,
      tables: tables.map((table) => ({ title: table.title, rows: table.rows.length })),
      files: files.map((file) => ({
        ...this.stored(`${folder}/files`, file),
        provisional: file.provisional,
      })),
    };
  }

  private async sheetOf(folder: string, result: StoredResult): Promise<Enclosure> {
    const parts = [Buffer.from(UTF8_MARK)];
    for (const part of csvInParts(result, this.record.close.district.name)) {
      parts.push(Buffer.from(part));
      await breathe();
    }
    const bytes = Buffer.concat(parts);
    const facts = { size: bytes.length, digest: digestOf(bytes), note: null };
    return this.place(folder, 'figures.csv', { ...facts, read: () => bytes });
  }

  private stored(folder: string, file: StoredFile): Enclosure {
    const { name, size, digest } = file;
    const contents = mayHave(this.record.actor, file)
      ? { note: null, read: () => getBytes(this.store, digest) }
      : { note: LEFT_OUT, read: null };
    return this.place(folder, this.record.mask(name), { size, digest, ...contents });
  }

  /** Windows and macOS ignore letter case, and Windows a dot at the end. The same bytes under one name are kept once. */
  private place(folder: string, wanted: string, file: Omit<Enclosure, 'path'>): Enclosure {
    const name = plainFileName(wanted)
      .replace(/[. ]+$/, '_')
      .replace(DEVICE, '_$&');
    for (let copy = 1; ; copy++) {
      const path = `${folder}/${copy === 1 ? name : name.replace(/(\.\w+)?$/, ` (${copy})$1`)}`;
      const there = this.byPath.get(path.toLowerCase()) ?? { ...file, path };
      this.byPath.set(path.toLowerCase(), there);
      if (there.digest === file.digest) return there;
    }
  }
}
