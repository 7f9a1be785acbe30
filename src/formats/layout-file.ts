import { BadInput } from '../domain/bad-input.js';
import type { SuppliedLayout } from '../domain/layouts/supplied.js';
import type { SuppliedFile } from '../domain/supplied-file.js';
import type { LayoutInWords, RecordInWords } from '../domain/supplied-layouts/describe.js';
import { suppliedLayout } from '../domain/supplied-layouts/resolve.js';
import { masked } from './problems.js';
import { YamlFile } from './yaml.js';

/** A previewed file comes back in a form's field, which holds less than an upload does. */
const LARGEST_KB = 200;

export function readLayout(file: SuppliedFile): SuppliedLayout {
  if (file.bytes.length > LARGEST_KB * 1000)
    throw new BadInput('The layout cannot be read.', [`${masked(file.name)}: it is over ${LARGEST_KB} kB.`]);
  return new YamlFile('The layout', file).read(suppliedLayout);
}

const REMARKS_AT = 48;

function remarked(line: string, remark: string): string {
  return `${line.padEnd(REMARKS_AT)} # ${remark}`;
}

function linesOf({ name, title, is, length, fields, values }: RecordInWords): string[] {
  const lines = [
    remarked(`  ${name}:`, title),
    `    length: ${length ?? ''}`.trimEnd(),
    '    fields:',
    ...fields.map((field) => remarked(`      ${field.name}: { at: ${field.at} }`, field.holds)),
    ...values.map(({ name: value, holds, type, needed }) =>
      remarked(`      ${needed ? '' : '# '}${value}: { at: ${type === 'date' ? ', format: ' : ''}}`, holds),
    ),
  ];
  return is === 'optional' ? lines.map((line) => `  # ${line.slice(2)}`) : lines;
}

/** Closebell's own layout, as a file to fill in. It has no source, so it cannot be supplied as it is. */
export function layoutToStartFrom({ key, title, period, records }: LayoutInWords): SuppliedFile {
  const lines = [
    `# ${title}. Change what the agency's specification has otherwise.`,
    '# A field that you leave out stays as it is. To take one away, list it under its record: drop: [name]',
    '# A value with a # before it can be added: take the # away, and give its positions.',
    '# So can a constant, under any new name: version: { at: 1-2, constant: "01" }',
    `layout: ${key}`,
    remarked(`from: ${period}`, 'The first period that it holds for'),
    remarked('source:', "The specification's title, date and page"),
    remarked('confirmed: false', 'true, once every record has been checked against it'),
    'records:',
    ...records.flatMap(linesOf),
  ];
  return { name: `${key}.yaml`, bytes: Buffer.from(`${lines.join('\n')}\n`) };
}
