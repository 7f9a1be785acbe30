import { counted } from '../../domain/shown.js';
import { oneLine } from '../../formats/results/text.js';
import { runChecks, type Checked } from '../doctor/check.js';
import { CHECKS } from '../doctor/checks.js';
import { Site } from '../doctor/site.js';
import { DataFolder } from '../embedded/data-folder.js';
import type { JsonOutputs } from '../json-outputs.js';
import { EXIT, print, printJson, progress } from '../output/output.js';

export interface DoctorFlags {
  readonly data: string;
  readonly timeout: number;
  readonly tryDelivery?: boolean;
  readonly json?: boolean;
}

const WORDS = { ok: 'ok', warning: 'warning', failed: 'FAILED', skipped: 'skipped' };
const MARGIN = 9;

function linesOf({ status, title, found, fix, said }: Checked): string[] {
  const under = [fix && `To fix: ${fix}`, said && `It said: ${said}`].filter((line) => line !== undefined);
  return [
    `${WORDS[status].padEnd(MARGIN)}${title}: ${found}`,
    ...under.map((line) => ' '.repeat(MARGIN + 2) + line),
  ];
}

export async function doctor({ data, timeout, tryDelivery, json }: DoctorFlags): Promise<number> {
  progress('Checking the servers');
  const checks = await runChecks(
    CHECKS,
    new Site(await DataFolder.open(data), process.env, timeout, tryDelivery),
  );
  const count = (wanted: Checked['status']): number =>
    checks.filter(({ status }) => status === wanted).length;
  const ok = count('failed') === 0;
  const verdict = `${ok ? 'Nothing' : counted(count('failed'), 'check')} failed, with ${counted(count('warning'), 'warning')} and ${count('skipped')} not checked.`;
  if (json) printJson({ ok, checks } satisfies JsonOutputs['doctor']);
  else print([...checks.flatMap(linesOf).map(oneLine), '', verdict].join('\n'));
  return ok ? EXIT.fine : EXIT.errorsFound;
}
