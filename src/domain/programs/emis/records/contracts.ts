import { isAllNines } from '../../../books/emis-codes.js';
import { CC } from '../../../layouts/emis.js';
import { contractCodeOf, defineRecord, leftOut, wrong } from './kind.js';

/** The position codes that a contract may stand for. Anyone else is reported as a person. */
// prettier-ignore
const ALLOWED: readonly (readonly [from: number, to: number])[] = [
  [301, 301], [307, 307], [319, 319], [329, 329], [340, 340], [402, 414], [499, 499], [501, 508], [599, 599],
  [601, 699], [702, 799], [801, 899], [901, 999],
];

function isBarred(code: string | null): boolean {
  return (
    /^\d{3}$/.test(code ?? '') && !ALLOWED.some(([from, to]) => Number(code) >= from && Number(code) <= to)
  );
}

export const contracts = defineRecord({
  type: 'CC',
  table: 'emis_contracts',
  title: 'Contracts for services',
  purpose:
    'A company or a person, outside EMIS, that does work which staff would do, such as busing or food service. Enter one for each contract, position code and fund source, and say whether the contract requires certain services, hours or numbers of people.',
  layout: CC,
  key: ['federal_tax_id', 'position_code', 'local_contract_code', 'fund_source'],
  nameOf: (row) => `${row.contractor_name ?? 'no name'}, contract ${contractCodeOf(row) ?? 'blank'}`,
  rules: ({ federal_tax_id: taxId, position_code: code, start_date: start, end_date: end }) => [
    (isAllNines(taxId ?? '') || /^0+$/.test(taxId ?? '')) &&
      wrong('a federal tax ID of all nines or all zeros is not valid'),
    isBarred(code) &&
      wrong(
        `a CC record may not carry position ${code ?? ''}: report each such person, with position status A or I`,
      ),
    start !== null && end !== null && end < start && wrong('the contract ends before it starts'),
  ],
  rulesIn: ({ start_date: start, end_date: end }, _, { year }) => [
    start !== null &&
      end !== null &&
      start <= end &&
      (end < year.from || start > year.to) &&
      leftOut(`the contract is not in effect in ${year.name}, so it is left out`),
  ],
});
