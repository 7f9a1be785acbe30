/** The package's second entry: for testing a plug-in, or an overlay, with no server. docs/extending/plug-ins.md describes it. */
export { checkChecklist } from './testing/checklist.js';
export { booksFrom, sampleBooks, tryProgram } from './testing/books.js';
export { tryStep } from './testing/step.js';
export type { StepTrial, TrialOptions } from './testing/step.js';
export { tryChannel } from './testing/channel.js';
