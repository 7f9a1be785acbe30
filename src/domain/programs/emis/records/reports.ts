import { countTotal } from '../../../result.js';
import { option } from '../../options.js';
import { defineProgram } from '../../program.js';
import { collectionOf, collectionOption } from '../collection.js';
import { checkRecords, fileOf, findingsOf, isSent, tableOfRecords } from './checked.js';
import { contacts } from './contacts.js';
import { recordKindOf } from './kinds.js';

const OF_A_COLLECTION = ['cc', 'cj', 'cl', 'cp'] as const;

export const emisRecords = defineProgram({
  name: 'emis-records',
  title: 'Contract, separation and override records',
  period: 'fiscal-year',
  options: {
    collection: collectionOption('final'),
    records: option.some('Records', OF_A_COLLECTION, OF_A_COLLECTION),
  },
  needs: {},
  run({ books, period, law, options }) {
    const collection = collectionOf(books, period, options.collection, law);
    const kinds = options.records.map(recordKindOf);
    const records = kinds.flatMap((kind) => checkRecords(kind, books, collection));
    return {
      totals: [countTotal('records', 'Records', records.filter(isSent).length)],
      tables: kinds.map((kind) => tableOfRecords(kind, records, books)),
      findings: findingsOf(records, books),
    };
  },
});

export const staffContacts = defineProgram({
  name: 'emis-contacts',
  title: 'Staff contacts for transcripts',
  period: 'fiscal-year',
  options: { data_set: option.choice('For', { E: 'E-transcripts', X: 'The student record exchange' }, 'E') },
  needs: {},
  run({ books, period, law, options }) {
    const collection = collectionOf(books, period, 'final', law);
    const records = checkRecords(contacts, books, collection, options.data_set);
    return {
      totals: [countTotal('records', 'Contacts', records.length)],
      tables: [tableOfRecords(contacts, records, books)],
      findings: findingsOf(records, books),
      files: fileOf('USPEMX_CD.SEQ', records, collection),
    };
  },
});
