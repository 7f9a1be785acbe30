import type { FieldValues, Layout } from './record.js';

/** Something that Closebell can write into a field of a layout that the ITC supplies. */
export interface Offer {
  readonly label: string;
  /**
   * `text` is cut to fit, and a `code` never is. An `amount` is in hundredths, a `count` is whole, and a `date` is an
   * ISO day.
   */
  readonly type: 'text' | 'code' | 'amount' | 'count' | 'date';
  /** How many positions it always takes. */
  readonly width?: number;
  readonly required?: boolean;
  /** It is the same in everyone's record, so a fault in it is told once. */
  readonly ofDistrict?: boolean;
}

type Value = string | number | boolean | null | undefined;

interface Offered<Item> extends Offer {
  readonly of: (item: Item) => Value;
}

/** One table gives the values, checks a layout file's names, and fills the page that lists them. */
export type Values<Item> = Readonly<Record<string, Offered<Item>>>;

type Maker = <Item>(
  label: string,
  of: (item: Item) => Value,
  more?: Pick<Offer, 'width' | 'required' | 'ofDistrict'>,
) => Offered<Item>;

const maker =
  (type: Offer['type']): Maker =>
  (label, of, more) => ({ label, type, of, ...more });

export const offer = {
  text: maker('text'),
  code: maker('code'),
  amount: maker('amount'),
  count: maker('count'),
  date: maker('date'),
};

export function ofDistrict<Item>(values: Values<Item>): Values<Item> {
  return Object.fromEntries(
    Object.entries(values).map(([name, one]) => [name, { ...one, ofDistrict: true }]),
  );
}

/** Those of the values that a table of the ITC's asks for. A flag is `Y` or `N`. */
export function offered<Item>(
  layout: Layout,
  values: Values<Item>,
  item: NoInfer<Item>,
): FieldValues<string> {
  if (!layout.dropped) return {};
  return Object.fromEntries(
    Object.entries(layout.fields).flatMap(([own, { value: name = own }]) => {
      if (!Object.hasOwn(values, name)) return [];
      const value = values[name]?.of(item) ?? null;
      return [[name, typeof value === 'boolean' ? (value ? 'Y' : 'N') : value]];
    }),
  );
}
