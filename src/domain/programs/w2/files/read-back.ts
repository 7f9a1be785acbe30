import { BUILT_IN } from '../../../layouts/supplied.js';
import type { Cents } from '../../../money.js';
import { BOX_12, BOXES, type Box, type Box12Code } from '../form.js';
import { amountIn, readEfw2 } from './reading.js';

/** A W-2 as a wage file has it. Its names are in plain capitals, and may be cut. */
export interface FiledForm extends Readonly<Record<Box, Cents>> {
  readonly ssn: string;
  readonly firstName: string;
  readonly lastName: string;
  /** Every code that the year's layout has a place for, and no other. */
  readonly box_12: Readonly<Partial<Record<Box12Code, Cents>>>;
  readonly retirementPlan: boolean;
  readonly thirdPartySickPay: boolean;
}

/** One for each RW record. In a damaged file, an amount that cannot be read is zero. */
export function formsInFile(bytes: Uint8Array, supplied = BUILT_IN): FiledForm[] {
  return readEfw2(bytes, { agency: 'ssa', layouts: supplied }).flatMap((record, at, records) => {
    if (record.id !== 'RW') return [];
    const { values, layouts } = record;
    const optional = records[at + 1]?.id === 'RO' ? records[at + 1] : undefined;
    const codes = Object.keys(BOX_12).flatMap((code): [string, Cents][] => {
      if (layouts.amounts.RW.includes(code)) return [[code, amountIn(record, code)]];
      return layouts.amounts.RO.includes(code) ? [[code, amountIn(optional, code)]] : [];
    });
    return {
      ssn: values.ssn ?? '',
      firstName: values.firstName ?? '',
      lastName: values.lastName ?? '',
      ...(Object.fromEntries(BOXES.map((box) => [box, amountIn(record, box)])) as Record<Box, Cents>),
      box_12: Object.fromEntries(codes),
      retirementPlan: values.retirementPlan === '1',
      thirdPartySickPay: values.sickPay === '1',
    };
  });
}
