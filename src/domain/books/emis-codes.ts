/** EMIS's codes for people and positions, and how a code is read from the books. */

export const GENDERS = ['F', 'M'];
export const RACES = ['A', 'B', 'H', 'I', 'M', 'N', 'P', 'W'];
export const EDUCATION_LEVELS = ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9'];
/** From an associate degree to a doctorate. */
export const DEGREES = ['1', '2', '3', '4', '5'];
export const ECE_QUALIFICATIONS = ['1', '2', '3', '4', '5', '6'];

export const POSITION_STATUSES = ['C', 'A', 'I', 'P', 'U'];
export const POSITION_TYPES = ['R', 'T', 'S'];
export const APPOINTMENT_TYPES = ['1', '2', '3', '5'];
export const CERTIFICATED = '1';

export const TEACHER = '230';
export const PARAPROFESSIONAL = '415';
export const SUPPLEMENTAL_TEACHER = '212';
/** And assistant principals. */
export const PRINCIPALS = ['108', '104'];

export const AREA = {
  none: '000000',
  art: '999050',
  titleOne: '999140',
  preschool: '999270',
  food: '999350',
  englishLearners: '999365',
  general: '999370',
  gifted: '999380',
  preschoolSpecial: '999412',
  special: '999414',
  physical: '999418',
  maintenance: '999520',
  music: '999570',
  vocationalSpecial: '999725',
  transportation: '999790',
  careerTechnical: '999800',
  apprenticeship: '999805',
  careerAssessment: '999895',
};

// prettier-ignore
const TEACHING = [
  AREA.general, AREA.englishLearners, AREA.special, AREA.gifted, AREA.preschoolSpecial,
  AREA.preschool, AREA.careerTechnical, AREA.art, AREA.music, AREA.physical,
];

/** They have an assignment area when they serve preschool special education. */
export const THERAPISTS = ['318', '325', '326', '327', '328', '333'];

/** They needed an assignment area until FY2009, and may still carry one. */
export const ONCE_ASSIGNED = ['104', '114', '208', '212'];

/** The assignment areas that go with each position. A teacher always has one; the others only when they do that work. */
export const AREAS_OF: Readonly<Partial<Record<string, readonly string[]>>> = {
  [TEACHER]: TEACHING,
  '108': TEACHING,
  '109': TEACHING,
  '110': [AREA.gifted, AREA.maintenance, AREA.transportation, AREA.food],
  '113': [AREA.gifted, AREA.apprenticeship, AREA.vocationalSpecial, AREA.careerAssessment],
  '115': [AREA.gifted],
  ...Object.fromEntries(THERAPISTS.map((code) => [code, [AREA.preschoolSpecial]])),
  [PARAPROFESSIONAL]: [AREA.titleOne],
};

export const FUND = { titleOne: 'G', poverty: 'I', preschoolSpecial: 'P' };

/** Lowest first. */
export const GRADES = ['PS', 'KG', '01', '02', '03', '04', '05', '06', '07', '08', '09', '10', '11', '12'];

/** A code in capitals, with any zeros that a spreadsheet dropped. Asterisks mean that it does not apply. */
export function codeOf(cell: string | null, width = 0): string | null {
  if (cell === null || /^\*+$/.test(cell)) return null;
  return /^\d+$/.test(cell) ? cell.padStart(width, '0') : cell.toUpperCase();
}

export function isStateStaffId(id: string): boolean {
  return /^[A-Z]{2}\d{7}$/.test(id);
}

/** The manuals print eight nines for a field of nine. */
export function isAllNines(id: string): boolean {
  return /^9{8,}$/.test(id);
}
