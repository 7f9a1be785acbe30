import type { ComponentChildren, VNode } from 'preact';
import type { Changes } from '../../../domain/result-changes.js';
import { shown } from '../../../domain/shown.js';
import { Callout } from '../parts/basics.js';

const MOST_PEOPLE = 20;

export function WhatChanged({ changes, children }: { changes: Changes; children: ComponentChildren }): VNode {
  const { totals, people, findings, files } = changes;
  return (
    <Callout tone="warn">
      <p>{children}</p>
      <ul>
        {totals.map(({ total, was }) => (
          <li>{`${total.label}: was ${was === null ? 'not shown' : shown(was, total.type)}, is now ${shown(total.value, total.type)}`}</li>
        ))}
        {people.length > 0 && (
          <li>
            The figures of {people.slice(0, MOST_PEOPLE).join('; ')}
            {people.length > MOST_PEOPLE && `; and ${people.length - MOST_PEOPLE} more`}
          </li>
        )}
        {findings && <li>The errors and warnings</li>}
        {files && <li>The file for the agency</li>}
      </ul>
    </Callout>
  );
}
