// The caller's own key and title for a job or a campaign. They may be any text, so are kept as JSON.
import type { Names } from '../../../schemas/page.js';
import { decode, encode } from './rows.js';

export const NAME_COLUMNS = 'external_id, title';

export interface NamesRow {
  external_id: string | null;
  title: string | null;
}

/** The values of the two columns. An empty name is no name. */
export function nameValues({ externalId, title }: Names): (string | null)[] {
  return [externalId, title].map((name) => (name ? encode(name) : null));
}

export function readNames(row: NamesRow): Names {
  return { externalId: decode(row.external_id), title: decode(row.title) };
}
