import type { VNode } from 'preact';
import type { DisclosureLine } from '../../../services/showing/disclosures.js';
import { Badge, Table, When } from './basics.js';

export function Disclosures({ lines }: { lines: readonly DisclosureLine[] }): VNode {
  return (
    <section>
      <h2>Downloads with whole SSNs</h2>
      <p class="muted">Those made at a step of a close are in that close's trail.</p>
      {lines.length === 0 ? (
        <p>Nobody has asked for one here.</p>
      ) : (
        <Table heads={['When', 'Who', 'File', 'Report']}>
          {lines.map(({ at, person, file, title, refused }) => (
            <tr>
              <td>
                <When at={at} />
              </td>
              <td>{person?.name ?? 'Someone'}</td>
              <td>
                {file} {refused && <Badge tone="warn">Refused</Badge>}
              </td>
              <td>{title}</td>
            </tr>
          ))}
        </Table>
      )}
    </section>
  );
}
