import { defineProgram } from '../program.js';
import { listOfHires, NAME_AND_ADDRESS, newHiresIn } from '../retirement/new-hires.js';

export const odjfsNewHires = defineProgram({
  name: 'odjfs-new-hires',
  classic: 'NEWHIRE',
  redesign: 'ODJFS New Hire Report',
  title: 'New hires for ODJFS',
  period: 'month',
  anyPeriod: true,
  needs: { employees: ['hire_date'] },
  run({ books, period }) {
    const hires = newHiresIn(books, period);
    const summary =
      "The layout of ODJFS's new hire file is not known. Report these people from the payroll system, or by hand.";
    return { ...listOfHires(books, hires, 'ODJFS', NAME_AND_ADDRESS), ...(hires.length > 0 && { summary }) };
  },
});
