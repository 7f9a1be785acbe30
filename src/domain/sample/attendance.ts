import type { Row } from '../books/tables.js';
import type { Day } from '../day.js';
import { SUBSTITUTE } from './positions.js';
import type { Person } from './staff.js';

/** Whether someone who is paid by the day came in on a day of the teachers' calendar. */
export function cameIn({ position, chance }: Person, day: Row<'calendars'>): boolean {
  return day.type === 'W' && chance.happens(day.date, position === SUBSTITUTE ? 30 : 60);
}

/** Days worked by those who are paid by the day, and everyone else's absences. */
export function attendanceRows(person: Person, days: readonly Row<'calendars'>[]): Row<'attendance'>[] {
  const { id, chance, position } = person;
  const entry = (date: Day, type: 'AT' | 'AB', category: string, length: string): Row<'attendance'> => ({
    employee_id: id,
    job: 1,
    date,
    type,
    category,
    length,
  });
  if (position.calendar === null) {
    return days
      .filter((day) => day.calendar === 'TEACH' && cameIn(person, day))
      .map(({ date }) => entry(date, 'AT', 'AT', '1'));
  }
  return days
    .filter((day) => day.calendar === position.calendar && day.type === 'W' && chance.happens(day.date, 3))
    .map(({ date }) => {
      const category = chance.pick(`why ${date}`, ['SI', 'SI', 'SI', 'PL', 'PR']);
      return entry(date, 'AB', category, chance.pick(`how long ${date}`, ['1', '1', '0.5']));
    });
}
