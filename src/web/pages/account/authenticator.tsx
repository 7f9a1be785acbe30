import type { VNode } from 'preact';
import { renderSVG } from 'uqr';
import { counted } from '../../../domain/shown.js';
import {
  keyToSetUp,
  mustHaveApp,
  recoveryCodesLeft,
  removeApp,
  renewRecoveryCodes,
  setUpApp,
} from '../../../services/sign-in/authenticator.js';
import { hrefOf, ownPath } from '../parts/address.js';
import { Badge, Callout } from '../parts/basics.js';
import { CodeField, Form } from '../parts/forms.js';
import { DOORS, type Page, type Site } from '../site.js';

function SetUp({ uri, secret, next }: { uri: string; secret: string; next: string }): VNode {
  const picture = `data:image/svg+xml;base64,${btoa(renderSVG(uri, { border: 4, pixelSize: 1 }))}`;
  return (
    <Form action={hrefOf({ path: DOORS.app, query: { next } })} class="card">
      <ol class="directions">
        <li>
          On your phone, open an authenticator app, such as Google Authenticator or Microsoft Authenticator.
        </li>
        <li>
          Add an account, and scan this.
          <img src={picture} alt="A QR code of the key below" width={212} height={212} />
          If you cannot scan it, type this key: <code id="key">{secret.replace(/.{4}(?=.)/g, '$& ')}</code>
        </li>
        <li>
          <CodeField />
        </li>
      </ol>
      <button>Turn it on</button>
    </Form>
  );
}

function InUse({ left, isRequired }: { left: number; isRequired: boolean }): VNode {
  return (
    <Form action={`${DOORS.app}/change`} class="card">
      <p>
        <Badge tone="good">In use</Badge> You have {counted(left, 'recovery code')} left.
      </p>
      <p>
        For a new phone, remove the app and set it up again. {isRequired && 'Your ITC requires one. '}
        Either change takes a code, or a recovery code.
      </p>
      <CodeField />
      <p class="buttons">
        <button name="change" value="codes" class="second">
          Get new recovery codes
        </button>
        <button name="change" value="remove" class="second">
          Remove the app
        </button>
      </p>
    </Form>
  );
}

function RecoveryCodes({ codes, next }: { codes: readonly string[]; next: string }): VNode {
  return (
    <>
      <p>
        <strong>Print these recovery codes, or write them down.</strong> They are shown only now. If you lose
        your phone, each takes the place of its code once.
      </p>
      <ul class="codes">
        {codes.map((code) => (
          <li>
            <code>{code}</code>
          </li>
        ))}
      </ul>
      <p>
        <a href={ownPath(next) ?? '/account'}>I have kept them. Go on</a>
      </p>
    </>
  );
}

const authenticatorPage: Page = async ({ services, person, session, param }) => {
  const [left, isRequired] = [await recoveryCodesLeft(services, person), await mustHaveApp(services)];
  const page = { title: 'Authenticator app', width: 'reading' } as const;
  const crumbs = [['Account', '/account']] as const;
  if (left !== null) return { ...page, crumbs, body: <InUse left={left} isRequired={isRequired} /> };
  const { uri, key } = await keyToSetUp(services, session);
  return {
    ...page,
    ...(isRequired ? { signsOut: true } : { crumbs }),
    body: (
      <>
        {param('removed') && (
          <Callout tone="good">The app is removed, and you are signed out everywhere else.</Callout>
        )}
        {isRequired && (
          <Callout tone="act">
            Your ITC requires a code from your phone at each sign-in. Set it up to go on.
          </Callout>
        )}
        <SetUp uri={uri} secret={key} next={param('next')} />
      </>
    ),
  };
};

/** All that is open to someone who must have an app, and has none. */
export function authenticatorRoutes(site: Site): void {
  site.page('/account/authenticator', authenticatorPage);
  site.form(
    DOORS.app,
    authenticatorPage,
    async ({ services, session, param }, { fields: { code = '' } }) => ({
      notice: <RecoveryCodes codes={await setUpApp(services, session, code)} next={param('next')} />,
    }),
  );
  site.form(
    `${DOORS.app}/change`,
    authenticatorPage,
    async ({ services, session, ip }, { fields: { code = '', change } }) => {
      if (change !== 'remove')
        return {
          notice: <RecoveryCodes codes={await renewRecoveryCodes(services, session, ip, code)} next="" />,
        };
      await removeApp(services, session, ip, code);
      return { goTo: `${DOORS.app}?removed=yes` };
    },
  );
}
