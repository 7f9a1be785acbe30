import { capitalized } from '../shown.js';
import { WORDINGS } from './wordings.generated.js';

/** What is said once above the findings that share a code. */
export interface Cause {
  readonly title: string;
  readonly remedy: string | null;
}

const CAUSES = new Map<string, Cause>(
  WORDINGS.flatMap((wording) => Object.entries(wording)).map(([code, [title, remedy]]) => [
    code,
    { title, remedy },
  ]),
);

/** An ITC's own kind of step may give any code, which is then put in words as it stands. */
export function causeOf(code: string): Cause {
  return CAUSES.get(code) ?? { title: capitalized(code.replace(/[-_\s]+/g, ' ').trim()), remedy: null };
}
