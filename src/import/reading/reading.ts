// What every reader shares: the caller's options, and a record of what was done to the file.
import type { Suggestion, TableRow, Warning } from '../../../schemas/common.js';
import type { ImportOptions } from '../../../schemas/import.js';
import { compose } from '../../common/messages/catalogue.js';
import { IMPORT_WARNINGS, type Tally } from '../../common/messages/import-warnings.js';
import { Refusal } from '../../common/messages/refusal.js';
import { brief, inQuery, refuseAt, suggestionOf, type Advice, type Values } from './advice.js';

type Notes = { [Why in keyof typeof IMPORT_WARNINGS]: Values<(typeof IMPORT_WARNINGS)[Why]> };
/** The warnings that count rows, ties or ids. */
export type Counted = { [Why in keyof Notes]: Notes[Why] extends Tally ? Why : never }[keyof Notes];
/** What makes a tie strong. */
export type Basis = NonNullable<ImportOptions['strength']>;

interface Note {
  reason: keyof Notes;
  values: unknown;
  advice: Advice[];
  /** The example that was counted last. */
  last?: string;
}

const EXAMPLES_SHOWN = 3;
const LISTS = /^(nominations|tieValues|nobody|strongTypes|\w+Columns)$/;
const SCALARS = /^(directed|reverse|header.*|fillDown|comments|(merge|split|skip|min|strong).*)$/;

export class Reading {
  /** The rows of the first table that holds ties, as they stand in the file. */
  rows?: TableRow[];
  /** Whether the people have a table of their own. */
  hasPeopleTable = false;
  /** What may be ids in that table, which help to make sense of the ties. */
  roster: string[] = [];
  /** In a trial, how many cells of a table are read. */
  sampleCells?: number;
  /** For what was typed, who or which value was meant. */
  aliases = new Map<string, string>();
  readonly aliasesUsed = new Set<string>();
  private readonly notes = new Map<string, Note>();

  constructor(readonly options: ImportOptions) {}

  /** The basis that the options state or imply. */
  get basis(): Basis | undefined {
    const { strength, strongFrom, strongUpTo, strongTypes } = this.options;
    const ways = Object.entries({ strongFrom, strongUpTo, strongTypes });
    const given = ways.flatMap(([option, value]) => (value === undefined ? [] : option));
    if (given.length === 0) return strength;
    const implied = strongTypes ? 'type' : 'weight';
    if (given.length === 1 && (strength ?? implied) === implied) return implied;
    const options = strength ? ['strength', ...given] : given;
    throw refuseAt('/strength', 'rival_options', { options });
  }

  /** Whether the options cannot be met without weights. */
  get demandsWeights(): boolean {
    return this.options.minWeight !== undefined || this.basis === 'weight';
  }

  /** Whether weights matter beyond being 0 or not. */
  get needsWeights(): boolean {
    return this.demandsWeights || [undefined, 'probability'].includes(this.basis);
  }

  /** The rows among which a table is looked for. Those of a trial hold the largest matrix allowed. */
  topOf<Row>(rows: Row[]): Row[] {
    return this.sampleCells ? rows.slice(0, 3000) : rows;
  }

  /** Who or which value was meant by what was typed, if the caller says. */
  aliasOf(typed: string): string | undefined {
    if (this.aliases.has(typed)) this.aliasesUsed.add(typed);
    return this.aliases.get(typed);
  }

  /** Advice to read more codes as nobody. */
  asNobody(codes: string[], when?: Advice[2]): Advice {
    return ['nobody', [...items(this.options.nobody), ...codes], when];
  }

  warn<Why extends keyof Notes>(reason: Why, given?: Notes[Why], ...advice: Advice[]): void {
    const values = brief(given ?? {});
    this.notes.set(reason + values, { reason, values: JSON.parse(values), advice });
  }

  /** Counts a row or an id. Seeing it again straight away does not count. */
  count(reason: Counted, example: string, ...advice: Advice[]): void {
    if (this.notes.get(reason)?.last !== example) this.countAt(reason, example, ...advice);
  }

  /** Counts something of which one place may hold several, as a row holds ties. */
  countAt(reason: Counted, example: string, ...advice: Advice[]): void {
    const note = this.notes.get(reason) ?? { reason, values: { count: 0, examples: [] }, advice };
    const tally = note.values as Tally;
    if (tally.count++ === 0) this.notes.set(reason, note);
    note.last = example;
    if (tally.hasMore || tally.examples.includes(example)) return;
    if (tally.examples.length < EXAMPLES_SHOWN) tally.examples.push(example);
    else tally.hasMore = true;
  }

  /** @param sound Keeps those of a warning's suggestions that are worth making. */
  warnings(sound: (suggestions: Suggestion[]) => Suggestion[]): Warning[] {
    return [...this.notes.values()].map(({ reason, values, advice }) => {
      const [data, message] = compose(reason, values);
      const warning = { code: IMPORT_WARNINGS[reason].code, message, ...data };
      const suggestions = sound(advice.map(suggestionOf));
      if (suggestions.length === 0) return warning;
      const way = `To change that, set ${inQuery(suggestions)}`;
      return { ...warning, message: `${message} ${way}`, suggestions };
    });
  }
}

/** The items of a list option. An item that `isWhole` keeps its commas. */
export function items(option: string[] = [], isWhole?: (text: string) => unknown): string[] {
  return option
    .flatMap((text) => (isWhole?.(text) ? [text] : text.split(',').map((item) => item.trim())))
    .filter(Boolean);
}

/** The options as they would arrive if the caller took a suggestion. */
export function withOption(options: ImportOptions, { option, value }: Suggestion): ImportOptions {
  if (LISTS.test(option)) return { ...options, [option]: [value] };
  return { ...options, [option]: SCALARS.test(option) ? JSON.parse(value) : value };
}

/** Takes a step as a caller would who gave the likeliest answer to each of a few questions. */
export function likeliest<Result>(options: ImportOptions, step: (own: Reading) => Result): Result {
  for (let asked = 0; ; asked++) {
    try {
      return step(new Reading(options));
    } catch (error) {
      if (!(error instanceof Refusal) || !error.suggestions || asked === 5) throw error;
      options = withOption(options, error.suggestions[0]);
    }
  }
}
