import { address } from './address.js';
import type { Check } from './check.js';
import { deliveries } from './deliveries.js';
import { checklists, plugins } from './extensions.js';
import { dataFolder, disk, node, settings } from './machine.js';
import { mail } from './mail.js';
import { key, migrations, postgres } from './postgres.js';
import { singleSignOn } from './single-sign-on.js';
import { temporal, worker } from './temporal.js';

/** In the order of the report. */
export const CHECKS: readonly Check[] = [
  node,
  settings,
  dataFolder,
  disk,
  postgres,
  migrations,
  key,
  temporal,
  worker,
  mail,
  plugins,
  checklists,
  deliveries,
  singleSignOn,
  address,
];
