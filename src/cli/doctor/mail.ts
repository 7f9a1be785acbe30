import nodemailer from 'nodemailer';
import { wordsOf } from '../unreachable.js';
import { failed, fine, unreachable, warning, type Check } from './check.js';
import { serverIn } from './server-in.js';

/** It goes as far as signing in, and sends nothing. */
export const mail: Check = {
  id: 'mail',
  title: 'Mail',
  async run(site) {
    const { smtpUrl } = site.settings('SMTP_URL');
    if (smtpUrl === null)
      return warning(
        'No mail leaves this machine. It is kept on the Mailbox page.',
        'For people to get their mail, set SMTP_URL and MAIL_FROM.',
      );
    const place = serverIn('SMTP_URL', smtpUrl, smtpUrl.startsWith('smtps:') ? 465 : 587);
    const url = new URL(smtpUrl);
    for (const wait of ['connectionTimeout', 'greetingTimeout', 'socketTimeout'])
      url.searchParams.set(wait, String(site.patienceMs));
    const transport = nodemailer.createTransport(url.href);
    try {
      await transport.verify();
    } catch (cause) {
      const words = wordsOf(cause);
      if (words.includes('EAUTH'))
        return failed(
          `${place} refuses the user or the password.`,
          'Correct them in SMTP_URL. Some services want an app password, or SMTP sign-in turned on for the account.',
          cause,
        );
      if (/wrong version number|packet length too long/.test(words))
        return failed(
          `${place} does not begin with TLS.`,
          'Start SMTP_URL with smtp://. Keep smtps:// for port 465.',
          cause,
        );
      return unreachable(place, 'SMTP_URL', cause);
    } finally {
      transport.close();
    }
    const found = `${place} answers${url.username ? ', and has not refused the password' : ''}. No mail was sent.`;
    return site.env.MAIL_FROM?.includes('@')
      ? fine(found)
      : warning(
          `${found} It would come from no real address.`,
          'Set MAIL_FROM to one that this server may send from.',
        );
  },
};
