import { choice, code, count, day, decimal, flag, id, money, required, text } from './columns.js';

export const COLLECTIONS = ['initial', 'final'] as const;

/**
 * The books' tables for EMIS. A record's cells are taken as they come, so that a wrong one stops its own file and not the
 * whole import. A record with no `fiscal_year` belongs to whichever year is being reported.
 */
export const EMIS_TABLES = {
  emis_contracts: {
    federal_tax_id: id,
    contractor_name: text,
    position_code: id,
    local_contract_code: id,
    amount: money,
    start_date: day,
    end_date: day,
    hours_per_week: decimal,
    fund_source: code,
    based_on_services: flag,
    based_on_hours: flag,
    based_on_people: flag,
    fiscal_year: count,
  },
  emis_contractor_staff: {
    employee_id: id,
    position_code: id,
    contracting_irn: id,
    fte: decimal,
    local_contract_code: id,
    fiscal_year: count,
  },
  emis_overrides: {
    state_staff_id: code,
    separation_date: day,
    separation_reason: code,
    fiscal_year: count,
  },
  emis_summer_separations: {
    state_staff_id: code,
    position_code: id,
    local_contract_code: id,
    separation_date: day,
    separation_reason: code,
    fiscal_year: count,
  },
  emis_contacts: {
    employee_id: id,
    phone: id,
    extension: id,
    email: text,
    fiscal_year: count,
  },
  /** What earlier collections held: a row for each position, and for each CL and CP record. */
  emis_reported: {
    fiscal_year: required(count),
    collection: required(choice(COLLECTIONS)),
    record: choice(['CK', 'CL', 'CP']),
    state_staff_id: code,
    employee_id: id,
    name: text,
    position_code: id,
    local_contract_code: id,
    position_type: code,
    position_status: code,
    separation_date: day,
    separation_reason: code,
    total_years: decimal,
    amount: money,
    work_days: decimal,
    hours_per_day: decimal,
    submitted: flag,
  },
};
