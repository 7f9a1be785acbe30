import type { Books } from '../../books/books.js';
import { ofKind, wagesOn, withheldOn } from '../../books/pay-history.js';
import type { DeductionCode, Employee } from '../../books/tables.js';
import { groupsOf } from '../../grouping.js';
import { lettersOfState } from '../../layouts/efw2-state.js';
import { plus, ZERO, type Cents } from '../../money.js';
import { remembered } from '../../remembered.js';
import type { EmployeeYear } from './employee-year.js';
import type { LocalLine, StateLine } from './form.js';

const HOME_STATE = 'OH';

const lettersOf = remembered(lettersOfState);

export function stateOf({ state }: DeductionCode): string {
  return lettersOf(state ?? HOME_STATE);
}

function accountOf({ district }: Books, deduction: DeductionCode): string | null {
  return deduction.tax_account ?? (stateOf(deduction) === HOME_STATE ? district.state_withholding_id : null);
}

/** The employee's own record holds, and the code's stands in for it. */
function withheldFor(books: Books, employee: Employee, deduction: DeductionCode): LocalLine['withheldFor'] {
  if (deduction.kind !== 'city') return null;
  const own = books.of(employee, 'employee_deductions').find(({ code }) => code === deduction.code);
  return own?.employ_residence ?? deduction.employ_residence;
}

/** A school district goes by its four digits, which must come first. */
function localityOf({ w2_abbrev, osdi_code, name, code }: DeductionCode): string {
  const words = w2_abbrev ?? name ?? `Code ${code}`;
  return osdi_code === null || words.startsWith(osdi_code) ? words : `${osdi_code} ${words}`;
}

/** An amount that was entered once for the year goes to the place where most was earned. */
function addedToLargest<Line extends { wages: Cents }>(
  lines: readonly Line[],
  amountFor: (line: Line) => Cents,
): Line[] {
  const [largest] = lines.toSorted((one, other) => other.wages - one.wages);
  return lines.map((line) =>
    line === largest ? { ...line, wages: plus(line.wages, amountFor(line)) } : line,
  );
}

/** A state's wages take in all that the federal wages do. */
export function statesOf(books: Books, { deductions, additions }: EmployeeYear): StateLine[] {
  const states = groupsOf(ofKind(deductions, 'state'), ({ deduction }) => stateOf(deduction)).map(
    (lines) => ({
      state: stateOf(lines[0].deduction),
      account: accountOf(books, lines[0].deduction),
      wages: wagesOn(lines),
      tax: withheldOn(lines),
    }),
  );
  return addedToLargest(states, () => plus(...Object.values(additions)));
}

export function localitiesOf(books: Books, { employee, deductions, additions }: EmployeeYear): LocalLine[] {
  const all = groupsOf(ofKind(deductions, 'city', 'osdi'), ({ code }) => code).map((lines): LocalLine => {
    const [{ deduction }] = lines;
    return {
      deduction,
      state: stateOf(deduction),
      locality: localityOf(deduction),
      withheldFor: withheldFor(books, employee, deduction),
      wages: wagesOn(lines),
      tax: withheldOn(lines),
    };
  });
  const { life, pickup, adoption } = additions;
  const addedFor = ({ deduction }: LocalLine): Cents => {
    if (deduction.kind === 'osdi') return plus(life, pickup, adoption);
    return deduction.taxes_non_cash ? life : ZERO;
  };
  return groupsOf(all, (line) => `${line.deduction.kind} ${line.withheldFor === 'R' ? 'R' : 'C'}`).flatMap(
    (alike) => addedToLargest(alike, addedFor),
  );
}
