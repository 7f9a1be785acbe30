import type { VNode } from 'preact';
import { ROLE_NAMES } from '../../../domain/checklist/roles.js';
import { spoken, type Day } from '../../../domain/day.js';
import type { Signature, StandInLine } from '../../../services/approval/stand-ins.js';
import type { Form as Sent } from '../../http.js';
import { Badge } from '../parts/basics.js';
import { Choice, Field, Form } from '../parts/forms.js';

interface StandInsProps {
  readonly today: Day;
  readonly signatures: readonly Signature[];
  readonly standIns: readonly StandInLine[];
  readonly typed: Sent['fields'];
}

function Naming({
  district,
  role,
  deputies,
  today,
  typed: all,
}: Signature & Pick<StandInsProps, 'today' | 'typed'>): VNode {
  const typed = all.irn === district.irn && all.role === role ? all : {};
  return (
    <Form action="/account/stand-ins" class="card inline">
      <h3>
        {ROLE_NAMES[role]} of {district.name}
      </h3>
      {deputies.length === 0 ? (
        <p>Nobody else at the district has an account. Ask your ITC to invite them.</p>
      ) : (
        <>
          <input type="hidden" name="irn" value={district.irn} />
          <input type="hidden" name="role" value={role} />
          <Choice
            label="Stand-in"
            name="deputy"
            value={typed.deputy}
            options={[['', 'Choose someone'], ...deputies.map(({ id, name }) => [id, name] as const)]}
          />
          <Field label="First day" name="from" type="date" value={typed.from ?? today} />
          <Field label="Last day" name="to" type="date" value={typed.to} />
          <button>Name the stand-in</button>
        </>
      )}
    </Form>
  );
}

export function StandIns({ today, signatures, standIns, typed }: StandInsProps): VNode | null {
  if (signatures.length + standIns.length === 0) return null;
  return (
    <section id="stand-in">
      <h2>A stand-in while you are away</h2>
      <p>
        On those days a stand-in can do all that the signer can, and gets the same mail. Each signature is
        recorded as theirs, for the signer. They cannot approve figures that they prepared, so the payroll
        clerk is seldom the one to choose.
      </p>
      {standIns.map(({ id, deputy, signer, district, from, to }) => (
        <Form action={`/account/stand-ins/${id}/end`} class="card">
          <p>
            <Badge tone={from <= today ? 'act' : 'plain'}>{from <= today ? 'In effect' : 'To come'}</Badge>{' '}
            {`${deputy} stands in for ${signer} at ${district}, from ${spoken(from)} to ${spoken(to)}.`}
          </p>
          <button class="second">End it now</button>
        </Form>
      ))}
      {signatures.map((signature) => (
        <Naming {...signature} today={today} typed={typed} />
      ))}
    </section>
  );
}
