import { ASK_FOR_LAYOUT } from '../agency-file.js';
import { defineProgram } from '../program.js';
import { newHireFile } from '../retirement/new-hire-file.js';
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
  run({ books, period, law }) {
    const [hires, layouts] = [newMembersIn(SERS, books, period), law.layoutsOn(period.to)];
    const list = listOfHires(books, hires, 'SERS', [...NAME_AND_ADDRESS, 'birth_date']);
    const summary = layouts.of('sers-new-hire')
      ? 'Enroll these members by uploading SERSHIRE.SEQ at eSERS. No step sends it.'
      : `The layout of eSERS's enrollment file is not known. Enroll these members from the payroll system's file, or by hand. ${ASK_FOR_LAYOUT}`;
    return {
      ...list,
      ...(list.findings.length === 0 && newHireFile('sers-new-hire', hires, layouts, { books, period })),
      ...(hires.length > 0 && { summary }),
    };
  },
});
