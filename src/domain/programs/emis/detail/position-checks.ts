import {
  APPOINTMENT_TYPES,
  AREA,
  AREAS_OF,
  codeOf,
  FUND,
  GRADES,
  ONCE_ASSIGNED,
  PARAPROFESSIONAL,
  POSITION_STATUSES,
  POSITION_TYPES,
  PRINCIPALS,
  SUPPLEMENTAL_TEACHER,
  TEACHER,
  THERAPISTS,
} from '../../../books/emis-codes.js';
import { FUND_SOURCES } from '../../../layouts/emis.js';
import { addUp } from '../../../money.js';
import { fundsOf } from '../contract.js';
import { isExtracurricular, isSupplemental, type Position } from '../positions.js';
import { doubtful, invalid, unfunded, unlessAmong, type Checked } from './marks.js';

const MOST_FUNDS = 3;
const MOST_FTE = 9.99;

function isPaidFrom({ job }: Position, fund: string): boolean {
  return (fundsOf(job) ?? []).some(({ source, percent }) => source === fund && percent.gt(0));
}

export function isTitleOneParaprofessional(position: Position): boolean {
  return (
    position.code === PARAPROFESSIONAL &&
    (position.area === AREA.titleOne || isPaidFrom(position, FUND.titleOne))
  );
}

function codeChecks(position: Position, theirs: readonly Position[]): Checked<'jobs'>[] {
  const { job, code, contract, status, type, appointment } = position;
  const twin = theirs.find(
    (other) => other.job.job < job.job && other.code === code && other.contract === contract,
  );
  return [
    !/^(?!100)[1-9]\d\d$/.test(code ?? '') &&
      invalid(
        'code-invalid',
        'position_code',
        `the position code ${code === null ? 'is blank' : `"${code}" is not valid`}. Enter one of three digits, from 101 to 999.`,
      ),
    contract.length > 3 &&
      invalid(
        'code-invalid',
        'job',
        `the local contract code "${contract}" is longer than three characters. Shorten it.`,
      ),
    twin !== undefined &&
      invalid(
        'code-invalid',
        'job',
        `job ${twin.job.job} has the same position and local contract code. Give each its own contract code.`,
      ),
    unlessAmong('position_status', status, POSITION_STATUSES),
    unlessAmong('position_type', type, POSITION_TYPES),
    appointment === '4'
      ? doubtful(
          'code-doubtful',
          'appointment_type',
          `the appointment type 4, a lay teacher, is no longer among ${APPOINTMENT_TYPES.join(', ')}. Check that the state takes it.`,
        )
      : unlessAmong('appointment_type', appointment, APPOINTMENT_TYPES),
    isExtracurricular(code) &&
      type === 'R' &&
      doubtful(
        'code-doubtful',
        'position_type',
        `position ${code ?? ''} is usually a supplemental contract, but its type is R. Make it S if it is one.`,
      ),
    !/^(?!0{6})\d{6}$/.test(job.building_irn ?? '') &&
      invalid(
        'building-irn',
        'building_irn',
        "the building's IRN is not six digits. Enter it, or the district's for someone who serves several.",
      ),
    job.position_start === null &&
      invalid(
        'start-date',
        'position_start',
        'the position has no start date. Enter the day they began in it.',
      ),
  ];
}

function areaCheck(position: Position): Checked<'jobs'> {
  const { code, area } = position;
  const fitting = AREAS_OF[code ?? ''] ?? [];
  const mark = (sign: typeof invalid, text: string): Checked<'jobs'> =>
    sign('assignment-area', 'assignment_area', text);
  if (code === TEACHER && !fitting.includes(area ?? ''))
    return mark(
      invalid,
      `a teacher ${area === null ? 'needs an assignment area' : `cannot have the assignment area ${area}`}. Enter one of ${fitting.join(', ')}.`,
    );
  if (area !== null && !Object.values(AREA).includes(area))
    return mark(
      invalid,
      `the assignment area "${area}" is not valid. Enter ${[...fitting, `${AREA.none} for none`].join(', or ')}.`,
    );
  if (isTitleOneParaprofessional(position) && area !== AREA.titleOne)
    return mark(
      invalid,
      `a paraprofessional who is paid from Title I needs the assignment area ${AREA.titleOne}. Enter it.`,
    );
  if (area === null)
    return (
      THERAPISTS.includes(code ?? '') &&
      isPaidFrom(position, FUND.preschoolSpecial) &&
      mark(
        doubtful,
        `preschool special education pays for this position. If they serve it, enter the assignment area ${AREA.preschoolSpecial}.`,
      )
    );
  return (
    !fitting.includes(area) &&
    !ONCE_ASSIGNED.includes(code ?? '') &&
    mark(doubtful, `the assignment area ${area} does not go with position ${code ?? ''}. Check both.`)
  );
}

function fundingChecks({ job }: Position): Checked<'jobs'>[] {
  const funds = fundsOf(job);
  if (funds === null)
    return [
      invalid(
        'fund-source',
        'fund_sources',
        `the funding "${job.fund_sources ?? ''}" cannot be read. Write it like L:70 G:30.`,
      ),
    ];
  const total = addUp(funds, ({ percent }) => percent);
  const unknown = funds.find(({ source }) => !Object.hasOwn(FUND_SOURCES, source));
  return [
    !total.eq(100) &&
      unfunded(
        'funding-not-100',
        'fund_sources',
        `its funding adds up to ${total.toString()}%. Make it 100%.`,
      ),
    unknown !== undefined &&
      invalid(
        'fund-source',
        'fund_sources',
        `the fund source "${unknown.source}" is not valid. Enter one of ${Object.keys(FUND_SOURCES).join(', ')}.`,
      ),
    funds.length > MOST_FUNDS &&
      invalid(
        'fund-source',
        'fund_sources',
        `it has ${funds.length} fund sources, and EMIS takes ${MOST_FUNDS}. Keep the largest.`,
      ),
    new Set(funds.map(({ source }) => source)).size < funds.length &&
      doubtful('fund-source', 'fund_sources', 'a fund source is named twice. Add its shares together.'),
  ];
}

function timeChecks(position: Position): Checked<'jobs'>[] {
  const { job, code, area, status } = position;
  const [fte, special] = [Number(job.fte), Number(job.special_ed_fte)];
  const servesDisabled =
    code === SUPPLEMENTAL_TEACHER ||
    (code === TEACHER && (area === AREA.special || area === AREA.preschoolSpecial));
  return [
    job.fte === null || fte < 0 || fte > MOST_FTE
      ? invalid(
          'fte',
          'fte',
          `the FTE is ${job.fte ?? 'blank'}. Enter it as a share of full time, such as 1.00 or 0.50.`,
        )
      : (fte > 1 || (fte === 0 && status !== 'U' && !isSupplemental(position))) &&
        doubtful('fte', 'fte', `the FTE is ${job.fte}, where full time is 1.00. Check it.`),
    special < 0 || special > fte
      ? invalid(
          'fte',
          'special_ed_fte',
          `the special education FTE, ${special}, is not from 0 to the position's ${fte}. Correct it.`,
        )
      : special === 0 &&
        servesDisabled &&
        doubtful(
          'fte',
          'special_ed_fte',
          'the position is in special education, but has no special education FTE. Enter it.',
        ),
  ];
}

function gradeCheck(position: Position): Checked<'jobs'> {
  const { job, code } = position;
  const [low, high] = [codeOf(job.low_grade, 2), codeOf(job.high_grade, 2)];
  const isOwed =
    [...PRINCIPALS, SUPPLEMENTAL_TEACHER].includes(code ?? '') ||
    (code === PARAPROFESSIONAL && isPaidFrom(position, FUND.poverty));
  if (low === null || high === null)
    return (
      (isOwed || low !== high) &&
      invalid(
        'grade-levels',
        'low_grade',
        `position ${code ?? ''} needs both its lowest and its highest grade. Enter them.`,
      )
    );
  if (!GRADES.includes(low) || !GRADES.includes(high))
    return doubtful(
      'grade-levels',
      'low_grade',
      `the grades "${low}" to "${high}" are not among PS, KG and 01 to 12. Check them.`,
    );
  return (
    GRADES.indexOf(low) > GRADES.indexOf(high) &&
    invalid(
      'grade-levels',
      'low_grade',
      `the lowest grade, ${low}, is above the highest, ${high}. Swap them.`,
    )
  );
}

function paraprofessionalCheck(position: Position): Checked<'jobs'> {
  const column = 'qualified_paraprofessional';
  const answer = codeOf(position.job[column]);
  if (answer === null)
    return (
      isTitleOneParaprofessional(position) &&
      invalid(
        'paraprofessional',
        column,
        'a Title I paraprofessional must be marked as qualified or not. Enter Y or N.',
      )
    );
  return (
    unlessAmong(column, answer, ['Y', 'N', '*']) ||
    (position.code !== PARAPROFESSIONAL &&
      doubtful(
        'paraprofessional',
        column,
        `only position ${PARAPROFESSIONAL} is marked as a qualified paraprofessional or not. Enter * here.`,
      ))
  );
}

/** @param theirs all of the person's positions that are reported */
export function positionChecks(position: Position, theirs: readonly Position[]): Checked<'jobs'>[] {
  return [
    ...codeChecks(position, theirs),
    areaCheck(position),
    ...fundingChecks(position),
    ...timeChecks(position),
    gradeCheck(position),
    paraprofessionalCheck(position),
  ];
}
