import { field, type Field, type Layout } from './record.js';
import type { LayoutKey } from './supplied.js';

/** The EMIS Manual's staff records, from its sections 3.5 to 3.8 and 8.5. A field has the name of its column in the books. */

export const SEPARATION_REASONS = {
  '1': 'Retired',
  '3': "The employer's decision",
  '5': 'Resigned, for another education job in Ohio',
  '6': 'Resigned, for an education job in another state',
  '7': 'Resigned otherwise',
  '8': 'Took a new position in the district',
  '9': 'Died',
};

export const FUND_SOURCES = {
  A: 'State auxiliary funds',
  B: 'Other state funds',
  F: 'IDEA Part B, school age',
  G: 'Title I',
  I: 'State poverty-based assistance',
  J: 'Head Start, or federal early learning',
  L: 'Local or state foundation funds',
  N: 'TANF',
  O: 'Other federal funds',
  P: 'IDEA Part B, preschool',
  S: 'State preschool funds',
  T: 'Private funds or tuition',
  U: 'State unit funding',
  X: 'Reading First',
};

/** The file that each record goes in. */
export const EMIS_FILES = {
  CC: 'emis-contracts',
  CJ: 'emis-contracts',
  CL: 'emis-summer-separations',
  CP: 'emis-overrides',
  CD: 'emis-contacts',
} as const satisfies Record<string, LayoutKey>;

export const CL_DOUBTS =
  "The CL record's manual still names data set K. This file has L, as every staff record has had since FY2015.";

function oneOf(label: string, at: number, choices: readonly string[]): Field {
  return { ...field(label, at, at, 'exact', true), choices };
}

function allBut(codes: object, barred?: string): string[] {
  return Object.keys(codes).filter((code) => code !== barred);
}

const YES_OR_NO = ['Y', 'N'];

/** The first 22 positions of every record. */
function heading(dataSets: readonly string[]): Record<'type' | 'fiscal_year' | 'data_set' | 'irn', Field> {
  return {
    type: field('the record type', 9, 10, 'exact', true),
    fiscal_year: field('the fiscal year', 12, 15, 'digits', true),
    data_set: oneOf('the data set', 16, dataSets),
    irn: field("the district's IRN", 17, 22, 'digits', true),
  };
}

/** Since FY2015 both staff collections are data set L. Before, they were K and N. */
const STAFF = heading(['L', 'K', 'N']);

export const CJ = {
  length: 46,
  fields: {
    ...STAFF,
    employee_id: field('the employee ID', 23, 31, 'exact', true),
    position_code: field('the position code', 32, 34, 'digits', true),
    contracting_irn: field("the contracting district's IRN", 35, 40, 'digits', true),
    fte: field('the FTE', 41, 43, 'number', true),
    local_contract_code: field('the local contract code', 44, 46, 'exact', true),
  },
} satisfies Layout;

export const CC = {
  length: 113,
  fields: {
    ...STAFF,
    federal_tax_id: field('the federal tax ID', 23, 31, 'digits', true),
    contractor_name: field("the contractor's name", 32, 71, 'text', true),
    position_code: field('the position code', 72, 74, 'digits', true),
    local_contract_code: field('the local contract code', 75, 77, 'exact', true),
    amount: field("this fiscal year's amount", 78, 87, 'number', true),
    start_date: field('the start date', 88, 95, 'digits', true),
    end_date: field('the end date', 96, 103, 'digits', true),
    hours_per_week: field('the number of hours a week', 104, 109, 'number', true),
    fund_source: oneOf('the fund source', 110, allBut(FUND_SOURCES, 'U')),
    based_on_services: oneOf('based on services', 111, YES_OR_NO),
    based_on_hours: oneOf('based on work hours', 112, YES_OR_NO),
    based_on_people: oneOf('based on number of people', 113, YES_OR_NO),
  },
} satisfies Layout;

export const CP = {
  length: 40,
  fields: {
    ...STAFF,
    state_staff_id: field('the state staff ID', 23, 31, 'exact', true),
    separation_date: field('the separation date', 32, 39, 'digits', true),
    separation_reason: oneOf('the separation reason', 40, allBut(SEPARATION_REASONS)),
  },
} satisfies Layout;

export const CL = {
  length: 46,
  fields: {
    ...STAFF,
    state_staff_id: field('the state staff ID', 23, 31, 'exact', true),
    position_code: field('the position code', 32, 34, 'digits', true),
    local_contract_code: field('the local contract code', 35, 37, 'exact', true),
    // A CL ends all employment, so a move within the district is no reason for one.
    separation_reason: oneOf('the separation reason', 38, allBut(SEPARATION_REASONS, '8')),
    separation_date: field('the separation date', 39, 46, 'digits', true),
  },
} satisfies Layout;

export const CD = {
  length: 117,
  fields: {
    ...heading(['E', 'X']),
    employee_id: field('the employee ID', 23, 31, 'exact', true),
    phone: field('the telephone number', 32, 51, 'exact'),
    extension: field('the extension', 52, 57, 'exact'),
    email: field('the e-mail address', 58, 117, 'exact'),
  },
} satisfies Layout;
