import { nameOf, type Books } from '../../../books/books.js';
import type { Span } from '../../../day.js';
import { flatMap, groupBy, groupsOf } from '../../../grouping.js';
import { atLeastZero, magnitude, minus, plus, readable, sum, ZERO, type Cents } from '../../../money.js';
import { column, table, type Finding, type ResultTable } from '../../../result.js';
import type { FederalLaw } from '../../federal/federal-law.js';
import { eachLine, FILED_LINES, linesOf, type Line, type Lines } from '../../federal/filed-returns.js';
import { bothSharesIn, roundingsIn, taxesOn, type Tax } from '../../federal/payroll-taxes.js';
import { inWords } from '../../federal/taxed.js';
import { taxpayerOf, type Taxpayer } from '../../federal/taxpayer.js';
import { aFew, general, isRounding, warning } from '../../findings.js';
import { differencesIn, lateVoidsIn, quartersOf, type Difference, type Quarter } from './quarters.js';

/** One of the W-2s' totals beside the same figure of the quarterly returns. */
interface Pair {
  readonly label: string;
  readonly quarters: readonly Cents[];
  readonly w2: Cents;
  /** They add up to the W-2s' total less the quarters'. */
  readonly differences: readonly Omit<Difference, 'line'>[];
}

interface Year {
  readonly books: Books;
  readonly span: Span;
  readonly law: FederalLaw;
  readonly people: readonly Taxpayer[];
  readonly quarters: readonly Quarter[];
}

const WAGE_PAIRS = {
  line_2: 'Wages: box 1, line 2',
  line_3: 'Federal tax: box 2, line 3',
  line_5a_wages: 'Social Security wages: box 3, line 5a',
  line_5c_wages: 'Medicare wages: box 5, line 5c',
} satisfies Partial<Record<Line, string>>;

const TAX_PAIRS: Record<Tax, string> = {
  socialSecurity: "Social Security tax: box 4 and the board's share, line 5a",
  medicare: "Medicare tax: box 6 and the board's share, lines 5c and 5d",
};

function reported({ filed, now }: Quarter): Lines {
  return filed?.lines ?? now;
}

function wagePair({ books, span, people, quarters }: Year, line: keyof typeof WAGE_PAIRS): Pair {
  const withVoids = quarters.map((quarter) => ({
    quarter,
    late: lateVoidsIn(books, quarter, line, span.to),
  }));
  const voids = groupBy(
    withVoids.flatMap(({ late }) => late),
    ({ employee }) => employee,
  );
  const parts = people.map((person, at) => {
    const { employee } = person;
    const [amount, insurer] = [linesOf(person)[line], line === 'line_3' ? person.withheldByInsurer : ZERO];
    const inQuarters = sum(
      flatMap(quarters, (quarter) => quarter.people[at] ?? []),
      (one) => linesOf(one)[line],
    );
    const box = atLeastZero(plus(amount, insurer));
    const of = (by: Cents, cause: string, isLegitimate: boolean): Omit<Difference, 'line'> => ({
      employee,
      quarter: null,
      amount: by,
      cause,
      isLegitimate,
    });
    const differences = [
      of(insurer, 'an insurer withheld it from sick pay, and reports it on its own return', true),
      of(minus(box, amount, insurer), 'a negative total is reported as zero', false),
      of(
        minus(
          amount,
          inQuarters,
          sum(voids.get(employee) ?? [], (one) => one.amount),
        ),
        "a void or an adjustment in one quarter changes what counts of another's pay",
        false,
      ),
    ];
    return { box, differences };
  });
  return {
    label: WAGE_PAIRS[line],
    quarters: quarters.map((quarter) => reported(quarter)[line]),
    w2: sum(parts, ({ box }) => box),
    differences: [
      ...flatMap(parts, ({ differences }) => differences),
      ...withVoids.flatMap(({ quarter, late }) => differencesIn(books, quarter, line, late)),
    ],
  };
}

/** A return figures its tax from its wages, so a gap of more than cents is in what payroll took. */
function taxPair({ books, law, people, quarters }: Year, tax: Tax): Pair {
  const bothShares = bothSharesIn(books, law);
  const dueOn = (lines: Lines): Cents => {
    const wages = {
      socialSecurityWages: lines.line_5a_wages,
      medicareWages: lines.line_5c_wages,
      additionalWages: lines.line_5d_wages,
    };
    const taxes = taxesOn([wages], law);
    return tax === 'medicare' ? plus(taxes['5c'].tax, taxes['5d'].tax) : taxes['5a'].tax;
  };
  const offRate = people.flatMap((person) => {
    const { employee, taxed } = person;
    const amount = minus(
      sum(taxed, (one) => bothShares(person, one, tax)),
      dueOn(linesOf(person)),
    );
    if (isRounding(amount, 2 * roundingsIn(person, tax))) return [];
    const off = taxed.filter((one) => {
      const due = dueOn(eachLine((line) => (line === 'line_5d_wages' ? ZERO : one[tax].wages)));
      return !isRounding(minus(bothShares(person, one, tax), due), 2);
    });
    const where = off.length > 0 ? `, in ${aFew(off.map((one) => inWords(books, employee, one)))}` : '';
    return { employee, quarter: null, amount, cause: `the tax is off its rate${where}`, isLegitimate: false };
  });
  const w2 = sum(people, (person) => sum(person.taxed, (one) => bothShares(person, one, tax)));
  const filed = quarters.map((quarter) => dueOn(reported(quarter)));
  const onWages = dueOn(
    eachLine((line) =>
      minus(
        sum(people, (person) => linesOf(person)[line]),
        ...quarters.map((quarter) => reported(quarter)[line]),
      ),
    ),
  );
  const legitimate = { employee: null, quarter: null, isLegitimate: true };
  return {
    label: TAX_PAIRS[tax],
    quarters: filed,
    w2,
    differences: [
      ...offRate,
      { ...legitimate, amount: onWages, cause: 'the tax on the difference in wages' },
      {
        ...legitimate,
        amount: minus(
          w2,
          ...filed,
          onWages,
          sum(offRate, ({ amount }) => amount),
        ),
        cause: 'fractions of cents, which are on line 7',
      },
    ],
  };
}

type Row = Omit<Difference, 'line'> & { readonly label: string };

/** One cause often moves several figures, and is told once. */
function findingsOf(rows: readonly Row[]): Finding[] {
  const open = rows.filter(({ isLegitimate }) => !isLegitimate);
  return groupsOf(open, ({ employee, quarter, cause }) => [employee?.employee_id, quarter, cause].join()).map(
    (alike) => {
      const [{ employee, quarter, cause }] = alike;
      const gaps = alike.map(
        ({ label, amount }) =>
          `${label.split(':')[0] ?? ''}, ${readable(magnitude(amount))} ${amount > 0 ? 'more' : 'less'}`,
      );
      const text = `${cause}. So the W-2s differ from ${quarter === null ? 'the returns' : `Form 941 for ${quarter}`} (${gaps.join('; ')}). Correct the books if they are wrong; if they are right, amend the return on Form 941-X.`;
      return employee
        ? warning('return-differs', { employee }, text)
        : general('warning', 'return-differs', `The district: ${text}`);
    },
  );
}

function sourceOf({ filed }: Quarter): string {
  return filed ? 'On record' : 'Not on record';
}

/** The W-2s' totals against each quarter's Form 941, with every cent of difference accounted for. */
export function againstTheReturns(
  books: Books,
  span: Span,
  law: FederalLaw,
): { tables: ResultTable[]; findings: Finding[] } {
  const quarters = quartersOf(books, span, law);
  const year = {
    books,
    span,
    law,
    quarters,
    people: books.employees.map((employee) => taxpayerOf(books, employee, span, law)),
  };
  const pairs = [
    ...(Object.keys(WAGE_PAIRS) as (keyof typeof WAGE_PAIRS)[]).map((line) => wagePair(year, line)),
    ...(Object.keys(TAX_PAIRS) as Tax[]).map((tax) => taxPair(year, tax)),
  ];
  const rows = pairs.flatMap(({ label, differences }) =>
    differences.filter(({ amount }) => amount !== 0).map((one) => ({ ...one, label })),
  );
  const unknown = quarters
    .slice(0, -1)
    .filter(({ filed, now }) => !filed && Object.values(now).some(Boolean));
  const lacking = `Form 941 as it was filed is not on record for ${unknown.map(({ period }) => period.name).join(', ')}, so the W-2s are compared with the books alone. Put each return's lines 2, 3, 5a, 5c and 5d in form_941.csv and import the books again, or compare them yourself.`;
  return {
    tables: [
      table('quarters', 'Each quarter, as the books have it now', quarters, {
        quarter: column.text('Quarter', ({ period }) => period.name),
        source: column.text('Filed return', sourceOf),
        ...Object.fromEntries(
          FILED_LINES.map(({ line, label }) => [line, column.money(label, ({ now }: Quarter) => now[line])]),
        ),
      }),
      table('returns', 'The W-2s against Form 941', pairs, {
        figure: column.text('Figure', ({ label }) => label),
        ...Object.fromEntries(
          quarters.map((_, at) => [
            `q${at + 1}`,
            column.money(`Q${at + 1}`, (pair: Pair) => pair.quarters[at] ?? null),
          ]),
        ),
        returns: column.money('Returns', (pair) => plus(...pair.quarters)),
        w2: column.money('W-2s', ({ w2 }) => w2),
        difference: column.money('Difference', (pair) => minus(pair.w2, ...pair.quarters)),
      }),
      table('differences', 'What makes up each difference', rows, {
        figure: column.text('Figure', ({ label }) => label),
        quarter: column.text('Quarter', ({ quarter }) => quarter),
        employee_id: column.text('ID', ({ employee }) => employee?.employee_id),
        name: column.text('Name', ({ employee }) => employee && nameOf(employee)),
        amount: column.money('Amount', ({ amount }) => amount),
        legitimate: column.flag('As it should be', ({ isLegitimate }) => isLegitimate),
        cause: column.text('Cause', ({ cause }) => cause),
      }),
    ],
    findings: [
      ...findingsOf(rows),
      // Earlier in the year this is only a trial.
      ...(unknown.length > 0 && quarters.length === 4
        ? [general('warning', 'return-not-on-record', lacking)]
        : []),
    ],
  };
}
