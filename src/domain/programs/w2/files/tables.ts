import { yearOf } from '../../../day.js';
import { efw2For, type Efw2Layouts } from '../../../layouts/efw2-years.js';
import type { Layout } from '../../../layouts/record.js';
import type { LayoutKey, Layouts } from '../../../layouts/supplied.js';
import type { RecipientKey } from './recipients.js';

/** Whose file it is, and the ITC's layouts for its year. */
export interface Addressed {
  readonly agency: RecipientKey;
  readonly layouts: Layouts;
}

export function layoutKeyOf(agency: RecipientKey): LayoutKey {
  return `w2-${agency}`;
}

/** The ITC's table of a record in that agency's file, or else in SSA's, or else Closebell's. */
export function tableFor<Name extends string>(
  { agency, layouts }: Addressed,
  id: string,
  own: Layout<Name>,
): Layout<Name> {
  return layouts.corrected(layoutKeyOf(agency), id, layouts.corrected('w2-ssa', id, own));
}

/** SSA publishes a layout for each year, so the ITC's word holds for the first year of its own. */
export function federalTables(to: Addressed, year: number): Efw2Layouts {
  const [own, ssa] = [efw2For(year), to.layouts.of('w2-ssa')];
  if (!ssa && !to.layouts.of(layoutKeyOf(to.agency))) return own;
  const table = (id: 'RA' | 'RE' | 'RW' | 'RO' | 'RT' | 'RU' | 'RF'): Layout => tableFor(to, id, own[id]);
  const [RW, RO] = [table('RW'), table('RO')];
  const confirmed = ssa?.confirmed ? yearOf(ssa.from) : 0;
  return {
    year: confirmed === year ? year : Math.max(confirmed, own.year),
    amounts: {
      RW: own.amounts.RW.filter((name) => name in RW.fields),
      RO: own.amounts.RO.filter((name) => name in RO.fields),
    },
    RA: table('RA'),
    RE: table('RE'),
    RW,
    RO,
    RT: table('RT'),
    RU: table('RU'),
    RF: table('RF'),
  };
}
