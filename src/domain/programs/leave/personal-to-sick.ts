import { staffOn } from '../../books/staff.js';
import { extended } from '../../extended.js';
import { addUp, Decimal } from '../../money.js';
import { column, countTotal, table } from '../../result.js';
import { PERSON, warning } from '../findings.js';
import { option } from '../options.js';
import { dayOfRun, defineProgram } from '../program.js';
import { selected, SELECTION, unknownIn } from '../selection.js';
import { balancesOf, editsOf, postingOf, roomFor } from './balances.js';

const METHODS = {
  'one-for-one': 'One sick day for each personal day',
  half: 'Half of the personal days',
  'all-but-one': 'All but one day, which is lost',
  'carry-one': 'All but one day, which stays personal leave',
};

function convertible(days: Decimal, method: keyof typeof METHODS): Decimal {
  if (method === 'one-for-one') return days;
  return method === 'half' ? days.div(2) : Decimal.max(0, days.sub(1));
}

export const personalToSick = defineProgram({
  name: 'personal-to-sick',
  classic: 'PLTOSI',
  title: 'Personal leave to sick leave',
  period: 'fiscal-year',
  posts: 'in-batches',
  options: {
    method: option.choice('What converts', METHODS, 'one-for-one'),
    partial_days: option.flag('Convert parts of a day', true),
    over_maximum: option.flag('Let sick leave pass its maximum', false),
    date: option.day('Date of the entries'),
    ...SELECTION,
  },
  needs: { leave: ['balance'] },
  run({ books, period, options }) {
    const date = options.date ?? dayOfRun(books, period);
    const people = selected(books, options, staffOn(books, date))
      .flatMap((employee) => balancesOf(books, employee, ['personal']))
      .filter(({ days }) => days.gt(0))
      .map((personal) => extended(personal, { sick: balancesOf(books, personal.employee, ['sick'])[0] }));
    const conversions = people.flatMap(({ sick, ...personal }) => {
      if (!sick) return [];
      const kept = options.method === 'carry-one' ? Decimal.min(personal.days, 1) : new Decimal(0);
      const wanted = convertible(
        options.partial_days ? personal.days : personal.days.floor(),
        options.method,
      );
      const by = options.over_maximum ? wanted : roomFor(sick, wanted);
      const taken = { ...personal, by: kept.sub(personal.days) };
      return taken.by.isZero()
        ? []
        : { employee: personal.employee, kept, wanted, taken, added: { ...sick, by } };
    });
    return {
      totals: [
        countTotal(
          'personal',
          'Personal days taken',
          addUp(conversions, ({ taken }) => taken.by.neg()),
        ),
        countTotal(
          'sick',
          'Sick days added',
          addUp(conversions, ({ added }) => added.by),
        ),
      ],
      tables: [
        table('employees', 'Converted', conversions, {
          ...PERSON,
          personal_before: column.number('Personal before', ({ taken }) => taken.days),
          personal_after: column.number('Personal after', ({ kept }) => kept),
          converted: column.number('Converted', ({ added }) => added.by),
          sick_before: column.number('Sick before', ({ added }) => added.days),
          sick_after: column.number('Sick after', ({ added }) => added.days.add(added.by)),
        }),
      ],
      findings: [
        ...unknownIn(books, options),
        ...people
          .filter(({ sick }) => !sick)
          .map((person) =>
            warning(
              'no-sick-leave',
              person,
              'there is no sick leave to convert into, so their personal days stay. Give them a sick leave balance.',
            ),
          ),
        ...conversions
          .filter(({ added, wanted }) => added.by.lt(wanted))
          .map(({ employee, added, wanted }) =>
            warning(
              'lost-to-maximum',
              { employee },
              `only ${added.by.toString()} of ${wanted.toString()} days fit under the sick leave maximum of ${added.leave.maximum ?? ''}. The rest are lost, unless the options let sick leave pass it.`,
            ),
          ),
      ],
      ...postingOf(
        conversions.flatMap(({ taken, added }) => [
          ...editsOf(books, taken, date),
          ...editsOf(books, added, date),
        ]),
      ),
    };
  },
});
