import type { ResultTable, Total } from '../../domain/result.js';

/** A label and what it says. One that says nothing is not printed. */
export type Fact = readonly [label: string, text: string | null | undefined];

export interface ListedFile {
  readonly path: string;
  readonly size: number;
  readonly digest: string;
  readonly note: string | null;
}

export type Block =
  /** It has a bookmark. */
  | { readonly kind: 'heading'; readonly text: string }
  /** One thing that happened, with a word or two at the right on where it stands. */
  | {
      readonly kind: 'entry';
      readonly title: string;
      readonly mark?: string;
      readonly facts: readonly Fact[];
    }
  | { readonly kind: 'facts'; readonly facts: readonly Fact[] }
  | { readonly kind: 'totals'; readonly totals: readonly Total[] }
  /** No row may be taller than a page. Each column has a label and a share of the width. */
  | {
      readonly kind: 'table';
      readonly columns: Readonly<Record<string, number>>;
      readonly rows: readonly (readonly string[])[];
    }
  | { readonly kind: 'rows'; readonly table: ResultTable }
  | { readonly kind: 'file'; readonly file: ListedFile };

export interface Chapter {
  readonly title: string;
  readonly lead: string;
  readonly blocks: readonly Block[];
}

export interface Cover {
  readonly title: string;
  readonly district: string;
  readonly subject: string;
  /** Whether the close is finished, in a sentence or two. */
  readonly standing: string;
  readonly facts: readonly Fact[];
  readonly inBrief: readonly Fact[];
}

/** All that a binder says, in order. */
export interface Outline {
  readonly cover: Cover;
  readonly chapters: readonly Chapter[];
}
