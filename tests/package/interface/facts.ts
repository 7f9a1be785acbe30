/**
 * A fact is a line: a path, with ` > ` between its parts, and perhaps one of these.
 *
 *     PATH = VALUE          a type, or one of the values that it may have
 *     PATH (required)       the caller must give it
 *     PATH (may be ...)     the caller, who reads it, must allow for that
 *
 * A line in brackets is a burden on the caller, and every other line is a promise.
 */

/** Whether the caller gives a value to Closebell, or reads one from it. */
export type Side = 'given' | 'read';

const BURDEN = / \((required|may be \w+)\)$/;

export function keyFacts(path: string, side: Side, isOptional: boolean) {
  if (side === 'given') return isOptional ? [path] : [path, `${path} (required)`];
  return isOptional ? [path, `${path} (may be absent)`] : [path];
}

/** A type by its name, or `null`. */
export function typeFact(path: string, side: Side, type: string) {
  return side === 'read' && ['null', 'undefined'].includes(type)
    ? `${path} (may be ${type})`
    : `${path} = ${type}`;
}

export const valueFact = (path: string, value: unknown) => `${path} = ${JSON.stringify(value)}`;

/** The paths that a fact is under, its own included. */
function pathsOf(fact: string) {
  const parts = fact.replace(BURDEN, '').split(' = ')[0].split(' > ');
  return parts.map((_, at) => parts.slice(0, at + 1).join(' > '));
}

/** Sorted, and without the lines that a longer one implies. */
export function tidy(facts: readonly string[]) {
  const implied = new Set(facts.flatMap((fact) => pathsOf(fact).filter((path) => path !== fact)));
  return [...new Set(facts)].filter((fact) => !implied.has(fact)).sort();
}

const withPaths = (facts: readonly string[]) => new Set(facts.flatMap((fact) => [fact, ...pathsOf(fact)]));

/** What would stop a program that was written against `before`. */
export function breaksOf(before: readonly string[], now: readonly string[]) {
  const [had, has] = [withPaths(before), withPaths(now)];
  const isKept = (fact: string) => has.has(fact) || has.has(fact.replace(/ = ".*"$/, ' = string'));
  const gone = before.flatMap((fact) => {
    const lost = pathsOf(fact).find((path) => !has.has(path));
    return lost ?? (BURDEN.test(fact) || isKept(fact) ? [] : fact);
  });
  // What a new thing requires is no burden on those who have never used it.
  const wasPlain = (path: string) =>
    before.some((fact) => fact.startsWith(`${path} = `)) &&
    !before.some((fact) => fact.startsWith(`${path} > `));
  const burdens = now.filter((fact) => {
    if (!BURDEN.test(fact) || had.has(fact)) return false;
    const [holder, own] = pathsOf(fact).slice(-2);
    return fact.endsWith('(required)') ? had.has(holder) && !wasPlain(holder) : had.has(own);
  });
  return [
    ...[...new Set(gone)].map((fact) => `gone: ${fact}`),
    ...burdens.map((fact) => `new burden: ${fact}`),
  ];
}
