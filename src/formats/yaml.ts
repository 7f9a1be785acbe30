import {
  isCollection,
  isMap,
  isNode,
  isScalar,
  LineCounter,
  parseDocument,
  visit,
  type Document,
} from 'yaml';
import type { z } from 'zod';
import { BadInput } from '../domain/bad-input.js';
import { LIMITS, MEGABYTE } from '../domain/limits.js';
import { choiceAmong, readFlag } from '../domain/reading/words.js';
import { masked, Problems } from './problems.js';
import { decodeText } from './text.js';

type Path = readonly PropertyKey[];

const CAUSES: Readonly<Partial<Record<string, string>>> = {
  TAB_AS_INDENT: 'it is indented with a tab. Indent with spaces.',
  DUPLICATE_KEY: 'its key is given twice. Keep one.',
  MULTIPLE_DOCS: 'a second document starts here. Keep one to a file.',
  BLOCK_AS_IMPLICIT_KEY:
    'a value holds a colon and a space, or the indentation is off. Put such a value in quotes.',
  RESOURCE_EXHAUSTION: 'it is nested too deeply.',
};

/** Text as it is after a word processor or a web page: with hard spaces in the margin, and an end-of-file mark. */
export function plainText(bytes: Uint8Array): string {
  return decodeText(bytes)
    .replace(/\r\n?/g, '\n')
    .replace(/\p{Zs}/gu, ' ')
    .replace(/[\u200b\ufeff]/g, '')
    .replaceAll('\x1a', '');
}

/** What a person plainly meant, where YAML's own reading of a value is not the kind that is wanted. */
function meant(issue: z.core.$ZodIssue, written: string): unknown {
  if (issue.code === 'invalid_value') return choiceAmong(issue.values.map(String), written);
  if (issue.code !== 'invalid_type') return undefined;
  if (issue.expected === 'boolean') return readFlag(written);
  if (issue.expected === 'number') return /^\d+$/.test(written) ? Number(written) : undefined;
  return issue.expected === 'string' && written !== '' ? written : undefined;
}

/** A file that a person wrote in YAML, or in JSON. Whatever is wrong with it is named by its line. */
export class YamlFile {
  readonly #lines = new LineCounter();
  readonly #document: Document;
  readonly #name: string;

  /** @param what as a sentence starts with it: `The mapping` */
  constructor(
    private readonly what: string,
    { name, bytes }: { name: string; bytes: Uint8Array },
  ) {
    this.#name = masked(name);
    if (bytes.length > LIMITS.yamlMb * MEGABYTE) throw this.#refusal(`it is over ${LIMITS.yamlMb} MB.`);
    const text = plainText(bytes);
    if (text.includes('\0')) throw this.#refusal('it is not text. Save it as plain text.');
    // The parser's own search for a repeated key takes minutes over a megabyte of them.
    const options = {
      lineCounter: this.#lines,
      stringKeys: true,
      uniqueKeys: false,
      prettyErrors: false,
      merge: true,
    };
    this.#document = this.#guarded(() => parseDocument(text, { ...options, logLevel: 'error' }));
    const problems = new Problems(what);
    for (const { code, pos, message } of this.#document.errors.slice(0, 1))
      problems.add(this.#at(pos[0]), CAUSES[code] ?? `it is not YAML: ${masked(message)}.`);
    problems.refuseIfAny();
    this.#guarded(() => this.#tidy(problems));
    problems.refuseIfAny();
    if (!isCollection(this.#document.contents) && this.value([]) == null) throw this.#refusal('it is empty.');
  }

  /** What is written at a path, unchecked. */
  value(path: Path): unknown {
    const node: unknown = this.#document.getIn(path, true);
    return this.#guarded<unknown>(() => (isNode(node) ? node.toJS(this.#document) : node));
  }

  /** @param complete adds to what is written, before it is checked */
  read<Shape>(
    shape: z.ZodType<Shape>,
    path: Path = [],
    complete = (written: unknown): unknown => written,
  ): Shape {
    const asWritten = shape.safeParse(complete(this.value(path)));
    if (asWritten.success) return asWritten.data;
    for (const issue of asWritten.error.issues) {
      const node: unknown = this.#document.getIn([...path, ...issue.path], true);
      if (isScalar(node)) node.value = meant(issue, node.source ?? '') ?? node.value;
    }
    const { data, error } = shape.safeParse(complete(this.value(path)));
    if (!error) return data;
    const problems = new Problems(this.what);
    for (const issue of error.issues) {
      const at = [...path, ...issue.path];
      const isMissing = issue.code !== 'custom' && at.length > 0 && !this.#document.hasIn(at);
      const unknown = issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [];
      const hint = unknown[0]?.includes(' ') ? '. In {braces}, a value with a comma needs quotes' : '';
      const why = isMissing ? 'it is missing' : issue.message + hint;
      problems.add(this.placeOf([...at, ...unknown]), `${masked(at.join('.') || 'at the top')}: ${why}`);
    }
    throw problems.refusal ?? error;
  }

  refusalAt(path: Path, why: string): BadInput {
    return new BadInput(`${this.what} cannot be read.`, [`${this.placeOf(path)}: ${path.join('.')}: ${why}`]);
  }

  #tidy(problems: Problems): void {
    visit(this.#document, {
      Scalar: (_, node) => {
        if (node.type === 'PLAIN' && /^\d/.test(node.comment ?? ''))
          problems.add(
            this.#at(node.range?.[0]),
            'a # starts a comment, which cuts this value short. Put the value in quotes.',
          );
        // YAML would read the code 001 as the number 1.
        if (typeof node.value === 'number' && /^0\d/.test(node.source ?? '')) node.value = node.source;
        // A word processor curls quotes, and YAML then takes them for part of the value.
        const quoted = node.type === 'PLAIN' && /^[“‘]([^“”‘]*)[”’]$/.exec(node.source ?? '');
        if (quoted) node.value = node.source = quoted[1] ?? '';
      },
      Map: (_, map) => {
        const seen = new Set<unknown>();
        for (const key of map.items.map((pair) => pair.key).filter(isScalar))
          if (seen.size === seen.add(key.source).size)
            problems.add(this.#at(key.range?.[0]), CAUSES.DUPLICATE_KEY ?? '');
      },
    });
  }

  /** The line of whatever is nearest to a path. */
  placeOf(path: Path): string {
    if (path.length === 0) return this.#name;
    const parent: unknown = this.#document.getIn(path.slice(0, -1), true);
    const key = isMap(parent)
      ? parent.items.find((pair) => String(pair.key) === path.at(-1))?.key
      : undefined;
    const node = key ?? this.#document.getIn(path, true);
    return isNode(node) ? this.#at(node.range?.[0]) : this.placeOf(path.slice(0, -1));
  }

  #at(offset = 0): string {
    return `${this.#name}, line ${this.#lines.linePos(offset).line}`;
  }

  /** The library throws for an alias that leads nowhere or multiplies, and for nesting that overflows the stack. */
  #guarded<Found>(read: () => Found): Found {
    try {
      return read();
    } catch {
      throw this.#refusal(
        'it is nested too deeply, or an alias (*name) in it leads nowhere or is used too often. Put a value that starts with * in quotes.',
      );
    }
  }

  #refusal(why: string): BadInput {
    return new BadInput(`${this.what} cannot be read.`, [`${this.#name}: ${why}`]);
  }
}
