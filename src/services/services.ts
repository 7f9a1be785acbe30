import type { ChecklistDefinition } from '../domain/checklist/definition.js';
import type { Tools } from '../domain/plugin.js';
import type { Store } from '../store/store.js';
import type { Engine } from './engine.js';
import type { Mailbox } from './mailbox.js';
import type { Auth } from './sign-in/auth.js';

export type { Person } from '../store/people/people.js';

/** Enough to manage people, which needs no Temporal. */
export interface Directory {
  readonly store: Store;
  readonly auth: Auth;
}

/** What every service works with. */
export interface Services extends Directory, Tools {
  readonly engine: Engine;
  /** Closebell's own. Those in force come from `checklistsOf`. */
  readonly builtIn: readonly ChecklistDefinition[];
  /** Null when mail goes to an outside server. */
  readonly mailbox: Mailbox | null;
  /** Where people reach Closebell, for links in mail. */
  readonly url: string;
  /** Where Closebell keeps the data on a disk of its own. */
  readonly isDiskFull?: () => Promise<boolean>;
  readonly now: () => Date;
}
