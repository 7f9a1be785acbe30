import { defineProgram } from '../program.js';
import { listOfHires, NAME_AND_ADDRESS, newMembersIn } from '../retirement/new-hires.js';
import { SERS } from '../retirement/systems.js';

export const sersNewHires = defineProgram({
  name: 'sers-new-hires',
  classic: 'SERSHIRE',
  redesign: 'SERS New Hire Report',
  title: 'New SERS members',
  period: 'month',
  anyPeriod: true,
  needs: { employees: ['hire_date'], jobs: ['retirement'] },
  run({ books, period }) {
    const hires = newMembersIn(SERS, books, period);
    const summary =
      "The layout of eSERS's enrollment file is not known. Enroll these members from the payroll system's file, or by hand.";
    return {
      ...listOfHires(books, hires, 'SERS', [...NAME_AND_ADDRESS, 'birth_date']),
      ...(hires.length > 0 && { summary }),
    };
  },
});
