// Tries advice before it is given, by importing a bounded sample of the files with it.
import type { Suggestion } from '../../schemas/common.js';
import { Refusal } from '../common/messages/refusal.js';
import { buildNetwork, type Input } from './build-network.js';
import { advised, attempt } from './reading/advice.js';
import { withRoomRestored } from './reading/limits.js';
import { likeliest, withOption, type Reading } from './reading/reading.js';
import { widest } from './table/grid.js';

/** Of each table, a trial reads between these numbers of cells: the fewer, the less is left of the budget. */
const [FEWEST_CELLS, MOST_CELLS] = [10_000, 100_000];
/** Once the trials of an import have read this many cells, only the two likeliest suggestions of a message are tried and made. */
const BUDGET = 1_000_000;
/** These choose among people or labels that have been read already, so they cannot go wrong. */
const HARMLESS = new Set(['outsiders', 'mergeSimilarLabels', 'mergeSimilarIds', 'reverse']);

export class Trials {
  private budget = BUDGET;

  constructor(
    private readonly input: Input,
    private readonly reading: Reading,
  ) {}

  /** The suggestions of a warning that lead to a network. */
  ofWarning(suggestions: Suggestion[]): Suggestion[] {
    return suggestions.every(({ option }) => HARMLESS.has(option))
      ? suggestions
      : this.sound(suggestions);
  }

  /** A refusal with only the advice that leads to a network. If none does, it says what stops the likeliest. */
  ofRefusal({ code, errors }: Refusal): Refusal {
    const tried = errors.map(({ suggestions = [], ...error }) => {
      const sound = this.sound(suggestions);
      if (sound.length > 0 || suggestions.length === 0) return { ...error, suggestions: sound };
      // A sample may lack what the whole file has, such as a rare type of tie.
      const outcome = this.outcome(suggestions[0]);
      if (outcome instanceof Refusal && outcome.code !== 'option_required') return outcome;
      return { ...error, suggestions: suggestions.slice(0, Number(outcome === true)) };
    });
    return tried.find((one) => one instanceof Refusal) ?? advised(code, tried as Refusal['errors']);
  }

  private sound(suggestions: Suggestion[]): Suggestion[] {
    return suggestions.filter((one, at) => {
      const cells = Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, this.budget / 10));
      return (at < 2 || this.budget > 0) && this.outcome(one, cells) === true;
    });
  }

  /** Whether a suggestion, and the likeliest answers to what is asked next, give ties or many questions that would. A refusal says why not. */
  private outcome(suggestion: Suggestion, sampleCells?: number): boolean | Refusal {
    const { options, aliases } = this.reading;
    const build = (reading: Reading): boolean => {
      Object.assign(reading, { aliases, sampleCells });
      try {
        const { edges } = buildNetwork(this.input, reading).summary;
        return edges > 0 || ['directed', 'reverse'].includes(suggestion.option);
      } finally {
        // A column costs as much as a hundred cells.
        const rows = reading.topOf(reading.rows ?? []);
        this.budget -= Math.min(rows.length * widest(rows), sampleCells ?? 0) + 100 * widest(rows);
      }
    };
    const given = { directed: true, ...withOption(options, suggestion) };
    const end = attempt(() => withRoomRestored(() => likeliest(given, build)));
    return (end instanceof Refusal && end.errors[0].reason === 'many_questions') || end;
  }
}
