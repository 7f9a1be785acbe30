import { agencyKey, agencyOf } from '../../../domain/agencies.js';
import { checked } from '../../../services/fields.js';
import { Refused } from '../../../services/refused.js';
import { deliverBySftp, deliveries } from '../../../services/set-up/delivery.js';
import { Field, Form } from '../parts/forms.js';
import type { Page, Site } from '../site.js';

const sftpPage: Page = async ({ services, person, param, typed }) => {
  const found = (await deliveries(services, person)).find(({ agency }) => agency === param('agency'));
  if (!found) throw new Refused('unknown', 'There is no such agency.');
  const now = found.how.channel === 'sftp' ? found.how : null;
  return {
    title: `SFTP to ${agencyOf(found.agency).name}`,
    crumbs: [['Delivery', '/delivery']],
    width: 'reading',
    body: (
      <Form class="card" working="Trying the server">
        <p>
          The agency gives you these. Before it saves them, Closebell signs in, and writes, renames and
          removes a hidden file.
        </p>
        <Field label="Server" name="host" value={typed.host ?? now?.host} />
        <Field label="Port" name="port" type="number" value={typed.port ?? String(now?.port ?? 22)} />
        <Field
          label="Host key"
          name="host_key"
          hint="Its SHA256 fingerprint, or its public key. Nothing is ever sent to a server that shows another. Leave it blank to see what the server shows."
          value={typed.host_key ?? now?.hostKey}
          optional
        />
        <Field
          label="Folder"
          name="folder"
          hint="Files go below it, under the district's IRN and the period. Blank is the user's own."
          value={typed.folder ?? now?.folder}
          optional
        />
        <Field label="User name" name="user" value={typed.user ?? now?.user} />
        <Field
          label="Password, or the private key's passphrase"
          name="password"
          type="password"
          hint={`It is stored encrypted, and never shown.${now ? ' Leave it and the key blank to keep what is stored.' : ''}`}
          autocomplete="new-password"
          optional
        />
        <label>
          Private key, if the agency signs you in by one
          <textarea name="private_key" rows={4} autocomplete="off" spellcheck={false} />
        </label>
        <button>Try it and save</button>
      </Form>
    ),
  };
};

export function sftpRoutes(site: Site): void {
  site.page('/delivery/:agency/sftp', sftpPage);
  site.form('/delivery/:agency/sftp', sftpPage, async ({ services, person, param }, { fields }) => {
    const agency = checked(agencyKey, param('agency'));
    await deliverBySftp(services, person, agency, fields);
    return { notice: `It works. Files for ${agencyOf(agency).name} now go by SFTP.` };
  });
}
