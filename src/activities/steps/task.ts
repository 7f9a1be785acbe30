import { z } from 'zod';
import { defineStep } from '../../domain/checklist/step-kind.js';

/** Work that is done outside Closebell. A person attests it, with a note and evidence if they have any. */
export const task = defineStep({ kind: 'task', settings: z.strictObject({}) });
