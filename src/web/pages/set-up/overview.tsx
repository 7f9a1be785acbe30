import { counted } from '../../../domain/shown.js';
import { viewSetUp, type SetUp } from '../../../services/set-up/overview.js';
import { Badge, type Tone } from '../parts/basics.js';
import type { Page, Site } from '../site.js';
import { isOpenTo, SetUpTabs, type Place } from './tabs.js';

type Standing = readonly [Tone, string];
type Chore = readonly [place: Place, title: string, why: string, standing: Standing];

function ofMail({ hasServer, lastTest, heldUp }: SetUp['mail']): Standing {
  if (heldUp.length > 0) return ['bad', 'Held up'];
  if (!hasServer) return ['warn', 'No mail server'];
  return lastTest?.sentAt ? ['good', 'Tested'] : ['act', 'Not tested'];
}

function choresOf({
  districts,
  unstaffed,
  period,
  unknownFigures,
  holidays,
  recurring,
  mail,
  holdsFilings,
  requiresAuthenticator,
}: SetUp): Chore[] {
  const staffing: Standing =
    unstaffed > 0
      ? ['warn', `Lacking in ${counted(unstaffed, 'district')}`]
      : ['good', 'Every district has both'];
  return [
    [
      '/districts',
      'Add the districts',
      'One by one, or from a spreadsheet.',
      districts > 0 ? ['good', counted(districts, 'district')] : ['act', 'To do'],
    ],
    ['/mail', 'Test the mail', 'Invitations, notices and reminders all go by it.', ofMail(mail)],
    [
      '/people',
      'Invite the people',
      'Each district needs a treasurer and a payroll clerk.',
      districts > 0 ? staffing : ['plain', 'After the districts'],
    ],
    [
      '/security',
      'Require an authenticator app',
      'A stolen password is then not enough to reach the SSNs.',
      requiresAuthenticator ? ['good', 'Required'] : ['warn', 'Not required'],
    ],
    [
      '/law',
      'Enter the legal figures',
      'Closebell never guesses one. A step that needs one asks you for it.',
      unknownFigures > 0
        ? ['warn', `${unknownFigures} not known for ${period}`]
        : ['good', `Known for ${period}`],
    ],
    [
      '/delivery',
      'Choose how files reach each agency',
      'Until you do, a person uploads each one.',
      holdsFilings ? ['warn', 'Filings are held since the restore'] : ['plain', 'Optional'],
    ],
    [
      '/holidays',
      'Enter your holidays',
      'No reminders go out on them.',
      holidays > 0 ? ['good', counted(holidays, 'day')] : ['plain', 'Optional'],
    ],
    [
      '/recurring',
      'Let closes open by themselves',
      'Or start each one for all districts from the Queue.',
      recurring > 0 ? ['good', counted(recurring, 'checklist')] : ['plain', 'Optional'],
    ],
  ];
}

const overviewPage: Page = async ({ services, person }) => ({
  title: 'Set-up',
  tabs: <SetUpTabs person={person} at="/set-up" />,
  body: (
    <ol class="work reading">
      {choresOf(await viewSetUp(services, person)).map(([place, title, why, [tone, words]]) => (
        <li>
          <div>
            {isOpenTo(person, place) ? <a href={place}>{title}</a> : <strong>{title}</strong>}
            <small>
              {why} {!isOpenTo(person, place) && 'An administrator does this.'}
            </small>
          </div>
          <div>
            <Badge tone={tone}>{words}</Badge>
          </div>
        </li>
      ))}
    </ol>
  ),
});

export function overviewRoutes(site: Site): void {
  site.page('/set-up', overviewPage);
}
