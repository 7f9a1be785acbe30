import { Books } from '../../../src/domain/books/books.js';
import { tableOf } from '../../../src/domain/books/rows.js';
import { TABLE_NAMES } from '../../../src/domain/books/tables.js';
import { periodHolding } from '../../../src/domain/period.js';
import { runProgram, type Program } from '../../../src/domain/programs/program.js';
import { generateBooks } from '../../../src/domain/sample/generate.js';
import { readSettings } from '../../../src/services/offline.js';
import { valueFact } from './facts.js';

/** What the agencies' files cannot be made without. */
// prettier-ignore
const ENTERED = [
  'emis_final_window=2021-02-01..2021-08-06', 'bso_user_id=SAMPLE01', 'submitter_ein=310990000', 'submitter_name=Sample',
  'submitter_street=2 Example Way', 'submitter_city=Heron Creek', 'submitter_zip=43000', 'submitter_contact=Help Desk',
  'submitter_phone=740-555-0199', 'submitter_email=itc@example.org',
];

const { tables, asOf } = generateBooks({ fiscalYear: 2021, employees: 14 });
const whole = { ...Object.fromEntries(TABLE_NAMES.map((name) => [name, tableOf(name, [])])), ...tables };
const stage = {
  books: new Books(whole, asOf),
  earlier: [{ asOf, tables: whole }],
  law: readSettings(ENTERED).law,
};

/** A program declares no keys, so it is run on the sample: as it stands, with each other choice of each option, and with each amount given. */
export function programFacts(program: Program) {
  const path = `program ${program.name}`;
  const options = Object.entries(program.options ?? {});
  const others = options.flatMap(([key, { choices = {}, usual, form }]) =>
    (form.startsWith('an amount') ? ['100.00'] : Object.keys(choices)).flatMap((choice) =>
      choice === usual ? [] : { [key]: choice },
    ),
  );
  const period = periodHolding(program.period === 'calendar-year' ? '2020-12-31' : asOf, program.period);
  const results = [{}, ...others].map((typed) => runProgram(program, { ...stage, period, options: typed }));
  if (results[0].incomplete)
    throw new Error(
      `${program.name} has no figures on the sample, so its keys are not seen: ${results[0].findings[0]?.message}`,
    );
  return [
    valueFact(`${path} > period`, program.period),
    ...(program.anyPeriod ? [`${path} > any period`] : []),
    ...(program.classic ? [`${path} > also ${program.classic}`] : []),
    ...(program.takesFile ? [`${path} > supplied file`] : []),
    ...options.flatMap(([key, { choices }]) =>
      choices
        ? Object.keys(choices).map((choice) => valueFact(`${path} > option ${key}`, choice))
        : `${path} > option ${key} = string`,
    ),
    ...results.flatMap(({ totals, tables, files }) => [
      ...totals.map(({ key, type }) => `${path} > total ${key} = ${type}`),
      ...tables.flatMap(({ key, columns }) =>
        columns.map((one) => `${path} > table ${key} > ${one.key} = ${one.type}`),
      ),
      ...files.map(({ name }) => `${path} > file ${name}`),
    ]),
  ];
}
