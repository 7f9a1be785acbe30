import type { Wording } from '../programs/wording.js';

/** The EMIS staff collections. */
export const EMIS: Wording = {
  'window-unknown': [
    "The collection's window is not known",
    'Ask the ITC to enter it under EMIS, once for all its districts.',
  ],
  'not-checked': [
    'Columns that the state needs were not checked',
    'Export those columns too, and import the books again.',
  ],
  'flags-disagree': [
    'Report to EMIS differs between the person and their jobs',
    'Set it to Y on both the person and a job, or to N on all of them.',
  ],
  'must-be-reported': [
    'A position that the state expects is not reported',
    'Set Report to EMIS to Y on the person and the job, and reveal anyone who is concealed.',
  ],
  'must-not-be-reported': [
    'A reported position does not belong in this collection',
    'Check the reason that is given. If it holds, set Report to EMIS to N on the job.',
  ],
  'still-to-report': [
    'A job that would be dropped still has to be reported',
    'Choose an earlier date in the options, or none.',
  ],
  'staff-missing': [
    'Someone in an earlier collection is missing from this one',
    'Report them again, or enter a CL record or a CP override. The message says which.',
  ],
  'state-id-changed': [
    'The state staff ID has changed since an earlier collection',
    'Ask the ITC for an override from the EMIS help desk.',
  ],
  'id-invalid': [
    "The employee's ID is not one that EMIS takes",
    'Give them another ID or an emis_id, of up to nine characters and not all nines.',
  ],
  'state-id-blank': ['The state staff ID is blank', 'Enter it. Someone with no license needs a Z-ID.'],
  'state-id-invalid': [
    'The state staff ID is blank, malformed or shared',
    "Enter the employee's own ID, which is two letters and seven digits.",
  ],
  'birth-date': [
    'The birth date is blank or unlikely',
    'Enter or correct it on the employee, and import the books again.',
  ],
  'semester-hours': [
    'The semester hours are missing or not valid',
    'Enter them as a whole number from 0 to 999.',
  ],
  experience: [
    'The years of experience are blank or do not fit',
    'Enter them, with 0 in a first year. Authorized and principal years cannot be more than the total.',
  ],
  'code-invalid': [
    'An EMIS code is blank or not valid',
    'Correct it as the message says, and import the books again.',
  ],
  'code-doubtful': [
    'The position or appointment type looks wrong',
    'Check it against the job, and correct it if it is wrong.',
  ],
  'building-irn': [
    "The building's IRN is not six digits",
    "Enter it, or the district's IRN for someone who serves several buildings.",
  ],
  'start-date': ['The position has no start date', 'Enter the day that the employee began in it.'],
  'assignment-area': [
    'The assignment area is missing or does not fit the position',
    'Check the position code and the assignment area, and enter an area that goes with it.',
  ],
  'fund-source': [
    'The fund sources are not valid as entered',
    'Enter up to three valid sources, each once with its percent, like L:70 G:30.',
  ],
  'funding-not-100': [
    "The position's funding does not add up to 100%",
    'Correct the percents of its fund sources, and import the books again.',
  ],
  fte: [
    'The FTE is blank or does not fit',
    "Check each position's FTE and special education FTE. Full time is 1.00.",
  ],
  'grade-levels': [
    'The grade levels are missing or not valid',
    'Enter the lowest and the highest grade, in that order, from PS, KG and 01 to 12.',
  ],
  paraprofessional: [
    'The qualified paraprofessional mark does not fit',
    "Enter Y or N for a Title I paraprofessional, and * for a position that is not a paraprofessional's.",
  ],
  'contract-invalid': [
    'The work days or the hours a day are impossible',
    'Correct them on the job, and import the books again.',
  ],
  'hours-not-rounded': [
    'The hours a day are not to the quarter hour',
    "Round them in the job's EMIS contract fields.",
  ],
  'emis-contract-differs': [
    'The EMIS contract amount may be wrong',
    "It is reported as the year's salary. Clear the EMIS contract fields if they hold an hourly rate or last year's figures.",
  ],
  'contract-moved-on': [
    "Next year's contract would be reported for this year",
    "Enter this year's amount, work days and hours in the job's EMIS contract fields.",
  ],
  'contracts-as-frozen': [
    'Purged jobs show the figures frozen before the purge',
    "Make sure that the Data Collector takes the payroll system's full extract from before the purge.",
  ],
  separation: [
    'A separation is missing or not entered as EMIS needs',
    'Check the position status, the separation date and reason, and Report to EMIS. The message gives the right entry.',
  ],
  'separation-late': [
    'Someone who had left was in the initial collection as employed',
    'If the state lists them as missing, enter a CP override.',
  ],
  'status-u': [
    'Status U is on a job with work days this year',
    "If they worked, correct the status as the message says. If they did not, stop the job's calendar.",
  ],
  'calendar-not-stopped': [
    "The job's calendar runs on after the employee left",
    'Enter the last day worked as the calendar stop date.',
  ],
  'days-not-employed': [
    'Work days are counted from outside the employment',
    "Give each of the employee's jobs its calendar start and stop dates.",
  ],
  'days-negative': [
    'Attendance or absence days are negative',
    "Check the job's calendar, and look for entries made twice.",
  ],
  'absence-on-two-jobs': [
    'Absences on several jobs add up to more than a day',
    'Correct the days with EMIS adjustments (AD EA and AD EB).',
  ],
  'category-unknown': [
    'An absence has a category that the state does not count',
    'Correct the category, and import the books again.',
  ],
  'illness-over-absence': [
    'Long-term illness is more than the days absent',
    "Clear last year's illness days, or enter the absences.",
  ],
  'illness-differs': [
    'Long-term illness days differ from the attendance',
    'Check the absences, and enter or clear the days as the message says.',
  ],
  'cc-record': [
    'A record of a contract for services (CC) needs a look',
    'If it is wrong, correct it under EMIS records, or where it was exported from.',
  ],
  'cj-record': [
    'A record of staff serving another district (CJ) needs a look',
    'If it is wrong, correct it under EMIS records, or where it was exported from.',
  ],
  'cl-record': [
    'A summer separation record (CL) needs a look',
    'If it is wrong, correct it under EMIS records, or where it was exported from.',
  ],
  'cp-record': [
    'A missing staff override (CP) needs a look',
    'If it is wrong, correct it under EMIS records, or where it was exported from.',
  ],
  'cd-record': [
    'A staff contact record (CD) needs a look',
    'If it is wrong, correct it under EMIS records, or where it was exported from.',
  ],
};
