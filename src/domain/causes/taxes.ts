import type { Wording } from '../programs/wording.js';

/** Payroll taxes, Form 941 and the wages for ODJFS. */
export const TAXES: Wording = {
  'wages-without-federal-line': [
    'Wages were paid with no federal tax line',
    'Keep the federal tax record on, with nothing withheld. Adjust its taxable gross, with a date in the quarter of that pay.',
  ],
  'medicare-off-rate': [
    'Medicare or Social Security tax is not at its rate',
    'Correct the tax or the wages before you file. The message says by how much it is off.',
  ],
  'social-security-off-rate': [
    'Social Security tax is not at its rate',
    'Correct the tax or the wages, and import the books again.',
  ],
  'deposits-differ': [
    "Federal deposits differ from the quarter's taxes",
    'If they are short, deposit the rest or add the missing deposits to payments.csv. Claim an overpayment on line 15 of Form 941.',
  ],
  'return-differs': [
    'The W-2s differ from Form 941',
    'Correct the books if they are wrong. If they are right, amend the return on Form 941-X.',
  ],
  'return-not-on-record': [
    "A quarter's filed Form 941 is not on record",
    'Put its lines in form_941.csv and import the books again, or compare it with the W-2s yourself.',
  ],
  'city-rate-blank': [
    'A city tax has no rate to check it by',
    'Enter the rate on the deduction code, and import the books again.',
  ],
  'city-tax-off-rate': [
    "City tax withheld is not at the city's rate",
    'That can be right for someone who works in several cities. If not, correct it.',
  ],
  'no-weeks': [
    'There are ODJFS wages but no weeks',
    "If weeks were worked, correct the job's calendar or post an AD OB entry.",
  ],
};
