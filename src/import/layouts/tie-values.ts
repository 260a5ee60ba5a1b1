// Which answers about a pair mean that it is tied, when the words are not known to say so.
import { tally } from '../../common/tally.js';
import { ask, MAX_VALUE } from '../reading/advice.js';
import { items, type Reading } from '../reading/reading.js';

/** The test of an answer that the option `tieValues` sets, if it is given. */
export function chosenAnswers({ options }: Reading): ((text: string) => boolean) | undefined {
  if (!options.tieValues) return undefined;
  const chosen = new Set(items(options.tieValues).map(asItem));
  return (text) => chosen.has(asItem(text));
}

/** An answer as an item of a list, which cannot hold a comma. */
function asItem(text: string): string {
  return (/^\d+,\d+$/.test(text) ? text.replace(',', '.') : text.replaceAll(',', '')).toLowerCase();
}

/** Asks about answers of which none says no. Most pairs are not tied, so the commonest may, or 2 beside 1. */
export function whichAnswers(answers: string[]): Error {
  const all = tally(answers)
    .sort((a, b) => b[1] - a[1])
    .slice(0, 12)
    .map(([text]) => text);
  const denial = all.toSorted().join() === '1,2' ? '2' : all[0];
  const list = (texts: string[]): string => texts.map(asItem).join().slice(0, MAX_VALUE);
  return ask(
    'which_answers',
    { answers: all },
    ['tieValues', list(all.filter((text) => text !== denial)), 'if_rest_untied'],
    ['tieValues', list(all), 'if_all_tied'],
  );
}
