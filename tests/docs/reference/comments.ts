import { readFileSync } from 'node:fs';
import { parseSync } from 'oxc-parser';

/** A source file's doc comments, each with the names that lead to what it describes: `TABLES`, `jobs`, `job`. */
export function commentsIn(file: string) {
  const source = readFileSync(file, 'utf8');
  const { program, comments } = parseSync(file, source);
  const byStart = new Map(
    comments
      .filter(({ type, value }) => type === 'Block' && value.startsWith('*'))
      .map(({ end, value }) => [
        end + source.slice(end).search(/\S/),
        value.replace(/\s*^ *\*/gm, '').trim(),
      ]),
  );
  const found: { path: string[]; text: string; source: string }[] = [];
  function walk(node, within: string[]) {
    const declared = node.declaration ?? node;
    const name = (node.key ?? declared.id ?? declared.declarations?.[0].id)?.name;
    const path = name && name !== within.at(-1) ? [...within, name] : within;
    if (name && byStart.has(node.start))
      found.push({ path, text: byStart.get(node.start), source: source.slice(node.start, node.end) });
    for (const part of Object.values(node)) if (part && typeof part === 'object') walk(part, path);
  }
  walk(program.body, []);
  return found;
}

/** The comment on whatever these names lead to. */
export function commentOn(comments: ReturnType<typeof commentsIn>, ...names: string[]) {
  return comments.find(({ path }) => path.slice(-names.length).join() === names.join())?.text;
}
