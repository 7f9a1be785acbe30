import { BadInput } from '../bad-input.js';
import { acaHours } from './aca/hours-report.js';
import { auditReport } from './audit/audit-report.js';
import { auditorFiles } from './audit/auditor-files.js';
import { bankBalance } from './checks/bank-balance.js';
import { checkStatus } from './checks/check-status.js';
import { reconcileFromBank, updateChecks } from './checks/update-checks.js';
import { calendarReport } from './contracts/calendar-report.js';
import { newContractReport } from './contracts/new-contract-report.js';
import { nonRenewalLetters } from './contracts/non-renewal-letters.js';
import { purgeContracts } from './contracts/purge-contracts.js';
import { purgeWorksheet } from './contracts/purge-worksheet.js';
import { salaryNotices } from './contracts/salary-notices.js';
import { boardDistribution } from './deductions/board-distribution.js';
import { boardPayments } from './deductions/board-payments.js';
import { boardRetirement } from './deductions/board-retirement.js';
import { deductionPayments } from './deductions/deduction-payments.js';
import { unpaidDeductions } from './deductions/unpaid-deductions.js';
import { staffDetail } from './emis/detail/staff-detail.js';
import { experience } from './emis/experience.js';
import { emisExtract } from './emis/extract.js';
import { emisFlags } from './emis/flags.js';
import { clearIllness, enterIllness } from './emis/illness-days.js';
import { missingStaff } from './emis/missing-staff.js';
import { emisRecords, staffContacts } from './emis/records/reports.js';
import { reportingSummary } from './emis/reporting-summary.js';
import { collectionWindow } from './emis/window.js';
import { form941 } from './federal/form-941.js';
import { absenceReport } from './leave/absences.js';
import { leaveAccrual } from './leave/accrual.js';
import { leaveBalances } from './leave/balance-report.js';
import { leaveCharges } from './leave/leave-charges.js';
import { perfectAttendance } from './leave/perfect-attendance.js';
import { personalToPay } from './leave/personal-to-pay.js';
import { personalToSick } from './leave/personal-to-sick.js';
import { leaveRates } from './leave/rates.js';
import { leaveReset } from './leave/reset.js';
import { odjfsNewHires } from './odjfs/new-hires.js';
import { odjfsReport } from './odjfs/wage-report.js';
import type { Program } from './program.js';
import { cityTax } from './quarter/city-tax.js';
import { payrollClearance } from './quarter/payroll-clearance.js';
import { calendarTotals, monthTotals, quarterTotals, yearTotals } from './quarter/period-totals.js';
import { quarterReport } from './quarter/quarter-report.js';
import { earningsRegister, earningsSummary } from './registers/earnings.js';
import { employeeMaster } from './registers/employee-master.js';
import { paySummary } from './registers/pay-summary.js';
import { eligibleToRetire } from './retirement/eligible.js';
import { retirementHistory } from './retirement/history.js';
import { sersMonth, strsMonth } from './retirement/month-report.js';
import { sersPerPay, strsPerPay } from './retirement/per-pay-report.js';
import { retireeCheck } from './retirement/retirees.js';
import { sersNewHires } from './sers/new-hires.js';
import { sersSurcharge } from './sers/surcharge.js';
import { accountsToClose } from './staff/accounts-to-close.js';
import { concealLeavers } from './staff/conceal.js';
import { stopDates } from './staff/stop-dates.js';
import { substituteRates } from './staff/substitute-rates.js';
import { benefitObligation } from './statements/benefit-obligation.js';
import { birthdays } from './statements/birthdays.js';
import { wageObligation } from './statements/wage-obligation.js';
import { workersComp } from './statements/workers-comp.js';
import { strsAdvance } from './strs/advance.js';
import { checkStrsAdvance } from './strs/check-advance.js';
import { strsNewHires } from './strs/new-hires.js';
import { advanceWatch } from './summer/advance-watch.js';
import { unpostedBatches } from './summer/unposted-batches.js';
import { w2Balance } from './w2/balance/w2-balance.js';
import { lifeInsurance } from './w2/life-insurance.js';
import { w2SetUp } from './w2/set-up/w2-set-up.js';
import { specialPay } from './w2/special-pay.js';
import { ssnVerification } from './w2/ssn-verification.js';
import { w2Report } from './w2/w2-report.js';

// prettier-ignore
export const PROGRAMS: readonly Program[] = [
  calendarReport, purgeWorksheet, newContractReport, salaryNotices, nonRenewalLetters, purgeContracts,
  personalToSick, personalToPay, leaveAccrual, leaveReset, leaveRates,
  leaveBalances, leaveCharges, absenceReport, perfectAttendance,
  retireeCheck, sersNewHires, sersPerPay, sersMonth, sersSurcharge, odjfsNewHires,
  strsNewHires, strsPerPay, strsMonth, strsAdvance, checkStrsAdvance, advanceWatch, retirementHistory,
  unpaidDeductions, deductionPayments, boardPayments, boardDistribution, boardRetirement,
  updateChecks, reconcileFromBank, checkStatus, bankBalance,
  quarterReport, payrollClearance, cityTax, form941, odjfsReport,
  ssnVerification, lifeInsurance, w2SetUp, specialPay, w2Balance, w2Report, acaHours,
  collectionWindow, emisFlags, experience, clearIllness, enterIllness, reportingSummary,
  staffDetail, missingStaff, emisRecords, emisExtract, staffContacts,
  monthTotals, quarterTotals, yearTotals, calendarTotals,
  benefitObligation, wageObligation, birthdays, eligibleToRetire, workersComp, auditReport, auditorFiles,
  stopDates, concealLeavers, accountsToClose, substituteRates, unpostedBatches,
  earningsRegister, earningsSummary, paySummary, employeeMaster,
];

/** By its plain name or its Classic one, in any letter case. */
export function programNamed(name: string, programs = PROGRAMS): Program {
  const wanted = name.toLowerCase();
  const program = programs.find((known) => known.name === wanted || known.classic?.toLowerCase() === wanted);
  if (program) return program;
  throw new BadInput(`There is no program named "${name}". "closebell programs" lists them.`);
}
