// The import's questions as the page asks them, with people from staff's own sheet where that helps.
import type { Suggestion } from '../../schemas/common.js';
import type { FieldError } from '../../schemas/error.js';
import type { ImportResult } from '../../schemas/import.js';
import type { Interval } from '../../schemas/problem.js';
import { questionOf } from './options.js';
import type { Phrase } from './phrase.js';
import { STAFF_READER } from './staff-reader.js';

export interface Asked {
  title: string;
  text: Phrase;
  /** The answers, the likeliest first. */
  ways: (Suggestion & { words: Phrase; note: string })[];
}

/** Asks who influences whom. `chosen` is the way in which the network was read. */
export function directionIn({
  network: { edges },
  summary,
  shown = [],
}: ImportResult): (Asked & { chosen: number }) | undefined {
  if (edges.length === 0) return undefined;
  // A tie that is not returned makes the clearest example.
  const isOneWay = (one: (typeof edges)[number]): boolean =>
    !edges.some(({ source, target }) => source === one.target && target === one.source);
  const { source, target } = edges.slice(0, 20).find(isOneWay) ?? edges[0];
  const ends = summary.direction === 'reversed' ? [target, source] : [source, target];
  const [first, second] = ends.map((id) => ({
    name:
      shown
        .find((one) => one.id === id)
        ?.values.join(' ')
        .trim() || id,
  }));
  const isSurvey = summary.columns.some(({ role }) => role === 'respondent');
  const hasOrder = summary.direction !== 'undirected';
  return {
    title: 'Who influences whom?',
    text:
      isSurvey && hasOrder
        ? ['In your sheet, ', first, ' named ', second, '.']
        : ['Your file has a tie between ', first, ' and ', second, '.'],
    ways: [
      {
        option: 'reverse',
        value: 'true',
        words: hasOrder
          ? [second, ' influences ', first]
          : ['The person who was named influences the one who named them'],
        note: isSurvey
          ? 'Usual: people listen to those whom they name.'
          : 'Against the file’s order.',
      },
      {
        option: 'reverse',
        value: 'false',
        words: hasOrder
          ? [first, ' influences ', second]
          : ['The one who names a person influences them'],
        note: isSurvey ? 'If you asked who comes to them for advice.' : 'In the file’s order.',
      },
      {
        option: 'directed',
        value: 'false',
        words: ['Both ways'],
        note: 'If a tie means that the two spend time together.',
      },
    ],
    chosen: ['reversed', 'asWritten', 'undirected'].indexOf(summary.direction),
  };
}

const TITLES: Record<string, string> = {
  sheet: 'Which tabs hold the survey?',
  respondentColumn: 'Which column says who answered?',
  nominations: 'Which columns name friends?',
  strongFrom: 'Which friendships are close?',
  strongUpTo: 'Which friendships are close?',
  directed: 'Who influences whom?',
};

/** The commonest answers, in the words of the question that they answer. */
function inBrief({ option, value }: Suggestion): string | undefined {
  if (option === 'sheet')
    return value === '*' ? 'Read all the tabs as one' : `Read only ${value.replaceAll(',', ', ')}`;
  if (option === 'strongFrom') return `A rating of ${value} or more is close`;
  if (option === 'strongUpTo') return `A rank of ${value} or less is close, as 1 is best`;
  return option === 'strength' && value === 'none' ? 'Treat all ties alike' : undefined;
}

/** `result` is how the file would be read with the likeliest answers. */
export function askedOf(told: FieldError, result?: ImportResult): Asked {
  const direction = told.reason === 'which_direction' && result && directionIn(result);
  if (direction) return direction;
  const { text, option = '', answers } = questionOf(told, STAFF_READER);
  const { min, max }: Partial<Interval> =
    told.reason === 'which_weights' ? JSON.parse(told.values ?? '{}') : {};
  const isOpen = answers.length > 0 || option;
  return {
    title: TITLES[option] ?? (isOpen ? 'One thing is unclear' : 'This could not be read'),
    text: [
      max === undefined
        ? text
        : `The ties are rated from ${min} to ${max}. Close ones pass a message on more often.`,
    ],
    ways: answers.map((one, i) => ({
      ...one,
      words: [inBrief(one) ?? one.meaning],
      note: i === 0 && answers.length > 1 ? 'Likeliest' : '',
    })),
  };
}
