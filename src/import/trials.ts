// Tries advice before it is given, by importing a bounded sample of the files with it.
import type { Suggestion } from '../../schemas/common.js';
import type { ImportOptions } from '../../schemas/import.js';
import { Refusal } from '../common/messages/refusal.js';
import { buildNetwork, type Built, type Input } from './build-network.js';
import type { Opened } from './formats/open.js';
import { advised } from './reading/advice.js';
import { withRoomRestored } from './reading/limits.js';
import { likeliest, withOption, type Reading } from './reading/reading.js';
import type { Row } from './table/grid.js';

const SAMPLE_ROWS = 2000;
const SAMPLE_CELLS = 100_000;
/** All the trials of one import read about this many cells. A column costs as much as a hundred. */
const BUDGET = 600_000;
/** These choose among people or labels that have been read already, so they cannot go wrong. */
const HARMLESS = new Set(['outsiders', 'mergeSimilarLabels', 'mergeSimilarIds', 'reverse']);

const SPENT = new Error('The budget for trials is spent.');

export class Trials {
  private readonly input: Input;
  private isCut = false;
  private budget = BUDGET;

  constructor(
    { edges, nodes }: Input,
    private readonly reading: Reading,
  ) {
    this.input = {
      edges: edges.map((file) => this.sampled(file)),
      nodes: nodes && this.sampled(nodes),
    };
  }

  /** The suggestions of a warning that lead to a network. */
  ofWarning(suggestions: Suggestion[]): Suggestion[] {
    return suggestions.filter((one) => HARMLESS.has(one.option) || this.outcome(one) === true);
  }

  /** A refusal with only the advice that leads to a network. If none does, it also says what stops the likeliest. */
  ofRefusal(refusal: Refusal): Refusal {
    const stops: Refusal[] = [];
    const errors = refusal.errors.map((error) => {
      const { suggestions = [] } = error;
      const outcomes = suggestions.map((one) => this.outcome(one));
      const sound = suggestions.filter((_, at) => outcomes[at] === true);
      // A sample may lack what the whole file has, such as a rare type of tie.
      if (sound.length === 0 && this.isCut) return error;
      if (sound.length === 0 && outcomes[0] instanceof Refusal) stops.push(outcomes[0]);
      return { ...error, suggestions: sound };
    });
    const [stop] = stops;
    if (stop && stop.code !== 'option_required') return stop;
    return advised(refusal.code, errors);
  }

  /** Whether a suggestion, and the likeliest answers to what is asked next, give ties. A refusal says why not. */
  private outcome(suggestion: Suggestion): boolean | Refusal {
    // The first rows of a large matrix are no matrix, so nothing can be tried on them.
    const { tables, grid } = this.reading;
    if (tables[0]?.frame.isMatrix && (grid?.rows.length ?? 0) ** 2 > SAMPLE_CELLS / 2) return true;
    const given: ImportOptions = withOption(this.reading.options, suggestion);
    try {
      const { summary } = withRoomRestored(() =>
        likeliest(
          { directed: true, ...given },
          (reading) => this.build(reading),
          this.reading.aliases,
        ),
      );
      return summary.edges > 0 || ['directed', 'reverse'].includes(suggestion.option);
    } catch (error) {
      if (error === SPENT) return true;
      if (error instanceof Refusal) return error;
      throw error;
    }
  }

  private build(reading: Reading): Built {
    try {
      // Advice that has held for as long as the budget allows is given as it is.
      if (this.budget < 0) throw SPENT;
      return buildNetwork(this.input, reading);
    } finally {
      const rows = reading.grid?.rows ?? [];
      this.budget -= rows.reduce(
        (sum, { cells }) => sum + cells.length,
        100 * (rows[0]?.cells.length ?? 0),
      );
    }
  }

  private sampled(file: Opened): Opened {
    const top = (rows: Row[]): Row[] => {
      let cells = 0;
      const some = rows
        .slice(0, SAMPLE_ROWS)
        .filter((row, at) => (cells += row.cells.length) <= SAMPLE_CELLS || at < 10);
      this.isCut ||= some.length < rows.length;
      return some;
    };
    const { graph } = file;
    const sheets = file.sheets.map((sheet) => ({
      ...sheet,
      grid: (part: 'edges' | 'nodes') => ({
        ...sheet.grid(part),
        rows: top(sheet.grid(part).rows),
      }),
    }));
    return {
      ...file,
      sheets,
      graph: graph && { ...graph, edges: { ...graph.edges, rows: top(graph.edges.rows) } },
    };
  }
}
