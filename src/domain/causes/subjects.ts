import { ACA } from './aca.js';
import { BALANCING } from './balancing.js';
import { BOOKS } from './books.js';
import { CHECKS } from './checks.js';
import { CONTRACTS } from './contracts.js';
import { EMIS } from './emis.js';
import { FILES } from './files.js';
import { LEAVE } from './leave.js';
import { RETIREMENT } from './retirement.js';
import { SSNS } from './ssns.js';
import { STAFF } from './staff.js';
import { STRS } from './strs.js';
import { TAXES } from './taxes.js';
import { W2_FILES } from './w2-files.js';
import { W2_SET_UP } from './w2-set-up.js';
import { W2 } from './w2.js';
import type { Wording } from './wording.js';

export const SUBJECTS: readonly Wording[] = [
  ACA,
  BALANCING,
  BOOKS,
  CHECKS,
  CONTRACTS,
  EMIS,
  FILES,
  LEAVE,
  RETIREMENT,
  SSNS,
  STAFF,
  STRS,
  TAXES,
  W2_FILES,
  W2_SET_UP,
  W2,
];
