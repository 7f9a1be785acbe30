import { appoint } from '../../services/people.js';
import { createAuth, issueToken } from '../../services/sign-in.js';
import { findDistrict } from '../../store/districts.js';
import { visitDatabase } from '../database.js';
import { DataFolder } from '../embedded/data-folder.js';
import { LOOPBACK } from '../embedded/ports.js';
import { print, say } from '../output.js';
import { UndoList } from '../undo-list.js';

export interface UserOptions {
  readonly role: string;
  readonly district?: string;
  readonly name?: string;
  readonly data: string;
  readonly token?: boolean;
}

export async function addUser(
  email: string,
  { role, district: irn, name, data, token }: UserOptions,
): Promise<void> {
  const undo = new UndoList();
  try {
    const store = await visitDatabase(await DataFolder.open(data), process.env, undo);
    const directory = { store, auth: createAuth(store, `http://${LOOPBACK}`) };
    const { person, password } = await appoint(directory, { email, role, irn, name });
    if (irn && !(await findDistrict(store, irn)))
      say(`No district has the IRN ${irn} yet. The role holds once the ITC adds it.`);
    print(`${person.email} has the role ${role} in ${irn ? `district ${irn}` : 'all districts'}.`);
    if (password) print(`Password: ${password}`);
    if (token) print(`API token, shown only now:\n${await issueToken(directory, person)}`);
  } finally {
    await undo.run();
  }
}
