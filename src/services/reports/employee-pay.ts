import { nameAndIdOf } from '../../domain/books/books.js';
import type { Day } from '../../domain/day.js';
import { parsePeriod, type Period } from '../../domain/period.js';
import type { Result } from '../../domain/result.js';
import { linesOfPayment, payOfEmployee, payOfEveryone } from '../../domain/tracing/employee-pay.js';
import { booksOf } from '../../store/books/books.js';
import { threadFor } from '../../store/books/threads.js';
import { hasSnapshot } from '../../store/books/snapshots.js';
import type { District } from '../../store/districts.js';
import { districtFor } from '../access.js';
import { checked, dayField } from '../fields.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';

export interface PayRequest {
  readonly irn: string;
  /** The import that the figures were computed on. */
  readonly snapshot: string;
  /** With none: everyone. */
  readonly employee: string;
  readonly period: string;
  /** With a pay date: one payment. */
  readonly day: string;
  readonly payment: string;
}

export interface PayView {
  readonly district: District;
  readonly employee: string;
  readonly period: Period;
  readonly asOf: Day;
  readonly result: Result;
}

/** What stands behind a result: everyone's pay, one employee's payments, or one of them line by line. */
export async function viewPay({ store }: Services, person: Person, request: PayRequest): Promise<PayView> {
  const { district } = await districtFor(store, person, request.irn);
  const snapshot = /^\d{1,9}$/.test(request.snapshot) ? Number(request.snapshot) : 0;
  if (!(await hasSnapshot(store, district.irn, snapshot)))
    throw new Refused('unknown', 'There is no such import.');
  const thread = await threadFor(store, district.irn);
  if (thread) return thread.run(import.meta.url, viewPay, person, request);
  const books = await booksOf(store, snapshot);
  const period = parsePeriod(request.period);
  const about = { district, period, asOf: books.asOf };
  if (!request.employee)
    return { ...about, employee: "Every employee's pay", result: payOfEveryone(books, period) };
  const employee = books.employee(request.employee);
  if (!employee) throw new Refused('unknown', 'These books have no such employee.');
  const result = request.day
    ? linesOfPayment(books, employee, checked(dayField, request.day), request.payment)
    : payOfEmployee(books, employee, period);
  if (!result) throw new Refused('unknown', 'These books have no such payment.');
  return { ...about, employee: nameAndIdOf(employee), result };
}
