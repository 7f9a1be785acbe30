import type { VNode } from 'preact';
import { isAdmin, runsTheItc } from '../../../services/access.js';
import type { Person } from '../../../services/services.js';
import { Tabs } from '../parts/navigation.js';

const PLACES = {
  '/set-up': 'Overview',
  '/districts': 'Districts',
  '/people': 'People',
  '/security': 'Security',
  '/checklists': 'Checklists',
  '/law': 'Legal figures',
  '/layouts': 'Record layouts',
  '/delivery': 'Delivery',
  '/mail': 'Mail',
  '/holidays': 'Holidays',
  '/recurring': 'Recurring closes',
};
export type Place = keyof typeof PLACES;

export function isOpenTo(person: Person, path: string): boolean {
  return isAdmin(person) || (runsTheItc(person) && !['/people', '/security', '/delivery'].includes(path));
}

export function SetUpTabs({ person, at }: { person: Person; at: Place }): VNode | null {
  const places = Object.entries(PLACES).filter(([path]) => isOpenTo(person, path));
  return places.length === 0 ? null : (
    <Tabs label="Set-up" tabs={places.map(([path, words]) => [words, path, path === at])} />
  );
}
