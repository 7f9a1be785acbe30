import type { Books } from '../../books/books.js';
import { serviceDays } from '../../books/days-worked.js';
import { ofKind, type DeductionLine } from '../../books/pay-history.js';
import type { Employee } from '../../books/tables.js';
import { addDays, lengthOf, narrowed, within, type Span } from '../../day.js';
import { atLeastZero, Decimal, plus, sum, type Cents } from '../../money.js';
import type { Period } from '../../period.js';
import { linesOf, ofItsYear, STRS } from '../retirement/systems.js';
import { advances, type Contract } from './contracts.js';
import { contributionsOf, depositOf, type Contributions } from './contributions.js';
import { serviceCredit, type CreditLaw, type Service } from './service-credit.js';

/** One line of the annual report. Someone who retired and was rehired in the year has two. */
export interface Member {
  readonly employee: Employee;
  readonly retiree: boolean;
  /** Those of their latest pay. */
  readonly latest: Contributions;
  /** As the books have them, even where negative. */
  readonly booked: Contributions;
  /** As they are reported: STRS takes no negative amount. */
  readonly reported: Contributions;
  readonly deposit: Cents;
  readonly advanced: Cents;
  readonly service: Service;
  readonly credit: Decimal;
}

/** The part of the year before retirement and the part after it. Either may be missing. */
function partsOfYear(employee: Employee, year: Period): { retiree: boolean; span: Span }[] {
  const rehired = employee.rehired_date;
  if (rehired === null) return [{ retiree: employee.retiree === true, span: year }];
  return [
    { retiree: false, span: narrowed(year, null, addDays(rehired, -1)) },
    { retiree: true, span: narrowed(year, rehired, null) },
  ].filter(({ span }) => span.from <= span.to);
}

/** Someone rehired as a retiree may carry the rehire as their hire date, which says nothing of the time before. */
function daysEmployed(employee: Employee, span: Span): number {
  const { hire_date: hired, rehired_date: rehired, termination_date: left } = employee;
  const hiredAgain = hired !== null && rehired !== null && hired >= rehired;
  return lengthOf(narrowed(span, hiredAgain ? null : hired, left));
}

function latestOf(lines: readonly DeductionLine[]): Contributions {
  const paid = lines.filter((line) => line.adjustment === null);
  const lastPayDate = paid.reduce((latest, line) => (line.pay_date > latest ? line.pay_date : latest), '');
  return contributionsOf(paid.filter((line) => line.pay_date === lastPayDate));
}

export function membersOf(
  books: Books,
  employee: Employee,
  contracts: readonly Contract[],
  year: Period,
  law: CreditLaw,
): Member[] {
  const yearLines = ofItsYear(STRS, linesOf(STRS, books, employee, year));
  return partsOfYear(employee, year).flatMap(({ retiree, span }) => {
    const lines = yearLines.filter((line) => within(line.pay_date, span));
    // The advance goes with the standing that the person has on June 30.
    const advancing = span.to === year.to ? contracts.filter(advances) : [];
    const booked = contributionsOf(lines);
    const earnings = plus(
      sum(ofKind(lines, 'strs'), (line) => line.gross),
      sum(advancing, (contract) => contract.amountDue),
    );
    if (earnings === 0 && Object.values(booked).every((amount) => amount === 0)) return [];

    const reported = {
      taxed: atLeastZero(booked.taxed),
      deferred: atLeastZero(booked.deferred),
      pickedUp: atLeastZero(booked.pickedUp),
    };
    const service = {
      fullTime: employee.strs_full_time === true,
      days: serviceDays(books, employee, 'STRS', span),
      daysEmployed: daysEmployed(employee, span),
      earnings,
    };
    return {
      employee,
      retiree,
      latest: latestOf(lines),
      booked,
      reported,
      deposit: depositOf(reported),
      advanced: sum(advancing, (contract) => contract.advanced),
      service,
      credit: retiree ? new Decimal(0) : serviceCredit(service, law),
    };
  });
}
