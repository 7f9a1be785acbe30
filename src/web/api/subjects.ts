import type { FastifyInstance } from 'fastify';
import type { Services } from '../../services/services.js';
import { accountRoutes } from './account.js';
import { approvalRoutes } from './approval.js';
import { binderRoutes } from './binder.js';
import { boardRoutes } from './board.js';
import { booksRoutes } from './books.js';
import { checklistFileRoutes } from './checklist-files.js';
import { checklistRoutes } from './checklists.js';
import { closeRoutes } from './closes.js';
import { deliveryRoutes } from './delivery.js';
import { districtRoutes } from './districts.js';
import { emisRoutes } from './emis.js';
import { lawRoutes } from './law.js';
import { layoutRoutes } from './layouts.js';
import { mailRoutes } from './mail.js';
import { mappingRoutes } from './mappings.js';
import type { Tag } from './openapi.js';
import { peopleRoutes } from './people.js';
import { queueRoutes } from './queue.js';
import { reportRoutes } from './reports.js';
import { setUpRoutes } from './set-up.js';
import { standInRoutes } from './stand-ins.js';
import { stepRoutes } from './steps.js';
import { tokenRoutes } from './tokens.js';
import { uploadRoutes } from './uploads.js';
import { w2FilingRoutes } from './w2-filing.js';

interface Subject extends Tag {
  readonly routes: readonly ((app: FastifyInstance, services: Services) => void)[];
}

/** Every route of the API, under the tag that it gets in the description, in the order of the page. */
export const SUBJECTS: readonly Subject[] = [
  {
    name: 'Districts',
    description: 'The districts, with their closes and imports.',
    routes: [districtRoutes],
  },
  {
    name: 'Books',
    description: "A district's exports from its payroll system: imported at once, or kept for a preview.",
    routes: [booksRoutes, uploadRoutes],
  },
  {
    name: 'Mappings',
    description: 'How to read an export that has headings or codes of its own.',
    routes: [mappingRoutes],
  },
  {
    name: 'Closes',
    description: "One district's run through one checklist, for one period.",
    routes: [closeRoutes, binderRoutes],
  },
  {
    name: 'Steps',
    description: 'Their figures and files, and acting on them and signing them.',
    routes: [stepRoutes, approvalRoutes],
  },
  {
    name: 'Reports',
    description: "Reports, rehearsals and employees' pay, outside any close. They change nothing.",
    routes: [reportRoutes],
  },
  {
    name: 'Board',
    description: "Where the districts stand, and the caller's own work.",
    routes: [boardRoutes],
  },
  { name: 'Queue', description: "The ITC's work, for many districts at once.", routes: [queueRoutes] },
  {
    name: 'W-2 filing',
    description: "The ITC's combined files, and its own deadlines.",
    routes: [w2FilingRoutes],
  },
  { name: 'EMIS', description: "The collections' windows, and the typed records.", routes: [emisRoutes] },
  {
    name: 'Set-up',
    description:
      'What holds for every district: legal figures, record layouts, holidays, recurring closes and mail.',
    routes: [setUpRoutes, lawRoutes, layoutRoutes, mailRoutes],
  },
  {
    name: 'Checklists',
    description: "The ITC's overlays and own checklists, and its plug-ins.",
    routes: [checklistRoutes, checklistFileRoutes],
  },
  {
    name: 'Delivery',
    description: 'How files reach each agency, and the hold after a restore. For administrators.',
    routes: [deliveryRoutes],
  },
  {
    name: 'People',
    description: 'Roles, invitations and security. For administrators.',
    routes: [peopleRoutes],
  },
  {
    name: 'Account',
    description: "The caller's own mail, calendar, stand-ins and tokens.",
    routes: [accountRoutes, standInRoutes, tokenRoutes],
  },
];
