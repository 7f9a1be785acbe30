// Opens a help-desk ticket, and waits until it is closed. The two routes are invented: put in your help desk's.
import { definePlugin, defineStep, result, StepFailure, z } from 'closebell';

const ticket = z.object({ id: z.union([z.string(), z.number()]), status: z.string() });

/** @type {(path: string, request?: RequestInit) => Promise<z.infer<typeof ticket>>} */
async function ask(path, request = {}) {
  const { HELP_DESK_URL: url, HELP_DESK_TOKEN: token } = process.env;
  if (!url || !token) throw new StepFailure('The ITC has not set HELP_DESK_URL and HELP_DESK_TOKEN.');
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const answer = await fetch(url + path, { ...request, headers }).catch(() => null);
  if (!answer?.ok) throw new StepFailure(`The help desk's answer: ${answer?.status ?? 'none'}. Try again.`);
  return ticket.parse(await answer.json());
}

export const helpDeskTicket = defineStep({
  kind: 'help-desk-ticket',
  settings: z.strictObject({ subject: z.string().min(1) }),
  async run({ settings, title, district, period, link, once }) {
    const subject = `${district.name}, ${period.name}: ${settings.subject}`;
    // The reference lets the help desk know a repeat, should a crash come before Closebell has kept the id.
    const { id } = await once('ticket', (reference) =>
      ask('/tickets', { method: 'POST', body: JSON.stringify({ subject, text: link, reference }) }),
    );
    const isClosed = (await ask(`/tickets/${encodeURIComponent(id)}`)).status === 'closed';
    const summary = isClosed ? `Ticket ${id} is closed.` : `Waiting for ticket ${id} to be closed.`;
    return { next: isClosed ? 'done' : 'wait', polls: !isClosed, result: result({ title, summary }) };
  },
});

export default definePlugin({ name: 'help-desk', seconds: 30, steps: [helpDeskTicket] });
