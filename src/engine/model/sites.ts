// Sites are separate places, such as schools, that share one budget of seats.
import type { Person } from '../../../schemas/network.js';
import type { Problem } from '../../../schemas/problem.js';
import { labelOf } from './groups.js';

/** A value of `siteLabel`. Those who lack the label, or everyone if there is none, are at the site `undefined`. */
export type Site = string | undefined;

export function siteOf(person: Person, { siteLabel }: Pick<Problem, 'siteLabel'>): Site {
  return siteLabel === undefined ? undefined : labelOf(person, siteLabel);
}

/** Every site that has anyone, in order, with 7 before 10. Sorting puts `undefined` last. */
export function sitesOf(problem: Problem): Site[] {
  const key = (site: Site = ''): string =>
    site.replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  return [...new Set(problem.network.nodes.map((node) => siteOf(node, problem)))].sort(
    (a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)),
  );
}
