// A network as the file gives it, before repeats, direction and strength are settled.
import type { ImportSummary } from '../../../schemas/import.js';
import type { Person } from '../../../schemas/network.js';

/** A row by its number and, if several were read as one, its sheet. */
export interface Place {
  number: number;
  sheet?: string;
}

export interface Tie {
  source: string;
  target: string;
  /** Where it stands in the file. */
  row: Place;
  weight?: number;
  type?: string;
  /** Its type is the question that it answers: this one, in the order given. */
  question?: number;
  probability?: number;
  existence?: number;
  /** Set if the file says so, of this tie or of all. */
  directed?: boolean;
  /** What was done because the file gives it no strength, though it gives others one. */
  assumed?: 'taken_as_weak' | 'taken_as_plain';
}

/** A person with a row of their own, and the cells of it that the caller wants shown. */
export type Listed = Person & { row?: Place & { cells: string[] }; shown?: string[] };

export interface Draft {
  layout: ImportSummary['layout'];
  /** What a tie's `row` is: a row in a table, and an edge in a graph file. */
  unit: string;
  rowsRead: number;
  ties: Tie[];
  /** The people who have a row of their own, if the file lists people. */
  listed?: Map<string, Listed>;
  /** Others who stand in the file, perhaps without a tie. */
  unattached: Set<string>;
  /** Who answered, or the sources of an edge list, with a tie or without. */
  sources: Set<string>;
  directed?: boolean;
  /** Each tie's source is a respondent, who named its target. */
  survey?: boolean;
}

/** What is known of a person, with its gaps filled from another row. */
export function filledIn(known: Listed | undefined, other: Listed): Listed {
  if (!known) return other;
  const labels = known.labels && other.labels && { labels: { ...other.labels, ...known.labels } };
  return { ...other, ...known, ...labels };
}
