import { sampleOf } from '../domain/sample/options.js';

/** The year that a trial is for, unless another is named. */
export const FISCAL_YEAR = 2021;

const { irn, name } = sampleOf({ fiscalYear: FISCAL_YEAR });

/** The district of `sampleBooks`, which every trial is for unless it is given other books. */
export const DISTRICT = { irn, name };
