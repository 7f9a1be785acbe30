import { spoken } from '../../../domain/day.js';
import { counted } from '../../../domain/shown.js';
import { addHoliday, removeHoliday, viewHolidays } from '../../../services/set-up/holidays.js';
import { Empty, Table } from '../parts/basics.js';
import { Field, Form } from '../parts/forms.js';
import type { Page, Site } from '../site.js';
import { SetUpTabs } from './tabs.js';

const holidaysPage: Page = async ({ services, person, typed }) => {
  const { own, federal } = await viewHolidays(services, person);
  return {
    title: 'Holidays',
    tabs: <SetUpTabs person={person} at="/holidays" />,
    body: (
      <div class="reading">
        <p>
          No digest goes out on a holiday, and it does not count toward escalation. A step that Closebell
          paced to fall on one is due the working day before. An agency's deadline never moves.
        </p>
        <Form action="/holidays" class="card inline">
          <h2>Add a holiday or a break</h2>
          <Field label="Name" name="name" value={typed.name} />
          <Field label="First day" name="from" type="date" value={typed.from} />
          <Field label="Last day (optional)" name="to" type="date" value={typed.to} optional />
          <button>Add it</button>
        </Form>
        <h2>The ITC's own</h2>
        {own.length === 0 ? (
          <Empty title="There are none yet.">Weekends and federal holidays are days off already.</Empty>
        ) : (
          <Table heads={['Day', 'Holiday', 'Change']}>
            {own.map(({ day, name }) => (
              <tr>
                <th scope="row">{spoken(day)}</th>
                <td>{name}</td>
                <td>
                  <Form action={`/holidays/${day}/remove`}>
                    <button class="quiet" aria-label={`Remove ${spoken(day)}`}>
                      Remove
                    </button>
                  </Form>
                </td>
              </tr>
            ))}
          </Table>
        )}
        <h2>Federal, in the next twelve months</h2>
        <Table heads={['Day', 'Holiday']}>
          {federal.map(({ day, name }) => (
            <tr>
              <th scope="row">{spoken(day)}</th>
              <td>{name}</td>
            </tr>
          ))}
        </Table>
      </div>
    ),
  };
};

export function holidayRoutes(site: Site): void {
  site.page('/holidays', holidaysPage);
  site.form(
    '/holidays',
    holidaysPage,
    async ({ services, person }, { fields: { name = '', from = '', to } }) => ({
      notice: `Added ${counted(await addHoliday(services, person, { name, from, to }), 'day')} off.`,
    }),
  );
  site.form('/holidays/:day/remove', holidaysPage, async ({ services, person, param }) => {
    await removeHoliday(services, person, param('day'));
    return { goTo: '/holidays' };
  });
}
