import type { Agency } from '../agencies.js';
import { RECIPIENT_KEYS, RECIPIENTS, type RecipientKey } from '../programs/w2/files/recipients.js';
import { inspectW2File } from './w2.js';

export const W2_AGENCIES = Object.fromEntries(
  RECIPIENT_KEYS.map((key) => [key, { name: RECIPIENTS[key].name, inspect: inspectW2File(key) }]),
) as Record<RecipientKey, Agency>;
