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

  return {
    title: 'Who influences whom?',
    text: isSurvey
      ? ['In your sheet, ', first, ' named ', second, '.']
      : ['Your file has a tie from ', first, ' to ', second, '.'],
    ways: [
      {
        option: 'reverse',
        value: 'true',
        words: [second, ' influences ', first],
        note: isSurvey
          ? 'Usual: people listen to those whom they name.'
          : 'If the first named the second as a friend.',
      },
      {
        option: 'reverse',
        value: 'false',
        words: [first, ' influences ', second],
        note: isSurvey
          ? 'If you asked who comes to them for advice.'
          : 'If a tie means that the first tells the second.',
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
  repeated_id: 'Two rows have the same name or code',
  weightColumn: 'Which columns say how close friends are?',
  directed: 'Who influences whom?',
};

/** The commonest answers, in the words of the question that they answer. */
export function inBrief({ option, value }: Suggestion): string | undefined {
  if (option === 'sheet' && value === '*') return 'Read all the tabs as one';
  if (option === 'sheet')
    return value.includes(',')
      ? `Read ${value.replaceAll(',', ', ')} as one`
      : `Read only ${value}`;
  if (option === 'nominations') return `Read the friends from “${value.replaceAll(',', '”, “')}”`;
  if (option === 'respondentColumn')
    return `“${value.replaceAll(',', '” and “')}” says who answered`;
  if (option === 'idsWithin')
    return `Tell people apart by their ${value === 'sheet' ? 'tab' : value} too`;
  if (option === 'splitRepeatedIds') return 'Take them for two people with one name';
  if (option === 'mergeRepeatedIds') return 'Take them for one person, who answered twice';
  if (option === 'weightColumn') return `Read how close they are from “${value}”`;
  if (option === 'strongFrom') return `A rating of ${value} or more is close`;
  if (option === 'strongUpTo') return `A rank of ${value} or less is close, as 1 is best`;
  return option === 'strength' && value === 'none' ? 'Treat all ties alike' : undefined;
}

/** `result` is how the file would be read with the likeliest answers. */
export function askedOf(told: FieldError, result?: ImportResult): Asked {
  const direction = told.reason === 'which_direction' && result && directionIn(result);
  if (direction) {
    const { option, value } = told.suggestions?.[0] ?? {};
    const likeliest = option === 'reverse' ? 0 : value === 'true' ? 1 : 2;
    const { ways } = direction;
    return { ...direction, ways: [ways[likeliest], ...ways.toSpliced(likeliest, 1)] };
  }
  const { text, option = '', answers } = questionOf(told, STAFF_READER);
  const { min, max }: Partial<Interval> =
    told.reason === 'which_weights' ? JSON.parse(told.values ?? '{}') : {};
  const isOpen = answers.length > 0 || option;
  return {
    title:
      TITLES[told.reason === 'repeated_id' ? told.reason : option] ??
      (isOpen ? 'One thing is unclear' : 'This could not be read'),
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
