import { capitalized } from '../shown.js';
import { SUBJECTS } from './subjects.js';

/** What is said once above the findings that share a code. */
export interface Cause {
  readonly title: string;
  readonly remedy: string | null;
}

const CAUSES = new Map<string, Cause>(
  SUBJECTS.flatMap((subject) => Object.entries(subject)).map(([code, [title, remedy]]) => [
    code,
    { title, remedy },
  ]),
);

/** An ITC's own kind of step may give any code, which is then put in words as it stands. */
export function causeOf(code: string): Cause {
  return CAUSES.get(code) ?? { title: capitalized(code.replace(/[-_\s]+/g, ' ').trim()), remedy: null };
}
