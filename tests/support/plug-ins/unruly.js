import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as closebell from 'closebell';

const { column, defineChannel, definePlugin, defineProgram, defineStep, grossOf, moneyTotal } = closebell;
const { NotSent, option, payIn, result, StepFailure, sum, table, z } = closebell;

/** What each does is written in a file, so that a test can mend it as an ITC would mend what it calls. */
const WAYS = {
  works: () => {},
  throws: () => {
    throw new TypeError('secret-token for 123-45-6789');
  },
  'rejects with nothing': () => Promise.reject(),
  'loses its own database': () =>
    Promise.reject(
      Object.assign(new Error('Connection terminated for open sesame'), { headers: 'Bearer 1' }),
    ),
  explains: () => {
    throw new StepFailure('The vendor is closed today.');
  },
  refuses: () => {
    throw new NotSent('The portal is down.');
  },
  hangs: () => new Promise(() => setInterval(() => {}, 1000)),
  async waits(file) {
    while (readFileSync(file, 'utf8') === 'waits') await sleep(50);
  },
  loops: () => {
    for (;;);
  },
  exits: () => process.exit(1),
  'throws later': () => new Promise(() => setTimeout(WAYS.throws)),
};

const behave = (file) => WAYS[existsSync(file) ? readFileSync(file, 'utf8') : 'works'](file);

const moody = defineStep({
  kind: 'moody',
  settings: z.strictObject({
    file: z.string(),
    answer: z.unknown().optional(),
    traits: z.any().optional(),
    act: z.any().optional(),
  }),
  traits: ({ traits }) => ({ readsBooks: true, ...traits }),
  async run({ settings, title, books, post }) {
    await behave(settings.file);
    if (settings.act) return post(settings.act, {});
    if (settings.answer) return settings.answer;
    const summary = `${(await books()).employees.length} employees.`;
    return { next: 'done', result: result({ title, summary }) };
  },
});

export const grossPay = defineProgram({
  name: 'gross-pay',
  title: 'Gross pay',
  period: 'fiscal-year',
  needs: { earnings: [] },
  options: { files: option.list('Files that say how to behave') },
  run({ books, period, options }) {
    options.files.forEach(behave);
    const paid = (employee) => grossOf(payIn(books, employee, period));
    const columns = {
      employee_id: column.text('ID', (one) => one.employee_id),
      gross: column.money('Gross', paid),
    };
    return {
      totals: [moneyTotal('gross', 'Gross', sum(books.employees, paid))],
      tables: [table('employees', 'Employees', books.employees, columns)],
    };
  },
});

export const portal = defineChannel({
  channel: 'portal',
  title: "the agency's portal",
  fields: { folder: { label: 'Folder' }, password: { label: 'Password', secret: true } },
  async check({ password }) {
    if (password !== 'open sesame') throw new Error('The portal does not know that password.');
  },
  async send({ district, files: [file] }, { folder }) {
    await behave(join(folder, 'before'));
    writeFileSync(join(folder, district.irn), file.bytes, { flag: 'wx' });
    await behave(join(folder, 'after'));
    return `R-${district.irn}`;
  },
  hasArrived: async ({ district }, { folder }) => existsSync(join(folder, district.irn)),
});

export default definePlugin({ name: 'unruly', steps: [moody], programs: [grossPay], channels: [portal] });
