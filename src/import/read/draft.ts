// A network as the file gives it, before repeats, direction and strength are settled.
import type { Person } from '../../../schemas/network.js';
import type { Advice } from '../reading/advice.js';
import { checkFileLimit } from '../reading/limits.js';
import type { Counted, Reading } from '../reading/reading.js';
import type { Row } from '../table/grid.js';
import type { Table } from '../table/table.js';
import type { Recipe } from './recipe.js';

export interface Tie {
  source: string;
  target: string;
  /** Where it stands in the file. */
  row: Row;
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
export type Listed = Person & { row?: Row; shown?: string[] };

/** What is known of a person, with its gaps filled from another row. */
export function filledIn(known: Listed | undefined, other: Listed): Listed {
  if (!known) return other;
  const labels = known.labels && other.labels && { labels: { ...other.labels, ...known.labels } };
  return { ...other, ...known, ...labels };
}

/** The first tie of each pair of people, in order or not. */
export class Pairs {
  private readonly byFirst = new Map<string, Map<string, Tie>>();

  constructor(private readonly ordered = true) {}

  /** Adds a tie, unless its pair has an earlier one, which it then returns. */
  add(tie: Tie): Tie | undefined {
    const isInOrder = this.ordered || tie.source < tie.target;
    const [first, second] = isInOrder ? [tie.source, tie.target] : [tie.target, tie.source];
    const others = this.byFirst.get(first);
    const earlier = others?.get(second);
    if (!others) this.byFirst.set(first, new Map<string, Tie>().set(second, tie));
    else if (!earlier) others.set(second, tie);
    return earlier;
  }

  /** Those of some ties that are also listed the other way round. */
  static returned(ties: Tie[]): Tie[] {
    const arcs = new Pairs();
    for (const tie of ties) arcs.add(tie);
    return ties.filter(({ source, target }) => arcs.byFirst.get(target)?.has(source));
  }
}

export class Draft {
  readonly reading: Reading;
  /** The tables that were read, starting with that of the ties. */
  readonly tables: Table[];
  ties: Tie[] = [];
  /** The people who have a row of their own, if the file lists people. */
  listed?: Map<string, Listed>;
  /** Those who stand in the file without a tie and, once people have been gathered, everyone. */
  ids = new Set<string>();
  /** Who answered, or the sources of an edge list, with a tie or without. */
  readonly sources = new Set<string>();
  /** Whether ties run one way, if the file says or once that is settled. */
  directed?: boolean;

  constructor(readonly recipe: Recipe) {
    [this.reading, this.tables] = [recipe.table.reading, [recipe.table]];
  }

  /** Who has a row of their own. In a survey with a row for each tie, the respondents do. */
  get withRows(): Set<string> {
    return new Set(this.listed?.keys() ?? (this.recipe.isSurvey ? this.sources : []));
  }

  /** Whether its ids were typed into cells, where they may be slips, lists or words for nobody. */
  get isTyped(): boolean {
    return this.recipe.table.unit === 'row' && this.recipe.layout !== 'matrix';
  }

  hasRole(role: string): boolean {
    return this.tables.some(({ roles }) => roles.some(([, own]) => own === role));
  }

  place({ row }: Tie): string {
    return this.recipe.table.place(row);
  }

  /** An id's scope, with its slash, and the id as it was written. */
  partsOf(id: string): [scope: string, name: string] {
    const end = this.reading.options.idsWithin === undefined ? 0 : id.indexOf('/') + 1;
    return [id.slice(0, end), id.slice(end)];
  }

  /** The name in an id, without its scope or what was added to tell namesakes apart. */
  nameOf(id: string): string {
    const [, name] = this.partsOf(id);
    return this.reading.options.splitRepeatedIds ? name.replace(/ \((\d+|with .*)\)$/, '') : name;
  }

  /** Everyone who is listed or named so far, in the order of the network's nodes. */
  everyone(): Set<string> {
    const ids = new Set(this.listed?.keys());
    for (const tie of this.ties) checkFileLimit('people', ids.add(tie.source).add(tie.target).size);
    for (const id of this.ids) checkFileLimit('people', ids.add(id).size);
    return ids;
  }

  /** Gives people other ids. Someone whose new id is empty is nobody, and goes with their ties. */
  rename(renamed: Map<string, string>): void {
    if (renamed.size === 0) return;
    const { ids, listed, sources } = this;
    const people = [...renamed].map(([id, kept]) => ({ kept, person: listed?.get(id) }));
    for (const all of [ids, sources])
      for (const [, kept] of [...renamed].filter(([id]) => all.delete(id))) if (kept) all.add(kept);
    for (const id of renamed.keys()) listed?.delete(id);
    for (const { kept, person } of people)
      if (kept && person) listed?.set(kept, { ...filledIn(listed.get(kept), person), id: kept });
    for (const tie of this.ties) {
      tie.source = renamed.get(tie.source) ?? tie.source;
      tie.target = renamed.get(tie.target) ?? tie.target;
    }
    this.ties = this.ties.filter(({ source, target }) => source && target);
  }

  /** Counts ties in a warning, each pair once. */
  count(reason: Counted, ties: Tie[], ...advice: Advice[]): void {
    const seen = new Pairs(this.reading.options.directed ?? this.directed);
    for (const tie of ties)
      if (!seen.add(tie)) this.reading.countAt(reason, this.place(tie), ...advice);
  }

  drop(reason: Counted, isDropped: (tie: Tie) => boolean): void {
    const dropped = this.ties.filter(isDropped);
    if (dropped.length > 0) this.ties = this.ties.filter((tie) => !isDropped(tie));
    this.count(reason, dropped);
  }
}
