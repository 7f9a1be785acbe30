/** The package's public interface: what a kind of step is written with. */
export type { Books } from './domain/books/books.js';
export { defineStep, StepFailure } from './domain/checklist/step-kind.js';
export type { Act, Outcome, StepContext, StepKind, Traits } from './domain/checklist/step-kind.js';
export type { Period } from './domain/period.js';
export { result } from './domain/result.js';
export type { Finding, Result, ResultFile } from './domain/result.js';
