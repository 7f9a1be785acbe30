/** The package's public interface: what a plug-in is written with. docs/extending/plug-ins.md describes it. */
export { z } from 'zod';
export type { Books } from './domain/books/books.js';
export { nameAndIdOf, nameOf } from './domain/books/books.js';
export { deductionsIn, grossOf, payIn } from './domain/books/pay-history.js';
export type { Employee, Job, Row, TableName, Tables } from './domain/books/tables.js';
export { defineStep, StepFailure } from './domain/checklist/step-kind.js';
export type { Act, Outcome, StepContext, StepKind, Traits } from './domain/checklist/step-kind.js';
export type { Day } from './domain/day.js';
export { dollars, minus, percentOf, plus, readable, sum } from './domain/money.js';
export type { Cents } from './domain/money.js';
export type { Period } from './domain/period.js';
export { defineChannel, definePlugin, NotSent } from './domain/plugin.js';
export type { ChannelField, DeliveryChannel, Filing, Plugin } from './domain/plugin.js';
export { option } from './domain/programs/options.js';
export { defineProgram } from './domain/programs/program.js';
export type { Program, ProgramInput } from './domain/programs/program.js';
export { column, countTotal, moneyTotal, result, table } from './domain/result.js';
export type { Finding, Result, ResultFile } from './domain/result.js';
