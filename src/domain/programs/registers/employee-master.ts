import type { Books } from '../../books/books.js';
import { cellsOf, spelled } from '../../books/rows.js';
import { columnsOf, type Employee, type Row } from '../../books/tables.js';
import { groupsOf } from '../../grouping.js';
import { column, countTotal, table, type ColumnOf, type Finding, type ResultTable } from '../../result.js';
import { capitalized } from '../../shown.js';
import { MAY_BE_SSN, shownId } from '../emis/shown-ids.js';
import { PERSON, warning } from '../findings.js';
import { option } from '../options.js';
import { defineProgram } from '../program.js';
import { selected, SELECTION, unknownIn } from '../selection.js';

const PARTS = {
  employees: 'Employees',
  jobs: 'Jobs',
  accounts: 'Pay accounts',
  employee_deductions: 'Deductions',
  leave: 'Leave',
} as const;
type Part = keyof typeof PARTS;

const IN_THE_NAME = ['employee_id', 'first_name', 'last_name'];
const INITIALS = /\b(emis|fte|id|irn|strs|zip)\b/g;

function headingOf(columnName: string): string {
  const words = columnName.replaceAll('_', ' ').replace(INITIALS, (initials) => initials.toUpperCase());
  return capitalized(words);
}

/** Every column that the export has. */
function tableOf(books: Books, part: Part, employees: readonly Employee[]): ResultTable {
  const rows = employees.flatMap((employee) =>
    (part === 'employees' ? [employee] : books.of(employee, part)).map((row: Row<Part>) => ({
      employee,
      cells: cellsOf(row),
    })),
  );
  const columns = (books.tables[part]?.columns ?? [])
    .filter((name) => !IN_THE_NAME.includes(name))
    .map((name): [string, ColumnOf<(typeof rows)[number]>] => {
      if (name === 'ssn')
        return ['ssn_ends', column.text('SSN ends', ({ employee }) => employee.ssn?.slice(-4))];
      const form = columnsOf(part)[name];
      const type = form?.type === 'money' ? 'money' : 'text';
      return [
        name,
        {
          label: headingOf(name),
          type,
          value: ({ cells }) => {
            const text = spelled(cells[name] ?? null, form);
            return MAY_BE_SSN.includes(name) ? shownId(books, text) : text;
          },
        },
      ];
    });
  return table(part, PARTS[part], rows, { ...PERSON, ...Object.fromEntries(columns) });
}

function ssnFindings(books: Books, employees: readonly Employee[]): Finding[] {
  const shown = new Set(employees);
  return groupsOf(books.employees, ({ ssn }) => ssn ?? '').flatMap((alike) =>
    alike.flatMap((employee) => {
      if (!shown.has(employee)) return [];
      if (employee.ssn === null) return warning('ssn-blank', { employee }, 'the SSN is blank. Enter it.');
      const others = alike.filter((other) => other !== employee).map((other) => other.employee_id);
      return others.length > 0
        ? warning(
            'ssn-shared',
            { employee },
            `${others.join(', ')} has the same SSN. Correct one, or merge them.`,
          )
        : [];
    }),
  );
}

export const employeeMaster = defineProgram({
  name: 'employee-master',
  classic: 'EMPMST',
  redesign: 'Employee Master',
  title: 'Employee master',
  period: 'quarter',
  anyPeriod: true,
  options: { concealed: option.flag('Include concealed employees', false), ...SELECTION },
  needs: {},
  run({ books, options }) {
    const employees = selected(books, options).filter(({ concealed }) => options.concealed || !concealed);
    const parts = (Object.keys(PARTS) as Part[]).filter((part) => books.tables[part]);
    return {
      totals: [countTotal('employees', 'Employees', employees.length)],
      tables: parts.map((part) => tableOf(books, part, employees)),
      findings: [...unknownIn(books, options), ...ssnFindings(books, employees)],
    };
  },
});
