import { createHmac, randomUUID } from 'node:crypto';
import type {
  Action,
  CloseAction,
  CloseCommand,
  Refusal,
  Said,
  SideAction,
  StepCommand,
} from '../../domain/checklist/commands.js';
import { decide, decideAtStep, isRefusal } from '../../domain/checklist/decide.js';
import type { Actor } from '../../domain/checklist/roles.js';
import type { Typed } from '../../domain/programs/options.js';
import type { SuppliedFile } from '../../domain/supplied-file.js';
import { findClose, getClose, type Close } from '../../store/closes/closes.js';
import { putRemark } from '../../store/closes/remarks.js';
import { findCommand, recordAside, type CommandMark } from '../../store/closes/trail.js';
import { findPerson } from '../../store/people/people.js';
import { putBytes } from '../../store/sealed/blobs.js';
import { digestOf } from '../../store/sealed/sealing.js';
import { actorIn, NO_SUCH_CLOSE } from '../access.js';
import { emailField, plainFileName, tidy } from '../fields.js';
import { Refused } from '../refused.js';
import type { Person, Services } from '../services.js';
import { withoutSsnsOf } from '../showing/ssn-mask.js';
import { refresh } from './catch-up.js';
import { outOfTime } from './out-of-time.js';
import { keepOptions } from './step-options.js';
import { keepSupplied } from './supplied-file.js';

export type Request = (
  | { readonly action: Action | SideAction; readonly step: string }
  | { readonly action: CloseAction; readonly step?: never }
) & {
  /** The same key makes the same request act once. */
  readonly key?: string;
  readonly note?: string | null;
  readonly confirmation?: string | null;
  readonly digest?: string | null;
  /** To reassign: an e-mail address, or nothing to give the step back to its owner. */
  readonly to?: string | null;
  /** With `supply`, the step's file. With anything else, evidence. */
  readonly file?: SuppliedFile;
  /** To configure. One that is left out or blank is as usual. */
  readonly options?: Typed;
};

function markOf(
  { store }: Services,
  person: Person,
  { key, file, action, step, note, confirmation, digest, to, options }: Request,
): CommandMark {
  const content = [action, step, note, confirmation, digest, to, file && digestOf(file.bytes), options].map(
    (part) => part ?? '',
  );
  return {
    id: key ? digestOf(`${person.id}/${key}`) : randomUUID(),
    // It passes through Temporal, where a short note must not be guessable from it.
    fingerprint: createHmac('sha256', store.secret).update(JSON.stringify(content)).digest('hex'),
  };
}

async function keepRemark(
  { store }: Services,
  { irn }: Close,
  mark: CommandMark,
  request: Request,
): Promise<Said | null> {
  const masked = (text?: string | null): Promise<string> => withoutSsnsOf(store, irn, text ?? '');
  const [note, confirmation] = [tidy(await masked(request.note)), tidy(await masked(request.confirmation))];
  const file = request.action === 'supply' ? undefined : request.file;
  const evidence = file?.bytes.length
    ? {
        name: plainFileName(await masked(file.name)),
        digest: await putBytes(store, file.bytes),
        size: file.bytes.length,
      }
    : null;
  if (!note && !confirmation && !evidence) return null;
  const id = await putRemark(store, mark.id, { note, confirmation, evidence });
  return { id, note: note !== null, confirmation: confirmation !== null, evidence: evidence !== null };
}

/** Everything that was typed or uploaded is stored first, and the command carries only ids. */
async function commandOf(
  services: Services,
  close: Close,
  by: Actor,
  mark: CommandMark,
  request: Request,
): Promise<(StepCommand | CloseCommand) & { unfit?: Refusal }> {
  // Nothing is kept of what the wrong person sent.
  const bare =
    request.step === undefined
      ? { type: request.action, by, said: null }
      : { type: request.action, step: request.step, by, said: null };
  const foreseen = bare.step === undefined ? decide(close.state, bare) : decideAtStep(close.state, bare);
  if (isRefusal(foreseen) && foreseen.refused === 'person') return bare;

  const said = await keepRemark(services, close, mark, request);
  if (request.step === undefined) return { ...bare, said };
  // Whatever is not a digest is stale all the same, and must not reach Temporal.
  const digest = request.digest && !/^[0-9a-f]{64}$/.test(request.digest) ? 'unknown' : request.digest;
  const command = { type: request.action, step: request.step, by, said, digest };
  if (request.action === 'supply')
    return { ...command, ...(await keepSupplied(services, close, request.step, request.file)) };
  if (request.action === 'configure')
    return { ...command, ...(await keepOptions(services, close, request.step, mark, request.options)) };
  if (request.action !== 'reassign' || !request.to) return command;
  const { data: email } = emailField.safeParse(request.to);
  const person = email && (await findPerson(services.store, { email }));
  return { ...command, to: person ? actorIn(person, close.irn) : { id: '', roles: [] } };
}

async function untimely(
  services: Services,
  close: Close,
  by: Actor,
  { step, action }: Request,
): Promise<Refusal | null> {
  if (action !== 'run' && action !== 'reopen') return null;
  const late = (await outOfTime(services, close, by)).find(
    (one) => one.step === step && one.action === action,
  );
  if (late) return { refused: 'moment', message: late.why };
  // What another close has just posted may change the figures that are about to be frozen.
  if (action === 'run' && close.state.plan.some(({ id, repeatable }) => id === step && repeatable))
    await refresh(services, close, null);
  return null;
}

const KEY_REUSED: Refusal = {
  refused: 'moment',
  message:
    'That request has been sent before with other contents. Reload the page, or use a new Idempotency-Key.',
};

/** Carries out a person's request on a close. When this returns, it is in the trail; so is any refusal. */
export async function act(
  services: Services,
  person: Person,
  closeId: string,
  request: Request,
): Promise<void> {
  const { store, engine } = services;
  const close = await findClose(store, closeId);
  if (!close) throw new Refused('unknown', NO_SUCH_CLOSE);
  const by = actorIn(person, close.irn);
  const step = close.frozen.steps.find(({ id }) => id === request.step)?.id;
  const log = (refusal: Refusal, said: Said | null = null): Promise<void> =>
    recordAside(store, close.id, {
      type: 'command-refused',
      action: request.action,
      step,
      by,
      said: said?.id ?? null,
      ...refusal,
    });

  if (by.roles.length === 0) {
    await log({ refused: 'person', message: 'They have no role in this district.' });
    throw new Refused('unknown', NO_SUCH_CLOSE);
  }
  if (step !== request.step) {
    await log({ refused: 'input', message: 'The close has no such step.' });
    throw new Refused('unknown', 'The close has no such step.');
  }

  const mark = markOf(services, person, request);
  const { unfit, ...command } = await commandOf(services, close, by, mark, request);
  const foreseen = decide(close.state, command);
  const refusal = isRefusal(foreseen)
    ? foreseen
    : (unfit ??
      (await untimely(services, close, by, request)) ??
      (await engine.submit(close.id, { ...mark, command })));

  // A repeat is often refused, its first sending having moved the close on. It gets the first one's answer.
  const recorded = refusal || request.key ? await findCommand(store, close.id, mark.id) : null;
  const verdict = recorded ? (recorded.fingerprint === mark.fingerprint ? null : KEY_REUSED) : refusal;
  if (verdict) {
    // Someone who may not act must not get their words or files onto the step's page this way.
    await log(verdict, verdict.refused === 'person' ? null : command.said);
    throw new Refused(verdict.refused, verdict.message);
  }
  // A close that was not open has missed every import since.
  if (close.state.status !== 'open') await refresh(services, await getClose(store, close.id), null);
}
