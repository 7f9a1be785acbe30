import { holdingsOf, nameInFile, type RecordKind } from '../layouts/kind.js';
import { positionsOf, widthOf, type Field, type Layout } from '../layouts/record.js';
import { LONGEST_RECORD, type Complain, type WrittenField, type WrittenRecord } from './layout-file.js';
import { placeOf, resolveField } from './resolve-field.js';

/** From what a layout file says of one record to its whole table of fields. */

const NAME = /^[A-Za-z]\w{0,39}$/;
const MOST_FIELDS = 300;

/** Its name in the code, which for one of Closebell's fields may differ from that in the file. */
function nameOf(kind: RecordKind, inFile: string): string {
  return Object.keys(kind.table?.fields ?? {}).find((name) => nameInFile(name) === inFile) ?? inFile;
}

/** Closebell's own amounts in a record, with their labels. */
function amountsOf(kind: RecordKind): Map<string, string> {
  const own = [...holdingsOf(kind).values()].filter(({ name }) =>
    Object.hasOwn(kind.table?.fields ?? {}, name),
  );
  return new Map(own.filter(({ type }) => type === 'amount').map(({ name, label }) => [name, label]));
}

/** Totals are made and checked by name, so these hold nothing but their own values. */
function isTotalled(kind: RecordKind, name: string): boolean {
  const isCount = ['count', 'employees'].includes(name) && Object.hasOwn(kind.table?.fields ?? {}, name);
  return isCount || amountsOf(kind).has(name);
}

/** Whether it may refuse a value that Closebell's own field would take. */
function isChanged(field: Field, own: Field | undefined, { codes, choices, pad }: WrittenField): boolean {
  if (!own || widthOf(field) < widthOf(own)) return true;
  return [field.value, field.number, codes, choices, pad].some((one) => one !== undefined);
}

function fieldOf(
  kind: RecordKind,
  inFile: string,
  written: WrittenField,
  isColumn: boolean,
  complain: Complain,
): Field | null {
  const refuse = (path: string[], why: string): null => {
    complain(path, why);
    return null;
  };
  const [name, holdings] = [nameOf(kind, inFile), holdingsOf(kind)];
  if (!NAME.test(inFile)) return refuse([], 'a name is up to 40 letters, digits and underscores');
  if (nameInFile(inFile) !== inFile) return refuse([], `write it as ${nameInFile(inFile)}`);
  const own = new Map(Object.entries(kind.table?.fields ?? {})).get(name);
  const wanted = written.value ?? inFile;
  const holding = written.constant === undefined ? holdings.get(wanted) : undefined;
  if (written.constant === undefined && !holding) {
    const why = `Closebell has no such value for this record. Give a constant, or one of: ${[...holdings.keys()].join(', ')}`;
    return refuse(written.value === undefined ? [] : ['value'], why);
  }
  const place = written.at === undefined ? own : placeOf(written.at);
  if (!place) return refuse(['at'], 'give its positions, from 1 and with both ends, such as 21-29');
  const { from, to } = place;
  if (isColumn && from !== to) return refuse(['at'], 'with a separator, give the number of its column');

  const [isNeeded, isFixed] = [kind.needs?.includes(name), kind.fixed?.includes(name)];
  if ((isNeeded || isTotalled(kind, name)) && holding?.name !== name)
    return refuse([], 'Closebell needs this field to hold its own value. Give the other field a new name');
  if (
    isFixed &&
    own &&
    (from !== own.from || to !== own.to || (isNeeded && Object.keys(written).some((key) => key !== 'at')))
  )
    return refuse(
      [],
      `Closebell finds the record's layout by this field, so it stays as it is, at ${positionsOf(own)}`,
    );
  const field = resolveField(name, written, { holding, place: { from, to }, isColumn }, complain);
  if (!isChanged(field, own, written)) return field;
  return { ...field, isItcs: true, ofDistrict: !holding || holding.ofDistrict };
}

function checkPlaces({ length, fields }: Layout, written: WrittenRecord, complain: Complain): void {
  const pathOf = (name: string): string[] | undefined =>
    Object.hasOwn(written.fields ?? {}, nameInFile(name)) ? ['fields', nameInFile(name)] : undefined;
  const said = ([name, field]: [string, Field]): string => `${nameInFile(name)} (${positionsOf(field)})`;
  let reaching: [string, Field] | undefined;
  for (const one of Object.entries(fields).sort(([, a], [, b]) => a.from - b.from)) {
    const [name, { from, to }] = one;
    if (to > length)
      complain(pathOf(name) ?? ['length'], `${said(one)} is outside the record, whose length is ${length}`);
    if (reaching && from <= reaching[1].to)
      complain(
        pathOf(name) ?? pathOf(reaching[0]) ?? [],
        `${said(reaching)} and ${said(one)} overlap. Move or drop one`,
      );
    if (!reaching || to > reaching[1].to) reaching = one;
  }
}

/** Null for a record that is left out. What comes back is of no use once there has been a complaint. */
export function resolveRecord(
  kind: RecordKind,
  written: WrittenRecord,
  mayBeDelimited: boolean,
  complain: Complain,
): Layout | null {
  const { omit, separator, headings, capitals = kind.table?.capitals, drop = [] } = written;
  if (omit) {
    if (kind.is === 'written' || kind.is === 'wanted')
      complain(['omit'], 'the file cannot do without this record');
    return null;
  }
  if (separator && !mayBeDelimited)
    complain(['separator'], 'Closebell writes this file only with fixed positions');
  if (headings && !separator) complain(['headings'], 'they need a separator');
  const given = Object.entries(written.fields ?? {});
  if (given.length > MOST_FIELDS) complain(['fields'], `a record has at most ${MOST_FIELDS}`);

  const fields = new Map(Object.entries(kind.table?.fields ?? {}));
  const own = [...fields.keys()];
  for (const [at, inFile] of drop.entries()) {
    const name = nameOf(kind, inFile);
    if (!own.includes(name))
      complain(['drop'], `number ${at + 1} in the list is none of Closebell's fields in this record`);
    else if (kind.needs?.includes(name) || kind.fixed?.includes(name))
      complain(['drop'], `Closebell needs ${inFile}`);
    else if (given.some(([other]) => other === inFile))
      complain(['fields', inFile], 'it is dropped too. Keep one');
    else fields.delete(name);
  }
  for (const [inFile, one] of given.slice(0, MOST_FIELDS)) {
    const name = nameOf(kind, inFile);
    const field = fieldOf(kind, inFile, one, separator !== undefined, (path, why) =>
      complain(['fields', inFile, ...path], why),
    );
    if (field) fields.set(name, field);
    else fields.delete(name);
  }
  for (const [name, { value }] of fields)
    if (value !== undefined && isTotalled(kind, value) && drop.includes(nameInFile(value)))
      complain(
        ['fields', nameInFile(name), 'value'],
        `Closebell finds this figure by its name. Do not drop ${nameInFile(value)}, but give it these positions`,
      );
  for (const name of kind.needs ?? [])
    if (!own.includes(name) && !given.some(([inFile]) => inFile === name))
      complain(['fields'], `Closebell needs a field named ${name}`);
  if (given.length === 0 && (!kind.table || kind.is === 'wanted'))
    complain(['fields'], "give the record's fields");

  const columns = Math.min(LONGEST_RECORD, Math.max(1, ...[...fields.values()].map(({ to }) => to)));
  const length = written.length ?? kind.table?.length ?? (separator ? columns : null);
  if (length === null) complain(['length'], "give the record's length");
  const layout = {
    length: length ?? LONGEST_RECORD,
    capitals,
    separator,
    headings,
    fields: Object.fromEntries(fields),
    dropped: own.filter((name) => !fields.has(name)),
    droppedAmounts: Object.fromEntries(
      [...amountsOf(kind)].filter(([name]) => !fields.has(name) && !kind.spare?.includes(name)),
    ),
  };
  checkPlaces(layout, written, complain);
  return layout;
}
