import { builtInKinds } from '../../src/activities/steps/built-in.js';
import { PROGRAMS } from '../../src/domain/programs/catalog.js';

export const BUILT_IN_KINDS = builtInKinds(PROGRAMS);
