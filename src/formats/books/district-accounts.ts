import type { Row } from '../../domain/books/tables.js';

/** Their widths are not published, so nothing in the file says how many zeros one has lost. */
const ACCOUNTS = ['odjfs_account', 'state_withholding_id', 'sers_employer_id'] as const;

/** For a district whose IRN has lost its leading zero: its account numbers were saved the same way. */
export function withAccountsRestored(
  district: Row<'district'>,
  last: Row<'district'> | undefined,
  place: string,
): { district: Row<'district'>; doubts: string[] } {
  const isSame = (name: (typeof ACCOUNTS)[number]): boolean =>
    district[name] !== null && last?.[name]?.replace(/^0+(?=\d+$)/, '') === district[name];
  const account = district.odjfs_account ?? '';
  const doubt = `${place}, column odjfs_account: the IRN had lost its leading zero, so this account may have too. If it starts with 0, type it again with an apostrophe first.`;
  return {
    district: {
      ...district,
      ...Object.fromEntries(ACCOUNTS.filter(isSame).map((name) => [name, last?.[name]])),
    },
    doubts: /^[1-9]\d*$/.test(account) && !isSame('odjfs_account') ? [doubt] : [],
  };
}
