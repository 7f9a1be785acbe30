import type { Wording } from '../programs/wording.js';

/** The deduction codes and flags that the W-2s depend on. */
export const W2_SET_UP: Wording = {
  'annuity-type-blank': [
    'An annuity has no type, so it is on no W-2',
    'Enter the type on the deduction code. The company can tell you which it is.',
  ],
  'annuity-type-wrong': [
    'The annuity type does not fit the kind of deduction',
    'Correct the type or the kind, as the message says.',
  ],
  'annuity-type-doubtful': [
    "A deduction's name suggests another annuity type",
    'Ask the company, and correct the name or the type.',
  ],
  'coverage-not-marked': [
    'A deduction is not marked as health coverage',
    'Mark it if that is what it pays for, so that it counts in code DD.',
  ],
  'coverage-is-hsa': [
    'A health savings account is marked as health coverage',
    'Clear the mark. The account goes in code W, and not in code DD.',
  ],
  'coverage-none': [
    'No W-2 has a cost of health coverage (code DD)',
    'Mark the codes that pay for it, or enter each cost as health_coverage.',
  ],
  'pension-flag-differs': [
    "The pension flag disagrees with the year's contributions",
    'Set the flag to A, unless you mean box 13 to be as it is.',
  ],
  'abbreviation-blank': [
    'A city has no W-2 abbreviation',
    'Enter one whose first six letters name the city.',
  ],
  'abbreviation-alike': [
    "Cities' W-2 abbreviations start with the same six letters",
    'Make them differ in their first six letters.',
  ],
  'city-code-blank': [
    'A city has no entity, RITA or CCA code, so it is in no file',
    'Enter its code, unless the city takes a printed report. RITA and CCA list their members and codes.',
  ],
  'city-code-wrong': [
    "A city's RITA or entity code is not valid",
    "Take a RITA code from RITA's list. For an entity code, ask the city.",
  ],
  'city-in-both': ['A city has both a RITA and a CCA code', 'Keep the code of the one that collects for it.'],
  'residence-blank': [
    'City tax is not marked as for employment or residence',
    "Enter C or R as employ_residence, on each person's deduction or once on the code.",
  ],
  'city-without-tax': [
    'A W-2 shows city wages but no city tax',
    'If the employee owes that city nothing, give the deduction a stop date and adjust its taxable gross to zero.',
  ],
  'osdi-code-wrong': [
    'A school district tax has no four-digit number',
    'Enter it as osdi_code, with any zero at its start.',
  ],
  'osdi-abbreviation-wrong': [
    "A school district's abbreviation does not start with its number",
    "Put the number first, and then the district's name.",
  ],
};
