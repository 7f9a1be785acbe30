import type { Holding } from '../layouts/kind.js';
import { widthOf, type Field } from '../layouts/record.js';
import { DATE_PARTS } from '../layouts/spelling.js';
import type { Complain, WrittenField } from './layout-file.js';

/** From what a layout file says of one field to the field itself. */

type Option = keyof WrittenField;
type Place = Pick<Field, 'from' | 'to'>;

const OF_NUMBERS = ['decimals', 'point', 'sign'] as const;
const OF_TEXT: readonly Option[] = ['value', 'required', 'codes', 'choices', 'pad', 'align'];

/** Any field takes `at` and `label`. */
const OPTIONS: Record<Holding['type'] | 'constant', readonly Option[]> = {
  constant: ['constant', 'pad', 'align'],
  text: OF_TEXT,
  code: OF_TEXT,
  date: ['value', 'required', 'format'],
  amount: ['value', 'required', 'pad', ...OF_NUMBERS],
  count: ['value', 'required', 'pad', 'codes', ...OF_NUMBERS],
};

const TYPES = {
  constant: 'a constant',
  text: 'text',
  code: 'a code',
  date: 'a date',
  amount: 'an amount',
  count: 'a count',
};

export function placeOf(at: string | number): Place | null {
  const [, from, to = from] = /^(\d{1,5})(?:\s*[-–—]\s*(\d{1,5}))?$/.exec(String(at).trim()) ?? [];
  return Number(from) >= 1 && Number(to) >= Number(from) ? { from: Number(from), to: Number(to) } : null;
}

function asText(field: Field, { pad, align, codes, choices }: WrittenField, fits: boolean): Field {
  const isRecoded = codes !== undefined;
  const isExact = isRecoded || align === 'right' || (field.form === 'digits' && !fits);
  return {
    ...field,
    form: pad === 'zeros' ? 'number' : isExact ? 'exact' : field.form,
    ...(align && { toTheRight: align === 'right' }),
    ...((isRecoded || choices) && { choices }),
    ...(codes && { codes }),
  };
}

function asNumber(field: Field, written: WrittenField, given: number): Field {
  const { decimals = given, point = false, sign, pad } = written;
  if (decimals === given && !point && !sign && pad !== 'spaces') return field;
  const number = {
    given,
    decimals,
    point,
    sign,
    zeros: pad !== 'spaces',
    neverBlank: field.form === 'amount',
  };
  return { ...field, form: 'exact', toTheRight: true, number };
}

function asDate(field: Field, written: WrittenField, { given = '' }: Holding, complain: Complain): Field {
  const isIso = given.includes('-');
  const format = written.format?.toUpperCase().replace('CCYY', 'YYYY');
  if (format === undefined && isIso) complain([], 'a date needs a format, such as MMDDYYYY');
  else if (
    format !== undefined &&
    (/[A-Z?]/.test(format.replace(DATE_PARTS, '')) || !/YY|MM|DD/.test(format))
  )
    complain(['format'], 'write it with YYYY, YY, MM and DD, and any digits and marks between them');
  if (format === undefined) return widthOf(field) === given.length ? field : { ...field, form: 'exact' };
  return { ...field, form: 'exact', date: { given, format } };
}

/** The texts that a field is sure to have to hold, each with the option that gives it. */
function textsOf({ constant, codes, choices, date }: Field, holding?: Holding): [Option, string][] {
  const sure = codes ? '' : (date?.format ?? holding?.given ?? '0'.repeat(holding?.width ?? 0));
  return [
    constant === undefined ? ['at', sure] : ['constant', constant],
    ...Object.values(codes ?? {}).map((code): [Option, string] => ['codes', code]),
    ...(choices ?? []).map((choice): [Option, string] => ['choices', choice]),
  ];
}

function checkRoom(field: Field, holding: Holding | undefined, complain: Complain): void {
  for (const [option, text] of textsOf(field, holding)) {
    if (text.length > widthOf(field))
      complain([option], `it needs ${text.length} positions, and the field has ${widthOf(field)}`);
    else if (field.form === 'number' && /\D/.test(text))
      complain([option], 'only digits can be padded with zeros');
  }
}

/** @param holding what it holds, unless that is a constant */
export function resolveField(
  name: string,
  written: WrittenField,
  { holding, place, isColumn }: { holding?: Holding; place: Place; isColumn: boolean },
  complain: Complain,
): Field {
  const type = holding?.type ?? 'constant';
  for (const option of Object.keys(written) as Option[]) {
    if (isColumn && (option === 'pad' || option === 'align')) complain([option], 'a column is not padded');
    else if (option !== 'at' && option !== 'label' && !OPTIONS[type].includes(option))
      complain([option], `that is not for ${TYPES[type]}`);
  }
  if (written.codes && OF_NUMBERS.some((option) => option in written))
    complain(['codes'], 'a field with codes is not written as a number');

  const { constant, label, required } = written;
  const base: Field = {
    ...(holding?.field ?? { label: name.replaceAll('_', ' '), form: 'exact', keepsCase: true, constant }),
    ...place,
    ...(label !== undefined && { label }),
    ...(required !== undefined && { required }),
    ...(holding && holding.name !== name && { value: holding.name }),
  };
  const field =
    holding?.type === 'date'
      ? asDate(base, written, holding, complain)
      : (type === 'amount' || type === 'count') && !written.codes
        ? asNumber(base, written, type === 'amount' ? 2 : 0)
        : asText(base, written, widthOf(base) === holding?.width);
  if (!isColumn) checkRoom(field, holding, complain);
  return field;
}
