import { nameOf, type Books } from '../../../books/books.js';
import { spoken } from '../../../day.js';
import { CP } from '../../../layouts/emis.js';
import { isReported, stateIdOf } from '../positions.js';
import { collectionsBefore } from '../reported.js';
import { shownStateId } from '../shown-ids.js';
import { dayInWords, defineRecord, doubt, holderOf, stateIdRule, wrong } from './kind.js';

export function nameOfLeaver(row: { state_staff_id: string | null }, books: Books): string {
  const [holder, id] = [holderOf(row, books), shownStateId(row) || 'no ID'];
  return holder ? `${nameOf(holder)} (${id})` : id;
}

export const overrides = defineRecord({
  type: 'CP',
  table: 'emis_overrides',
  title: 'Missing staff overrides',
  purpose:
    'Someone on the missing staff report whose leaving should have been reported in an earlier collection. An override admits that it was not.',
  layout: CP,
  key: ['state_staff_id'],
  personOf: holderOf,
  nameOf: nameOfLeaver,
  rules: (row) => [stateIdRule(row)],
  rulesIn(row, books, collection) {
    const { separation_date: left } = row;
    const [limit, event] =
      collection.which === 'initial'
        ? [collection.lastSchoolEnded, 'last school year ended']
        : [collection.schoolStarts, 'this school year began'];
    const [holder, earlier] = [holderOf(row, books), collectionsBefore(books, collection)];
    return [
      left !== null &&
        left >= limit.from &&
        (left >= limit.to ? wrong : doubt)(
          `in the ${collection.which} collection an override needs a date before ${event} (${dayInWords(limit)}), and ${spoken(left)} ${left >= limit.to ? 'is not' : 'may not be'}: a later separation is reported in the usual way`,
        ),
      holder !== undefined &&
        isReported(books, holder) &&
        doubt(
          'they are also reported in this collection, and an override is for someone who is missing from it',
        ),
      earlier.length > 0 &&
        earlier.every((one) => one.withStateId(stateIdOf(row)).length === 0) &&
        doubt('the last collection has nobody with that state staff ID'),
    ];
  },
});
