import { readdirSync, readFileSync } from 'node:fs';

const FENCED = /^( *)```(\w*)\n(.*?)^\1```$/gms;

export function pageOf(path: string, text = readFileSync(path, 'utf8')) {
  const blocks = [...text.matchAll(FENCED)].map(([, , language, content]) => ({ language, content }));
  return {
    path,
    blocks,
    prose: text.replace(FENCED, ''),
    /** The lines of its shell blocks. */
    commands: blocks
      .filter(({ language }) => language === 'sh')
      .flatMap(({ content }) => content.replaceAll('\\\n', '').split('\n'))
      .map((line) => line.trim())
      .filter((line) => line && !line.startsWith('#')),
  };
}

export const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs', { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.md'))
    .map((path) => `docs/${path}`)
    .sort(),
].map((path) => pageOf(path));
