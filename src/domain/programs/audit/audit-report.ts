import { nameOf } from '../../books/books.js';
import { spoken } from '../../day.js';
import { by } from '../../grouping.js';
import { readable } from '../../money.js';
import { column, countTotal, table } from '../../result.js';
import { PERSON, warning } from '../findings.js';
import { defineProgram } from '../program.js';
import { changesAcross, KEPT_BY_HAND } from './changes-between.js';

export const auditReport = defineProgram({
  name: 'audit-report',
  classic: 'AUDRPT',
  redesign: 'Audit Report',
  title: 'Audit report',
  period: 'fiscal-year',
  anyPeriod: true,
  compares: KEPT_BY_HAND,
  needs: {},
  run({ books, period, earlier }) {
    // The official report runs from the period's first day until today.
    const changes = changesAcross([...earlier, books]).filter(({ seen }) => seen >= period.from);
    const adjustments = books.employees
      .flatMap((employee) =>
        books.of(employee, 'adjustments').map((adjustment) => ({ employee, ...adjustment })),
      )
      .filter(({ date }) => date >= period.from && date <= books.asOf)
      .sort(by(({ date, employee_id, code, field }) => `${date} ${employee_id} ${code} ${field}`));
    return {
      summary:
        earlier.length === 0
          ? 'There are no earlier books to compare these with, so only the adjustments are listed.'
          : "Closebell sees what differs from one import to the next. Who made a change is in the payroll system's own report.",
      totals: [
        countTotal('changes', 'Values changed', changes.length),
        countTotal('adjustments', 'Adjustments', adjustments.length),
      ],
      tables: [
        table('changes', 'Old and new values', changes, {
          seen: column.text('In books as of', ({ seen }) => seen),
          employee_id: column.text('ID', ({ employee_id }) => employee_id),
          name: column.text('Name', ({ employee_id }) => {
            const employee = books.employee(employee_id);
            return employee && nameOf(employee);
          }),
          table: column.text('Table', (change) => change.table),
          row: column.text('Row', ({ row }) => row),
          field: column.text('Field', ({ field }) => field),
          old: column.text('Old', ({ old }) => old),
          new: column.text('New', ({ now }) => now),
        }),
        table('adjustments', 'Totals adjusted by hand', adjustments, {
          date: column.text('Date', ({ date }) => date),
          ...PERSON,
          code: column.text('Code', ({ code }) => code),
          field: column.text('Field', ({ field }) => field),
          amount: column.money('Amount', ({ amount }) => amount),
          reason: column.text('Reason', ({ reason }) => reason),
        }),
      ],
      findings: [
        ...adjustments
          .filter(({ reason }) => reason === null)
          .map((one) =>
            warning(
              'adjustment-without-reason',
              one,
              `the adjustment of ${readable(one.amount)} to code ${one.code} on ${spoken(one.date)} gives no reason. Note one for the auditors.`,
            ),
          ),
        ...changes.flatMap(({ field, employee_id, seen }) => {
          const employee = field === 'ssn' && books.employee(employee_id);
          return employee
            ? warning(
                'ssn-changed',
                { employee },
                `the SSN changed by ${spoken(seen)}. If the old one was filed, tell the agencies.`,
              )
            : [];
        }),
      ],
    };
  },
});
