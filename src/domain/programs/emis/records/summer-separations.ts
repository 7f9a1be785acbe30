import type { Books } from '../../../books/books.js';
import { codeOf } from '../../../books/emis-codes.js';
import type { Row } from '../../../books/tables.js';
import { spoken } from '../../../day.js';
import { CL } from '../../../layouts/emis.js';
import type { Collection } from '../collection.js';
import { hasWorkedIn } from '../employment.js';
import { isReported, positionsOf, stateIdOf } from '../positions.js';
import { initialBefore, isEmployment, isSeparation, lastYearsFinal } from '../reported.js';
import {
  contractCodeOf,
  dayInWords,
  defineRecord,
  doubt,
  holderOf,
  leftOut,
  stateIdRule,
  wrong,
  type Ruled,
} from './kind.js';
import { nameOfLeaver } from './overrides.js';

type Leaver = Row<'emis_summer_separations'>;

function dateRule(
  { separation_date: left }: Leaver,
  { lastSchoolEnded: ended, schoolStarts }: Collection,
): Ruled {
  if (left === null) return false;
  // A teacher's last work day is the usual date, and is after the students' unless the district's calendar says otherwise.
  if (left <= ended.from || left < ended.to)
    return (left <= ended.from ? wrong : doubt)(
      `a summer separation needs a date after the last day of school (${dayInWords(ended)}), and ${spoken(left)} ${left <= ended.from ? 'is not' : 'may not be'}: an earlier one takes a CP override`,
    );
  return (
    left > schoolStarts.to &&
    wrong(`${spoken(left)} is after school began, so report the job itself with its separation`)
  );
}

function matchRule(row: Leaver, books: Books, collection: Collection): Ruled {
  const final = lastYearsFinal(books, collection);
  if (!final)
    return doubt(
      "Closebell lacks last year's final collection, so check yourself that the three codes are as reported then",
    );
  const then = final.withStateId(stateIdOf(row)).filter(isEmployment);
  const held = then.map((one) => `${one.position_code ?? ''} under ${contractCodeOf(one) ?? ''}`).join(', ');
  const isMatched = then.some(
    (one) =>
      codeOf(one.position_code) === row.position_code &&
      (contractCodeOf(one) ?? contractCodeOf(row)) === contractCodeOf(row),
  );
  if (then.length === 0) return wrong("last year's final collection has nobody with that state staff ID");
  return (
    !isMatched &&
    wrong(`the position and local contract code are not as in last year's final collection (${held})`)
  );
}

export const summerSeparations = defineRecord({
  type: 'CL',
  table: 'emis_summer_separations',
  title: 'Summer separations',
  purpose:
    'Someone who left every position over the summer, and worked no day of this year. It goes with the initial collection, in place of their own records.',
  layout: CL,
  key: ['state_staff_id', 'position_code', 'local_contract_code'],
  personOf: holderOf,
  nameOf: nameOfLeaver,
  rules: (row) => [stateIdRule(row)],
  rulesIn(row, books, collection) {
    const holder = holderOf(row, books);
    if (collection.which === 'final') {
      const wasSent = initialBefore(books, collection)?.withStateId(stateIdOf(row)).some(isSeparation);
      const ifNot = wasSent ? '' : '; if it was not sent then, enter a CP override';
      return [leftOut(`it belongs to the initial collection, so it is left out${ifNot}`)];
    }
    return [
      dateRule(row, collection),
      holder !== undefined &&
        isReported(books, holder) &&
        wrong(
          'they also have CI and CK records, which may not go with a CL: set Report to EMIS to N, or drop the CL',
        ),
      holder !== undefined &&
        positionsOf(books, holder).some(({ job, ...position }) =>
          hasWorkedIn(
            books,
            { ...position, job: { ...job, separation_date: job.separation_date ?? row.separation_date } },
            collection,
          ),
        ) &&
        wrong('they have work days in this year, so report the job itself with its separation'),
      matchRule(row, books, collection),
    ];
  },
});
