import { spoken } from '../../../domain/day.js';
import { setRecurring, viewRecurring } from '../../../services/set-up/recurring.js';
import { Badge } from '../parts/basics.js';
import { Field, Form } from '../parts/forms.js';
import type { Page, Site } from '../site.js';
import { SetUpTabs } from './tabs.js';

const recurringPage: Page = async ({ services, person, param, typed }) => ({
  title: 'Recurring closes',
  tabs: <SetUpTabs person={person} at="/recurring" />,
  body: (
    <div class="reading">
      <p>
        A close that is on opens for every district at 6:00 on its day, or on the first morning after. A month
        is passed over where its quarter's close is opened, and a quarter where its year's is.
      </p>
      {(await viewRecurring(services, person)).map(
        ({ checklist: { name, title }, isOn, lead, next, missed }) => (
          <Form action={`/recurring/${name}`} class="card inline" id={name}>
            <h2>
              {title} <Badge tone={isOn ? 'good' : 'plain'}>{isOn ? 'On' : 'Off'}</Badge>
              <small>
                {isOn ? 'Next' : 'It would begin with'}: {next.period.name}, from {spoken(next.opens)}
              </small>
              {missed && (
                <small>
                  Work on {missed} is due already, so it will not open by itself.{' '}
                  <a href="/queue#start">Start it from the Queue</a>.
                </small>
              )}
            </h2>
            <Field
              label="Days before its first step is due"
              name="lead"
              type="number"
              value={(param('checklist') === name && typed.lead) || String(lead)}
            />
            <button class={isOn ? 'second' : undefined}>{isOn ? 'Save' : 'Turn it on'}</button>
            {isOn && (
              <button name="off" value="yes" class="second" formNoValidate>
                Turn it off
              </button>
            )}
          </Form>
        ),
      )}
    </div>
  ),
});

export function recurringRoutes(site: Site): void {
  site.page('/recurring', recurringPage);
  site.form(
    '/recurring/:checklist',
    recurringPage,
    async ({ services, person, param }, { fields: { lead = '', off } }) => {
      await setRecurring(services, person, param('checklist'), off ? null : lead);
      return { notice: off ? 'It will no longer open by itself.' : 'It will open by itself.' };
    },
  );
}
