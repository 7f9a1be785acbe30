import { BINDER_FORMS, downloadBinder } from '../../../services/binder/download.js';
import { sendFile } from '../../http.js';
import type { Site } from '../site.js';

export function binderRoutes(site: Site): void {
  for (const form of BINDER_FORMS) {
    site.route('GET', `/closes/:id/binder.${form}`, async ({ services, person, param }, _, reply) =>
      sendFile(reply, await downloadBinder(services, person, param('id'), form)),
    );
  }
}
