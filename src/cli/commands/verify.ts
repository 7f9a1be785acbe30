import { counted } from '../../domain/shown.js';
import { withBackup } from '../../store/backup/file.js';
import { adoptUnlinked, verify as verifyStore, type Verdict } from '../../store/upkeep/verify.js';
import { DataFolder } from '../embedded/data-folder.js';
import { storeAt } from '../installation/database.js';
import { findExisting } from '../installation/existing.js';
import { keysInFile } from '../installation/keys.js';
import type { JsonOutputs } from '../json-outputs.js';
import { EXIT, print, progress } from '../output/output.js';
import { withUndo } from '../undo-list.js';

export interface VerifyOptions {
  readonly data: string;
  readonly against?: string;
  readonly keyFile?: string;
  readonly adopt?: boolean;
  readonly json?: boolean;
}

export function report(verdict: Verdict, json = false): number {
  const { closes, entries, files, problems } = verdict;
  const lines = [
    ...problems,
    `Checked ${counted(closes, 'close')}, ${counted(entries, 'record')} and ${counted(files, 'stored file')}.`,
    problems.length === 0 ? 'All of it is intact.' : `Found ${counted(problems.length, 'problem')}.`,
  ];
  print(json ? JSON.stringify(verdict satisfies JsonOutputs['verify']) : lines.join('\n'));
  return problems.length === 0 ? EXIT.fine : EXIT.errorsFound;
}

export function verify({ data, against, keyFile, adopt, json }: VerifyOptions): Promise<number> {
  return withUndo(async (undo) => {
    const { url, keys } = await findExisting(await DataFolder.open(data), process.env, undo);
    const heads =
      against === undefined
        ? {}
        : await withBackup(
            against,
            [...keys, ...(keyFile ? await keysInFile(keyFile) : [])],
            async (backup) => {
              await backup.readThrough(progress);
              return backup.contents.heads;
            },
          );
    const store = await storeAt(url, keys, undo);
    if (adopt) await adoptUnlinked(store);
    return report(await verifyStore(store, heads, progress), json);
  });
}
