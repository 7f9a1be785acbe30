import { withheldOn, type Deducted } from '../../../books/pay-history.js';
import type { DeductionCode } from '../../../books/tables.js';
import { by, groupsOf } from '../../../grouping.js';
import { atLeastZero, minus, plus, ZERO, type Cents } from '../../../money.js';
import { column, table, type ResultTable } from '../../../result.js';
import { CODE } from '../../deductions/by-code.js';

// prettier-ignore
const BOXES: Partial<Record<DeductionCode['kind'] | NonNullable<DeductionCode['annuity_type']>, string>> = {
  federal: '2', fica: '4', medicare: '6', medicare_pickup: '6', state: '17', city: '19', osdi: '19',
  dependent_care: '10', '401k': '12 D', '403b': '12 E', '457': '12 G', hsa: '12 W', roth_403b: '12 BB', roth_457: '12 EE',
  '401a': 'None', '125': 'None',
};

type Amounts = Readonly<Record<'payrolls' | 'byHand' | 'zeroed', Cents>>;

function boxOf({ kind, annuity_type }: DeductionCode): string | undefined {
  return BOXES[annuity_type ?? kind];
}

/** Each tax and annuity: what the payrolls withheld, and what of it reaches the W-2s. */
export class Withheld {
  readonly #byCode = new Map<DeductionCode, Amounts>();

  /** @param deductions one employee's */
  add(deductions: readonly Deducted[]): void {
    for (const lines of groupsOf(deductions, ({ code }) => code)) {
      const [{ deduction }] = lines;
      const [all, byHand] = [withheldOn(lines), withheldOn(lines.filter((line) => line.adjustment))];
      const before = this.#byCode.get(deduction) ?? { payrolls: ZERO, byHand: ZERO, zeroed: ZERO };
      this.#byCode.set(deduction, {
        payrolls: plus(before.payrolls, minus(all, byHand)),
        byHand: plus(before.byHand, byHand),
        zeroed: plus(before.zeroed, minus(atLeastZero(all), all)),
      });
    }
  }

  get table(): ResultTable {
    const rows = [...this.#byCode]
      .map(([deduction, amounts]) => ({ deduction, ...amounts }))
      .filter(({ deduction }) => boxOf(deduction) !== undefined)
      .sort(by(({ deduction }) => deduction.code));
    return table('deductions', "Taxes and annuities: the employees' amounts", rows, {
      ...CODE,
      box: column.text('Box', ({ deduction }) => boxOf(deduction)),
      payrolls: column.money('Withheld by the payrolls', ({ payrolls }) => payrolls),
      by_hand: column.money('Changed by hand', ({ byHand }) => byHand),
      zeroed: column.money('Negative totals', ({ zeroed }) => zeroed),
      total: column.money('For the W-2s', ({ payrolls, byHand, zeroed }) => plus(payrolls, byHand, zeroed)),
    });
  }
}
