export const code = (text: string) => (text ? `\`${text}\`` : '');

export const codes = (texts: readonly string[]) => texts.map(code).join(', ');

export const inWords = (items: string[]) => new Intl.ListFormat('en-GB').format(items);

export function table(headings: string[], rows: unknown[][]) {
  const line = (cells: unknown[]) =>
    cells.map((cell) => String(cell ?? '').replaceAll('|', '\\|')).join(' | ');
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${line(cells)} |`).join('\n');
}

/** @param source where to change what the page says */
export function page(title: string, source: string, ...parts: (string | string[])[]) {
  const note = `_Generated from ${code(source)} by \`npm run docs\`._`;
  return [`# ${title}`, note, ...parts.flat()].filter(Boolean).join('\n\n');
}
