import type { Books } from '../../../books/books.js';
import { deductedIn } from '../../../books/deducted.js';
import { oncePerBooks } from '../../../books/once-per-books.js';
import type { Employee } from '../../../books/tables.js';
import { spoken, type Span } from '../../../day.js';
import { plus, sum, type Cents } from '../../../money.js';
import { yearSoFar } from '../../../period.js';
import { column, moneyTotal, table, type Finding, type Result } from '../../../result.js';
import { federalLaw, type FederalLaw } from '../../federal/federal-law.js';
import { eachOnce, PERSON } from '../../findings.js';
import { option } from '../../options.js';
import { defineProgram, incomplete } from '../../program.js';
import { employeeYears, W2_NEEDS } from '../employee-year.js';
import { totalsOfForms } from '../form-tables.js';
import { formsIn } from '../forms.js';
import { overTheLimits } from '../limits.js';
import { BRIDGE, bridgesOf, unexplainedFindings, type Bridge } from './bridge.js';
import { againstTheReturns } from './returns.js';
import { Withheld } from './withheld.js';

const PARTS = ['messages', 'deductions', 'gross', 'returns'] as const;

type Part = Pick<Result, 'tables' | 'findings'> & Partial<Pick<Result, 'totals'>>;

const everyonesForms = oncePerBooks((books, span: Span, law: FederalLaw) => formsIn(books, span, law));

function deductions(books: Books, span: Span, law: FederalLaw): Part {
  const withheld = new Withheld();
  for (const employee of books.employees) withheld.add(deductedIn(books, employee, span));
  const { findings } = everyonesForms(books, span, law);
  return { tables: [withheld.table], findings: findings.filter(({ code }) => code === 'total-negative') };
}

function gross(books: Books, span: Span, law: FederalLaw): Part {
  const people: { employee: Employee; box_1: Bridge; box_5: Bridge }[] = [];
  const findings: Finding[] = [];
  for (const person of employeeYears(books, span, law)) {
    const bridges = bridgesOf(person);
    people.push({ employee: person.employee, ...bridges });
    findings.push(...unexplainedFindings(books, person, bridges));
  }
  const rowOf = (
    item: string,
    amountOf: (bridge: Bridge) => Cents,
  ): { item: string; box_1: Cents; box_5: Cents } => ({
    item,
    box_1: sum(people, ({ box_1 }) => amountOf(box_1)),
    box_5: sum(people, ({ box_5 }) => amountOf(box_5)),
  });
  const steps = (Object.keys(BRIDGE) as (keyof Bridge)[])
    .map((key) => rowOf(BRIDGE[key], (bridge) => bridge[key]))
    .filter(({ item, box_1, box_5 }) => box_1 !== 0 || box_5 !== 0 || item === BRIDGE.unexplained);
  const off = people.filter(({ box_1, box_5 }) => box_1.unexplained !== 0 || box_5.unexplained !== 0);
  return {
    totals: [
      moneyTotal(
        'gross',
        'Gross',
        sum(people, ({ box_1 }) => box_1.gross),
      ),
      moneyTotal(
        'unexplained',
        'Wages not explained',
        sum(off, ({ box_1 }) => box_1.unexplained),
      ),
    ],
    tables: [
      table(
        'gross',
        'From the earnings register to the W-2s',
        [...steps, rowOf('On the W-2s', (bridge) => plus(...Object.values(bridge)))],
        {
          item: column.text('Item', ({ item }) => item),
          box_1: column.money('Box 1', ({ box_1 }) => box_1),
          box_5: column.money('Box 5', ({ box_5 }) => box_5),
        },
      ),
      table('unexplained', 'Whose wages are not explained', off, {
        ...PERSON,
        box_1: column.money('Box 1', ({ box_1 }) => box_1.unexplained),
        box_5: column.money('Box 5', ({ box_5 }) => box_5.unexplained),
      }),
    ],
    findings,
  };
}

const TABLES = {
  deductions: oncePerBooks(deductions),
  gross: oncePerBooks(gross),
  returns: oncePerBooks(againstTheReturns),
};

export const w2Balance = defineProgram({
  name: 'w2-balance',
  title: 'W-2 reconciliation',
  period: 'quarter',
  anyPeriod: true,
  options: { parts: option.some('Parts', PARTS, PARTS) },
  needs: W2_NEEDS,
  run({ books, period, law, options }) {
    const { figures, findings: questions } = federalLaw(books, law, period.to);
    if (!figures) return incomplete(questions);
    const span = yearSoFar(period, 'calendar-year');
    const { forms, findings: found } = everyonesForms(books, span, figures);
    // Until the year ends, nothing that only a W-2 needs holds up a close.
    const isTrial = !span.to.endsWith('12-31');
    const parts = options.parts.map((part): Part => {
      if (part !== 'messages') return TABLES[part](books, span, figures);
      const messages = [...found, ...overTheLimits(forms, law, span.to)];
      return {
        tables: [],
        findings: messages.map((one) => (isTrial ? { ...one, severity: 'warning' } : one)),
      };
    });
    const findings = [...questions, ...parts.flatMap((part) => part.findings)];
    return {
      summary: `The W-2s as they stand for ${spoken(span.from)} to ${spoken(span.to)}.`,
      totals: [...totalsOfForms(forms), ...parts.flatMap(({ totals = [] }) => totals)],
      tables: parts.flatMap(({ tables }) => tables),
      findings: eachOnce(findings),
    };
  },
});
