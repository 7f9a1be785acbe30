import { cloneElement, isValidElement, toChildArray, type ComponentChildren, type VNode } from 'preact';
import { spokenTime } from '../../../domain/day.js';

export function When({ at }: { at: Date }): VNode {
  return <time dateTime={at.toISOString()}>{spokenTime(at)}</time>;
}

export type Tone = 'good' | 'bad' | 'warn' | 'act' | 'plain';

/** The words carry the meaning, and each tone has a shape of its own. The colour only repeats them. */
export function Badge({ tone, children }: { tone: Tone; children: ComponentChildren }): VNode {
  return <span class={`badge ${tone}`}>{children}</span>;
}

export function Callout({ tone, children }: { tone: Tone; children: ComponentChildren }): VNode {
  return <div class={`callout ${tone}`}>{children}</div>;
}

/** In place of a list that has nothing in it: what that means, and what to do about it. */
export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
    </div>
  );
}

/** Work that goes on without the reader. With no counts, the bar only shows that it is moving. */
export function Working({ children, done, of }: { children: string; done?: number; of?: number }): VNode {
  return (
    <div class="working" id="working" role="status">
      <progress value={done} max={of} aria-label={children} />
      <span>{children}</span>
    </div>
  );
}

/** For screen readers, where the eye has a shape or a position to go by. */
export function Unseen({ children }: { children: ComponentChildren }): VNode {
  return <span class="unseen">{children}</span>;
}

/** A cell takes its column's name along, for where the header is out of sight. */
function labelled(row: ComponentChildren, heads: readonly ComponentChildren[]): ComponentChildren {
  if (!isValidElement(row)) return row;
  const cells = toChildArray(row.props.children).map((cell, at) =>
    isValidElement(cell) && typeof heads[at] === 'string'
      ? cloneElement(cell, { 'data-label': heads[at] })
      : cell,
  );
  return cloneElement(row, {}, cells);
}

/** On a narrow screen, each row becomes a card. */
export function Table({
  heads,
  kind = '',
  children,
}: {
  heads: readonly string[];
  kind?: string;
  children: ComponentChildren;
}): VNode {
  return (
    <table class={`stacks ${kind}`}>
      <thead>
        <tr>
          {heads.map((head) => (
            <th scope="col">{head}</th>
          ))}
        </tr>
      </thead>
      <tbody>{toChildArray(children).map((row) => labelled(row, heads))}</tbody>
    </table>
  );
}
