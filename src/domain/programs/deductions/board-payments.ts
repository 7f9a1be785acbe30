import { defineProgram } from '../program.js';
import { balanceByCode } from './by-code.js';
import { PAYMENT_NEEDS } from './tie-out.js';

export const boardPayments = defineProgram({
  name: 'board-payments',
  title: "The board's share against its warrants",
  period: 'quarter',
  anyPeriod: true,
  needs: { ...PAYMENT_NEEDS, deduction_codes: [], withholdings: ['board_amount'] },
  run: ({ books, period }) => balanceByCode(books, period, 'board'),
});
