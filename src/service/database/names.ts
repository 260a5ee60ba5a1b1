// Stores the caller's `externalId` and `title` for a job or a campaign. They may be any text, so
// they are kept as JSON.
import type { Names } from '../../../schemas/page.js';
import { decode, encode } from './rows.js';

export const NAME_COLUMNS = 'external_id, title';

export interface NamesRow {
  external_id: string | null;
  title: string | null;
}

/** Returns the values for the two columns. An empty name is stored as null. */
export function nameValues({ externalId, title }: Names): (string | null)[] {
  return [externalId, title].map((name) => (name ? encode(name) : null));
}

export function readNames(row: NamesRow): Names {
  return { externalId: decode(row.external_id), title: decode(row.title) };
}
