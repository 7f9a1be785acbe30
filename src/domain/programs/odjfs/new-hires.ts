import type { Books } from '../../books/books.js';
import { addDays, spoken, within, type Span } from '../../day.js';
import type { Finding } from '../../result.js';
import { ASK_FOR_LAYOUT } from '../agency-file.js';
import { warning } from '../findings.js';
import { defineProgram } from '../program.js';
import { newHireFile } from '../retirement/new-hire-file.js';
import { listOfHires, NAME_AND_ADDRESS, newHiresIn } from '../retirement/new-hires.js';

const LONGEST_WAIT_FOR_PAY_IN_DAYS = 62;

/** Someone may be entered only for their first payroll, after the month of their hiring has been closed. */
function hiredEarlier(books: Books, span: Span): Finding[] {
  const before = { from: addDays(span.from, -LONGEST_WAIT_FOR_PAY_IN_DAYS), to: addDays(span.from, -1) };
  return newHiresIn(books, before).flatMap(({ employee, firstDay }) => {
    const [firstPay = ''] = books
      .of(employee, 'earnings')
      .flatMap(({ pay_date }) => (pay_date >= firstDay ? pay_date : []))
      .sort();
    const text = `they were hired on ${spoken(firstDay)}, and first paid in this period. If they were not reported then, tell ODJFS and their retirement system now.`;
    return within(firstPay, span) ? warning('hired-earlier', { employee }, text) : [];
  });
}

export const odjfsNewHires = defineProgram({
  name: 'odjfs-new-hires',
  classic: 'NEWHIRE',
  redesign: 'ODJFS New Hire Report',
  title: 'New hires for ODJFS',
  period: 'month',
  anyPeriod: true,
  needs: { employees: ['hire_date'] },
  run({ books, period, law }) {
    const [hires, layouts] = [newHiresIn(books, period), law.layoutsOn(period.to)];
    const list = listOfHires(books, hires, 'ODJFS', NAME_AND_ADDRESS);
    const { files, findings } =
      list.findings.length > 0
        ? { files: [], findings: list.findings }
        : newHireFile('odjfs-new-hire', hires, layouts, { books, period });
    const summary = layouts.of('odjfs-new-hire')
      ? 'Report these people by uploading NEWHIRE.SEQ at ODJFS. No step sends it.'
      : `The layout of ODJFS's new hire file is not known. Report these people from the payroll system, or by hand. ${ASK_FOR_LAYOUT}`;
    return {
      ...list,
      files,
      findings: [...findings, ...hiredEarlier(books, period)],
      ...(hires.length > 0 && { summary }),
    };
  },
});
