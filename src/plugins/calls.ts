import { Books } from '../domain/books/books.js';
import type { StepContext, StepKind } from '../domain/checklist/step-kind.js';
import { Law } from '../domain/law/law.js';
import type { Filing } from '../domain/plugin.js';
import type { Call } from '../domain/programs/program.js';
import type { ResultFile } from '../domain/result.js';

/** What passes between Closebell and a plug-in's thread. Only plain data can, so books and law go as their contents. */

type Context = StepContext<unknown>;
export type PlainBooks = Pick<Books, 'tables' | 'asOf'>;
type PlainLaw = ConstructorParameters<typeof Law>;

export function plainBooks({ tables, asOf }: Books): PlainBooks {
  // Watched books' tables are a proxy, which cannot pass between threads.
  return { tables: { ...tables }, asOf };
}

export function booksFrom({ tables, asOf }: PlainBooks): Books {
  return new Books(tables, asOf);
}

export function lawFrom(contents: PlainLaw): Law {
  return new Law(...contents);
}

/** What a step may ask for that needs nothing done to it on the way. */
type Asked = Pick<Context, 'earlierBooks' | 'done' | 'resultOf' | 'supplied' | 'post' | 'deliver' | 'tell'>;

export function askedOf({ earlierBooks, done, resultOf, supplied, post, deliver, tell }: Asked): Asked {
  return { earlierBooks, done, resultOf, supplied, post, deliver, tell };
}

export interface InClosebell extends Asked {
  books(): Promise<PlainBooks>;
  once(name: string): Promise<unknown>;
}

export type StepFacts = Omit<Context, keyof InClosebell | 'law'> & { readonly law: PlainLaw };
type About = Parameters<NonNullable<StepKind['inspect']>>[1];
type Settings = Readonly<Record<string, string>>;

export interface InThread {
  /** Answers once the plug-in is loaded. */
  ready(): unknown;
  run(kind: string, facts: StepFacts): unknown;
  /** The work of the step's `once`. */
  work(name: string, key: string): unknown;
  inspect(
    kind: string,
    file: ResultFile,
    about: Omit<About, 'books' | 'law'> & { books: PlainBooks | null; law: PlainLaw },
  ): unknown;
  program(name: string, call: Omit<Call, 'books' | 'law'> & { books: PlainBooks; law: PlainLaw }): unknown;
  check(channel: string, settings: Settings): unknown;
  send(channel: string, filing: Filing, settings: Settings): unknown;
  hasArrived(channel: string, filing: Filing, settings: Settings): unknown;
}

/** An error loses its class between threads, so it travels as this. */
export interface Thrown {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
  /** Its place among those that Closebell itself threw into the plug-in. */
  readonly own?: number;
}
