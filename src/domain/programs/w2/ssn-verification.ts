import { deductionsIn, payIn } from '../../books/pay-history.js';
import { staffOn } from '../../books/staff.js';
import { joinRecords } from '../../layouts/record.js';
import { column, countTotal, table, type ResultFile } from '../../result.js';
import { PERSON } from '../findings.js';
import { dayOfRun, defineProgram } from '../program.js';
import { readSsaAnswer } from './ssn-answer.js';
import { requestFindings, requestFor, type Request } from './ssn-request.js';

function requestFile(sent: readonly Request[], provisional: string | null): ResultFile[] {
  const bytes = joinRecords(sent.map(({ line }) => line));
  return sent.length === 0 ? [] : [{ name: 'EVSREQ2K.SEQ', purpose: 'agency', provisional, bytes }];
}

export const ssnVerification = defineProgram({
  name: 'ssn-verification',
  classic: 'W2MAINT',
  title: 'Verification of names and SSNs',
  period: 'calendar-year',
  takesFile: "SSA's answer",
  needs: { employees: ['ssn', 'first_name', 'last_name'] },
  run({ books, period, law, supplied }) {
    const layouts = law.layoutsOn(period.to);
    const staff = new Set(staffOn(books, dayOfRun(books, period)));
    const everyone = books.employees.map((employee) => requestFor(employee, layouts));
    const due = everyone.filter(
      ({ employee }) =>
        staff.has(employee) ||
        [payIn, deductionsIn].some((linesIn) => linesIn(books, employee, period).length > 0),
    );
    const sent = due.filter(({ lacks }) => lacks.length === 0);
    const answer = supplied && readSsaAnswer(supplied, everyone, sent, layouts);
    const outcomes = answer?.outcomes;
    const standing = ({ employee, lacks }: Request): string =>
      outcomes?.get(employee) ?? (lacks.length > 0 ? 'not sent' : outcomes ? 'not answered' : 'to be sent');
    const listed = new Set([...due, ...everyone.filter(({ employee }) => outcomes?.has(employee))]);
    const count = (wanted: string): number => [...listed].filter((one) => standing(one) === wanted).length;

    return {
      totals: [
        countTotal('employees', 'In the request', sent.length),
        ...(outcomes
          ? [
              countTotal('verified', 'Verified', count('verified')),
              countTotal('failed', 'Failed', count('failed')),
              countTotal('changed', 'Changed since', count('changed since')),
              countTotal('unanswered', 'Not answered', count('not answered')),
            ]
          : []),
      ],
      tables: [
        table('employees', 'Names and SSNs to verify', [...listed], {
          ...PERSON,
          standing: column.text('Standing', standing),
        }),
      ],
      findings: [...(answer?.findings ?? []), ...requestFindings(due)],
      files: requestFile(sent, layouts.doubts('ssnvs')),
    };
  },
});
