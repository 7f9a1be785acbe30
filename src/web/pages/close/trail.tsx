import { pathOf } from '../../../domain/checklist/paths.js';
import { viewTrail } from '../../../services/closes/trail.js';
import { History } from '../parts/history.js';
import { crumbsOf } from '../parts/steps.js';
import type { Site } from '../site.js';

export function trailRoutes(site: Site): void {
  site.page('/closes/:id/trail', async ({ services, person, param }) => {
    const { close, lines } = await viewTrail(services, person, param('id'));
    const all = param('all') !== '';
    return {
      title: 'Audit trail',
      crumbs: crumbsOf(close),
      body: (
        <>
          <p class="facts">
            <span>Oldest first, in Ohio's time</span>
            {!all && <a href={`${pathOf(close)}/trail?all=yes`}>Show Closebell's routine runs too</a>}
          </p>
          <History close={close} lines={lines.filter((line) => all || !line.routine)} withSteps />
        </>
      ),
    };
  });
}
