import type { VNode } from 'preact';
import { counted } from '../../../domain/shown.js';
import type { LayoutInWords, RecordInWords } from '../../../domain/supplied-layouts/describe.js';
import { Badge, Table, type Tone } from '../parts/basics.js';

const STANDINGS: Record<LayoutInWords['standing'], [string, Tone]> = {
  known: ['Known', 'good'],
  provisional: ['Provisional', 'warn'],
  unknown: ['Not known', 'bad'],
  supplied: ['Supplied', 'good'],
};

export function Standing({ layout: { standing, doubts } }: { layout: LayoutInWords }): VNode {
  const [words, tone] = STANDINGS[standing];
  return (
    <>
      <Badge tone={tone}>{words}</Badge>{' '}
      {standing === 'supplied' && doubts && <Badge tone="warn">Provisional</Badge>}
    </>
  );
}

export function periodsInWords({ first, last }: { first: string; last: string | null }): string {
  return last === null
    ? `from ${first} on`
    : first === last
      ? `for ${first} only`
      : `from ${first} to ${last}`;
}

function Values({ record: { name, values, is, length } }: { record: RecordInWords }): VNode {
  return (
    <details class="more" open={is === 'wanted' && length === null}>
      <summary>
        {counted(values.length, 'value')} that a layout can put in {name}
      </summary>
      <Table heads={['Name', 'Holds', 'Type']}>
        {values.map(({ name: value, holds, type, needed }) => (
          <tr>
            <th scope="row">
              <code>{value}</code> {needed && <Badge tone="act">Needed</Badge>}
            </th>
            <td>{holds}</td>
            <td>{type}</td>
          </tr>
        ))}
      </Table>
    </details>
  );
}

function whyUnwritten({ is }: RecordInWords): string {
  if (is === 'wanted') return 'Its fields are not known.';
  return is === 'optional' ? 'It is written only if a layout has it.' : 'It is left out.';
}

/** Each record's table of fields. */
export function Records({ layout, withValues }: { layout: LayoutInWords; withValues?: boolean }): VNode {
  return (
    <>
      {layout.records.map((record) => (
        <section>
          <h2>
            Record <code>{record.name}</code>
          </h2>
          <p>
            {record.title}.{' '}
            {record.length === null ? whyUnwritten(record) : `Its length is ${record.length}.`}
          </p>
          {record.fields.length > 0 && (
            <Table heads={['Field', 'At', 'Holds', 'Written as']}>
              {record.fields.map(({ name, at, holds, how }) => (
                <tr>
                  <th scope="row">
                    <code>{name}</code>
                  </th>
                  <td class="nowrap">{at}</td>
                  <td>{holds}</td>
                  <td>{how}</td>
                </tr>
              ))}
            </Table>
          )}
          {withValues && record.values.length > 0 && <Values record={record} />}
        </section>
      ))}
    </>
  );
}
