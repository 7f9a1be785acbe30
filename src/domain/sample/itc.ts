import type { SampleOptions } from './generate.js';

/** One district of the sample ITC, and how far its close has come. */
export interface SampleDistrict extends Pick<SampleOptions, 'employees' | 'faults' | 'strsBase'> {
  readonly irn: string;
  readonly name: string;
  /** Steps that nobody has got to yet. Null if the close has not been started. */
  readonly restsAt: readonly string[] | null;
  readonly withoutBooks?: boolean;
  readonly thirdParty?: boolean;
  /** Why the ITC has waived its errors. */
  readonly waived?: string;
}

const FIRST_STEPS = [
  'next-calendars',
  'non-renewal-letters',
  'check-retirees',
  'convert-personal-leave',
  'emis-staff-data',
  'clear-long-term-illness',
];

/** The people whose sign-ins are printed work in so many of the first districts. */
export const VISITED = 2;

export const SAMPLE_DISTRICTS: readonly SampleDistrict[] = [
  { irn: '990001', name: 'Alder Creek Local Schools', restsAt: FIRST_STEPS, withoutBooks: true },
  { irn: '990002', name: 'Bittern Lake City Schools', employees: 60, restsAt: ['approve-advance'] },
  {
    irn: '990003',
    name: 'Catalpa Ridge Local Schools',
    faults: ['last-advance-short'],
    restsAt: ['next-calendars', 'check-retirees', 'clear-long-term-illness'],
  },
  {
    irn: '990004',
    name: 'Dunlin Falls Village Schools',
    faults: ['blank-address', 'days-over-contract'],
    restsAt: ['new-contracts', 'convert-personal-leave', 'emis-attendance'],
  },
  {
    irn: '990005',
    name: 'Egret Plains Local Schools',
    employees: 25,
    restsAt: ['update-checks', 'accrue-leave', 'emis-extract'],
  },
  { irn: '990006', name: 'Finch Hollow Local Schools', faults: ['quarter-difference'], restsAt: [] },
  {
    irn: '990007',
    name: 'Ginkgo Heights City Schools',
    employees: 80,
    faults: ['blank-address'],
    waived: 'The address will be in before the real advance.',
    restsAt: ['approve-odjfs', 'project-advance'],
  },
  {
    irn: '990008',
    name: 'Heron Bend Local Schools',
    employees: 30,
    restsAt: ['submit-odjfs', 'final-advance'],
  },
  { irn: '990009', name: 'Ironwood Career Center', thirdParty: true, restsAt: ['merge-third-party'] },
  { irn: '990010', name: 'Junco Valley Local Schools', employees: 50, restsAt: ['backup'] },
  {
    irn: '990011',
    name: 'Kestrel Point City Schools',
    faults: ['last-advance-short'],
    waived: 'A correction went to STRS last autumn.',
    restsAt: ['purge-contracts', 'stop-dates'],
  },
  { irn: '990012', name: 'Larch Meadow Local Schools', employees: 20, strsBase: 'earnings', restsAt: [] },
  { irn: '990013', name: 'Merlin Grove Community School', restsAt: null, withoutBooks: true },
];

/** The options that give a sample district's books, or for any other IRN plain ones. */
export function sampleOptions(irn: string, fiscalYear: number): SampleOptions {
  const { name, employees, faults, strsBase } =
    SAMPLE_DISTRICTS.find((district) => district.irn === irn) ?? {};
  return { fiscalYear, irn, name, employees, faults, strsBase, seed: Number(irn) % 1000 };
}
