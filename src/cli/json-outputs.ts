import type { RehearsedStep } from '../domain/checklist/rehearsal.js';
import type { Finding, Value } from '../domain/result.js';
import type { Source } from '../formats/books/read-books.js';
import type { Verdict } from '../store/upkeep/verify.js';
import type { DistrictStatus } from './client/standing.js';
import type { Checked } from './doctor/check.js';

interface Figures {
  readonly as_of: string;
  readonly totals: Readonly<Record<string, Value>>;
  readonly tables: Readonly<Record<string, readonly Readonly<Record<string, Value>>[]>>;
  readonly findings: readonly Finding[];
  readonly ignored: readonly string[];
}

/** What each command prints for `--json`, under its name. These keys are public: add to them, and rename none. */
export interface JsonOutputs {
  readonly run: Figures & {
    readonly program: string;
    readonly period: string;
    readonly files: readonly { readonly name: string; readonly provisional: boolean }[];
  };
  readonly rehearse: {
    readonly checklist: string;
    readonly period: string;
    readonly as_of: string;
    readonly notices: readonly string[];
    readonly steps: readonly RehearsedStep[];
  };
  readonly preview: Figures & { readonly sources: readonly Source[] };
  readonly 'checklist check': {
    readonly problems: readonly string[];
    readonly checklists: readonly {
      readonly name: string;
      readonly title: string;
      readonly period: string;
      readonly district: string | null;
      readonly steps: readonly {
        readonly id: string;
        readonly number: number;
        readonly letter?: string;
        readonly title: string;
        readonly owner: string;
        readonly kind: string;
        readonly after: readonly string[];
        readonly due: string;
      }[];
      readonly added: readonly string[];
      readonly changed: readonly string[];
      readonly removed: readonly string[];
      readonly warnings: readonly string[];
    }[];
  };
  readonly verify: Verdict;
  readonly import: {
    readonly outcome: 'imported' | 'held' | 'dry-run';
    readonly district: string;
    readonly as_of: string;
    readonly snapshot: number | null;
    readonly rows: Readonly<Record<string, number>>;
    readonly warnings: readonly { readonly message: string; readonly accepted: boolean }[];
    readonly ignored: readonly string[];
  };
  readonly status: { readonly districts: readonly DistrictStatus[] };
  readonly doctor: { readonly ok: boolean; readonly checks: readonly Checked[] };
}
