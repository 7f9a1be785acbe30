import type { Employee } from '../../books/tables.js';
import { atLeastZero, readable, sum } from '../../money.js';
import type { Finding } from '../../result.js';
import { error, warning } from '../findings.js';
import { CONTRIBUTION_PARTS } from './contributions.js';
import type { Member } from './members.js';

const PARTS = {
  taxed: { code: 'taxed-contributions-negative', words: 'taxed contributions (450)' },
  deferred: { code: 'deferred-contributions-negative', words: 'tax-deferred contributions (591)' },
  pickedUp: { code: 'board-pickup-negative', words: 'contributions paid by the board (691)' },
} as const;

function blanksAmong(fields: Record<string, string | null>): string[] {
  return Object.keys(fields).filter((name) => fields[name] === null);
}

function nameAndAddress(employee: Employee): Finding[] {
  const name = blanksAmong({ 'first name': employee.first_name, 'last name': employee.last_name });
  const { street, city, state, zip } = employee;
  const address = blanksAmong({ street, city, state, 'ZIP code': zip });
  if (name.length === 2 && address.length === 4) {
    return [
      error(
        'name-and-address-missing',
        { employee },
        'no name or address is on file. Enter both on the employee.',
      ),
    ];
  }
  const blank = (code: string, what: string, parts: string[]): Finding[] =>
    parts.length === 0
      ? []
      : [
          error(
            code,
            { employee },
            `the ${what} has a blank ${parts.join(' and ')}, which STRS does not take. Enter it on the employee.`,
          ),
        ];
  return [...blank('name-blank', 'name', name), ...blank('address-blank', 'address', address)];
}

function amounts(employee: Employee, members: readonly Member[]): Finding[] {
  const retiree = members.find((member) => member.retiree);
  return CONTRIBUTION_PARTS.flatMap((part) => {
    const { code, words } = PARTS[part];
    const total = sum(members, (member) => member.booked[part]);
    const findings = members
      .filter((member) => member.booked[part] < 0)
      .map((member) =>
        warning(
          code,
          { employee },
          `the year's ${words} come to ${readable(member.booked[part])}, and are taken as zero. Look for a correction of an earlier year, and ask STRS how to report it.`,
        ),
      );
    if (retiree && retiree.booked[part] > atLeastZero(total)) {
      const text = `${words} as a retiree are ${readable(retiree.booked[part])}, more than the whole year's ${readable(total)}. Check the rehire date and any adjustments.`;
      findings.push(error('retiree-over-total', { employee }, text));
    }
    return findings;
  });
}

function service(member: Member): Finding[] {
  if (member.retiree) return [];
  const remedy = "Check the job's calendar, its start and stop dates, and attendance.";
  const findings = [];
  if (member.service.earnings > 0 && member.service.days.isZero()) {
    const text = `earnings of ${readable(member.service.earnings)}, but no service days. ${remedy}`;
    findings.push(warning('no-service-days', member, text));
  }
  if (member.deposit + member.advanced > 0 && member.credit.isZero()) {
    findings.push(
      warning('no-service-credit', member, `there are contributions, but no service credit. ${remedy}`),
    );
  }
  return findings;
}

function retirement(employee: Employee): Finding[] {
  const flagged = employee.retiree === true;
  if (flagged === (employee.rehired_date !== null)) return [];
  const text = flagged
    ? "marked as a retiree with no rehire date, so the whole year is reported as a retiree's. Enter the date."
    : "has a rehire date but is not marked as a retiree. Pay from that date is reported as a retiree's; correct whichever is wrong.";
  return [warning('retiree-unclear', { employee }, text)];
}

/** @param members the employee's lines of the annual report */
export function memberMessages(employee: Employee, members: readonly Member[]): Finding[] {
  if (members.length === 0) return [];
  return [
    ...nameAndAddress(employee),
    ...amounts(employee, members),
    ...members.flatMap(service),
    ...retirement(employee),
  ];
}
