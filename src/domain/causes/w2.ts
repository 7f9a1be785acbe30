import type { Wording } from '../programs/wording.js';

/** The amounts on the W-2s. */
export const W2: Wording = {
  'no-forms': [
    'There are no W-2s, since the books hold no pay for the year',
    "Check that the books are the right year's, and check their as-of date.",
  ],
  'total-negative': [
    'A negative total is reported as zero on the W-2',
    "If last year's check was voided this year, zero the total in the payroll system and file a W-2c for last year.",
  ],
  'payment-negative': [
    'A negative payment matches no earlier one of the year',
    'If it takes back a check of last year, adjust it out of this year and file a W-2c for last year.',
  ],
  'entry-after-year': [
    'Adjustments dated in January are not on the W-2',
    "If they are for the W-2's year, date them December 31.",
  ],
  'medicare-gross-difference': [
    'Medicare wages do not balance with gross pay',
    'Correct the payment or adjustment that is wrong, and import the books again.',
  ],
  'medicare-below-social-security': [
    'Medicare wages are below Social Security wages',
    'SSA refuses that. Correct the taxable gross on one of the two codes.',
  ],
  'tax-without-wages': [
    'Medicare or Social Security tax has no wages',
    'SSA refuses that. Correct the wages or the tax on that code.',
  ],
  'no-medicare-wages': [
    'There are wages but no Medicare wages',
    'Check that the employee is exempt from Medicare. For anyone else, correct it.',
  ],
  'no-state-wages': [
    'There are wages but none for a state',
    'Keep the state tax record on, and adjust its taxable gross.',
  ],
  'counted-twice': [
    'An amount may be on the W-2 twice',
    'Check whether the two are the same amount. If so, take back the one that the message names.',
  ],
  'benefit-not-in-medicare': [
    'Benefits were never taxed for Medicare',
    'If they are subject to it, adjust the taxable gross and both shares on the Medicare code. Check city and school district wages too.',
  ],
  'pickup-not-in-medicare': [
    'Medicare paid by the board was never taxed for Medicare',
    'Adjust the Medicare wages and both shares, as the message says.',
  ],
  'dependent-care-over-limit': [
    "Dependent care is over the year's limit",
    'The excess has been added to the federal and state wages. Check the amount.',
  ],
  'moving-military-only': [
    'Moving expenses are in code P, which is for the military',
    'Unless they are for active military duty, enter them as fringe instead.',
  ],
  'annuity-not-in-wages': [
    'An amount taken off an annuity was not added to wages',
    "If it bought insurance, raise the taxable gross of those wages by it, and a city's too if the city honored the annuity.",
  ],
  'sick-pay-not-in-wages': [
    'Taxable third-party sick pay is missing from some wages',
    'Adjust their taxable gross too, with "third-party sick pay" as the reason.',
  ],
  'sick-pay-social-security': [
    'Social Security is entered for work that is outside it',
    'If an insurer took it from sick pay, have the insurer correct its statement. Then take back the adjustments on that code.',
  ],
  'coverage-entry-partial': [
    'Health coverage entered by hand may be only part of the cost',
    'Code DD adds it to what went through payroll. Check that sum, and enter the whole cost if it is wrong.',
  ],
  'covid-out-of-year': [
    'COVID leave is entered for a year whose W-2 does not show it',
    "It is left off. Check the entry's date.",
  ],
  'overtime-not-qualified': [
    'Overtime pay has no qualified part for code TT',
    'If any was for hours over 40 in a week, enter its extra half as qualified_overtime.',
  ],
  'overtime-over-a-third': [
    'Qualified overtime is more than a third of overtime pay',
    'Check the amount. Only the extra half for hours over 40 in a week counts.',
  ],
  'overtime-all-a-third': [
    "Everyone's qualified overtime is exactly a third",
    'Check that all the overtime was for hours over 40 in a week. What a contract alone requires does not count.',
  ],
  'life-not-posted': [
    'Taxable life insurance is not fully posted',
    'Post the rest as NC1 before the last pay. After it, enter one life adjustment on the federal code, and raise no gross.',
  ],
  'life-over-posted': [
    'More life insurance is posted than its taxable cost',
    'Check the cover and the NC1 lines.',
  ],
  'deferrals-over-limit': [
    "Retirement plan deferrals are over the year's limit",
    'Unless a special catch-up allows it, ask the plan to pay back the excess.',
  ],
  'hsa-over-limit': [
    'Health savings account contributions are over the limit',
    'Ask the plan to pay back the excess.',
  ],
};
