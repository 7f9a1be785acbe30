import ical, { ICalEventTransparency } from 'ical-generator';
import type { Day } from '../domain/day.js';

export interface DueDate {
  /** The same at every reading, so that a calendar moves an entry and does not add another. */
  readonly id: string;
  readonly day: Day;
  readonly title: string;
  readonly details: string;
  readonly url: string;
}

const READ_EVERY_SECONDS = 3600;

/** An iCalendar feed of all-day entries that do not make anyone look busy. */
export function calendarOf(dates: readonly DueDate[], now: Date): string {
  return ical({
    name: 'Closebell',
    prodId: { company: 'Closebell', product: 'Due dates' },
    ttl: READ_EVERY_SECONDS,
    events: dates.map(({ id, day, title, details, url }) => ({
      id,
      start: new Date(`${day}T00:00:00Z`),
      allDay: true,
      stamp: now,
      summary: title,
      description: details,
      url,
      transparency: ICalEventTransparency.TRANSPARENT,
    })),
  }).toString();
}
