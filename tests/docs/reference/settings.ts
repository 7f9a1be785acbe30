import { VARIABLES } from '../../../src/cli/settings.js';
import { code, page, table } from './markdown.js';

export function settings() {
  return page(
    'Settings',
    'src/cli/settings.ts',
    'These are variables of the environment. All else is set on the pages, under **Set-up**.',
    Object.entries(VARIABLES).flatMap(([subject, variables]) => [
      `## ${subject}`,
      table(
        ['Variable', 'Sets', 'Default'],
        Object.entries(variables).map(([name, [sets, otherwise]]) => [code(name), sets, otherwise]),
      ),
    ]),
  );
}
