import { oncePerBooks } from '../../../books/once-per-books.js';
import type { Span } from '../../../day.js';
import { extended } from '../../../extended.js';
import { federalLaw, type FederalLaw } from '../../federal/federal-law.js';
import { option } from '../../options.js';
import { defineProgram, incomplete } from '../../program.js';
import { formOf, isInRetirementPlan } from '../boxes.js';
import { employeeYears, W2_NEEDS } from '../employee-year.js';
import { annuityTypes, healthCoverage, pensionBox } from './benefits.js';
import type { Member, SetUpCheck } from './check.js';
import { abbreviations, citiesWithoutTax, cityCodes, residence, schoolDistricts } from './localities.js';

const CHECKS = {
  health_coverage: healthCoverage,
  annuity_types: annuityTypes,
  pension_box: pensionBox,
  abbreviations,
  city_codes: cityCodes,
  residence,
  school_districts: schoolDistricts,
  cities_without_tax: citiesWithoutTax,
} satisfies Record<string, SetUpCheck>;
const NAMES = Object.keys(CHECKS) as (keyof typeof CHECKS)[];

const yearOf = oncePerBooks((books, year: Span, law: FederalLaw) => {
  const members: Member[] = [];
  const used = new Set<string>();
  for (const person of employeeYears(books, year, law)) {
    const { form } = formOf(books, person);
    if (form) members.push(extended(form, { contributes: isInRetirementPlan(person) }));
    for (const { code } of person.deductions) used.add(code);
  }
  return { members, used };
});

export const w2SetUp = defineProgram({
  name: 'w2-set-up',
  classic: 'DNAMRPT',
  title: 'Set-up for the W-2s',
  period: 'calendar-year',
  options: { checks: option.some('Checks', NAMES, NAMES) },
  needs: W2_NEEDS,
  run({ books, period, law, options }) {
    const { figures, findings: questions } = federalLaw(books, law, period.to);
    if (!figures) return incomplete(questions);
    const { members, used } = yearOf(books, period, figures);
    const parts = options.checks.map((name) =>
      CHECKS[name]({ books, members, isUsed: ({ code }) => used.has(code) }),
    );
    return {
      tables: parts.map(({ table }) => table),
      findings: [...questions, ...parts.flatMap(({ findings }) => findings)],
    };
  },
});
