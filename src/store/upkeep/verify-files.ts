import type { Progress } from '../../domain/progress.js';
import { Damaged, digestOf, unseal } from '../sealed/sealing.js';
import type { Transaction } from '../store.js';

/** The keys under which events, results, remarks and indexes of tables name a stored file. */
const NAMING = ['said', 'result', 'signed', 'options', 'failure', 'blob', 'parts'];

/** An agency's file or a piece of evidence names no other, whatever it holds. */
type Named = string | { readonly leaf: string };

/** @param under the key that the value is under */
export function filesNamedIn(value: unknown, under = ''): Named[] {
  if (typeof value === 'string') return NAMING.includes(under) && /^[0-9a-f]{64}$/.test(value) ? [value] : [];
  if (typeof value !== 'object' || value === null) return [];
  if (Array.isArray(value)) return value.flatMap((part) => filesNamedIn(part, under));
  if (under === 'files' || under === 'evidence')
    return 'digest' in value ? [{ leaf: String(value.digest) }] : [];
  // What is in the books, and in a result's tables, is the district's text.
  return Object.entries(value).flatMap(([key, part]) =>
    key === 'columns' || key === 'rows' ? [] : filesNamedIn(part, key),
  );
}

/** Opens every stored file, and finds those that something names but that are not there. */
export class StoredFiles {
  /** By digest, the first thing that was seen to name it. */
  readonly #expected = new Map<string, { place: string; isLeaf: boolean }>();

  private constructor(
    private readonly tx: Transaction,
    private readonly key: Buffer,
    private readonly stored: ReadonlySet<string>,
  ) {}

  static async open(tx: Transaction, key: Buffer): Promise<StoredFiles> {
    const rows = await tx.blob.findMany({ select: { digest: true } });
    return new StoredFiles(tx, key, new Set(rows.map(({ digest }) => digest)));
  }

  get count(): number {
    return this.stored.size;
  }

  expect(files: readonly (Named | null)[], place: string): void {
    for (const file of files.filter((one) => one !== null)) {
      const digest = typeof file === 'string' ? file : file.leaf;
      if (!this.#expected.has(digest)) this.#expected.set(digest, { place, isLeaf: digest !== file });
    }
  }

  async problems(progress?: Progress): Promise<string[]> {
    let opened = 0;
    const open = (digest: string): Promise<Buffer | null> => {
      progress?.('Checking the stored files', opened++, this.count);
      return this.#open(digest);
    };
    await this.#expectThoseOfRows();
    const problems: string[] = [];
    // A map visits what is added while it is being walked.
    for (const [digest, { place, isLeaf }] of this.#expected) {
      const bytes = this.stored.has(digest) ? await open(digest) : undefined;
      if (!bytes)
        problems.push(
          `${place}: the stored file ${digest} ${bytes === null ? 'has been changed' : 'is missing'}.`,
        );
      else if (!isLeaf) this.expect(filesNamedIn(JSON.parse(bytes.toString())), place);
    }
    for (const digest of this.stored)
      if (!this.#expected.has(digest) && !(await open(digest)))
        problems.push(`The stored file ${digest} has been changed.`);
    return problems;
  }

  async #expectThoseOfRows(): Promise<void> {
    const { tx } = this;
    for (const { irn, asOf, tables } of await tx.snapshot.findMany())
      this.expect(filesNamedIn(tables), `The books of ${irn} as of ${asOf}`);
    for (const act of await tx.act.findMany()) {
      const { result, rows, edits, drift, notLoaded, settled, combined } = act;
      this.expect(
        [result, rows, edits, drift, notLoaded, settled, combined],
        `${act.name} of ${act.irn}, ${act.period}`,
      );
    }
    for (const { irn, content } of await tx.emisEntry.findMany())
      this.expect([content], `An EMIS record of ${irn}`);
    for (const { irn, report } of await tx.rehearsal.findMany())
      this.expect([report], `A rehearsal of ${irn}`);
    for (const { closeId, content } of await tx.enteredFigures.findMany())
      this.expect([content], `Last year's figures in the close ${closeId}`);
  }

  async #open(digest: string): Promise<Buffer | null> {
    const { sealed } = await this.tx.blob.findUniqueOrThrow({ where: { digest } });
    const bytes = await unseal(this.key, digest, sealed).catch((cause: unknown) => {
      if (cause instanceof Damaged) return null;
      throw cause;
    });
    return bytes && digestOf(bytes) === digest ? bytes : null;
  }
}
