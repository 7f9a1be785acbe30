import { Parser } from 'saxen';
import { BadInput } from '../../domain/bad-input.js';
import { LIMITS } from '../../domain/limits.js';
import { textInPieces } from '../text.js';

export type Attributes = Partial<Record<string, string>>;

/** Tags are named without their namespace. Attributes keep their entities. */
export interface XmlReader {
  readonly open?: (tag: string, attributes: () => Attributes) => void;
  readonly text?: (text: string) => void;
  readonly close?: (tag: string) => void;
  readonly isDone?: () => boolean;
}

const DEEPEST = 100;

/** It never quotes the workbook, which holds SSNs. */
export function notAWorkbook(): BadInput {
  return new BadInput(
    'it is not an XLSX workbook that can be opened. Save it again as an Excel Workbook (.xlsx), with no password.',
  );
}

/** One of a workbook's parts, a piece at a time. The parser expands no entity that a document defines. */
export function readXml(bytes: Uint8Array, { open, text, close, isDone }: XmlReader): void {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const refuse = (): never => {
    throw notAWorkbook();
  };
  let [depth, sinceTag] = [0, 0];
  const parser = new Parser()
    .on('openTag', (name, attributes) => {
      sinceTag = 0;
      if (++depth > DEEPEST) refuse();
      open?.(local(name), attributes);
    })
    .on('closeTag', (name) => {
      depth -= 1;
      close?.(local(name));
    })
    .on('text', (value, decode) => text?.(decode(value)))
    .on('cdata', (value) => text?.(value))
    .on('error', refuse)
    .on('warn', refuse);
  for (const piece of textInPieces(bytes)) {
    sinceTag += piece.length;
    if (sinceTag > LIMITS.rowLength) refuse();
    parser.write(piece);
    if (isDone?.()) return;
  }
  parser.end();
  if (depth !== 0) refuse();
}

/** Gathers the text of a string, which may be in runs of several fonts. A phonetic guide is no part of it. */
export class RichText {
  #text = '';
  #isText = false;
  #isGuide = false;

  open(tag: string): void {
    if (tag === 'rPh') this.#isGuide = true;
    this.#isText = (tag === 't' || tag === 'v') && !this.#isGuide;
  }

  add(text: string): void {
    // What is past the limit is refused as a cell, so it need not be kept.
    if (this.#isText && this.#text.length <= LIMITS.cellLength) this.#text += text;
  }

  close(tag: string): void {
    if (tag === 'rPh') this.#isGuide = false;
    this.#isText = false;
  }

  take(): string {
    const text = this.#text;
    this.#text = '';
    return text.includes('_x')
      ? text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
      : text;
  }
}
