// What the command says: how the file was read, and the list.
import type { Round } from '../../../schemas/problem.js';
import type { Work } from '../../../schemas/work.js';
import { assumptionsOf, problemOf } from '../../campaign/work.js';
import { describeQuota } from '../../common/messages/rule-words.js';
import { chance, counted } from '../../common/words.js';
import type { Named } from '../../present/invitee.js';
import type { Listing, Prospects, SiteList } from '../../present/list.js';
import { questionOf } from '../../present/options.js';
import { plain } from '../../present/phrase.js';
import {
  describeNetwork,
  hasUncounted,
  paceOf,
  rangesOf,
  UNCOUNTED,
} from '../../present/reading.js';
import { NO_FORECAST } from '../../present/verdict.js';
import { COMMAND_READER } from './reading-flags.js';
import { answerLine } from './refusal-lines.js';

const ALIASES = {
  option: 'aliases',
  value: 'FILE',
  meaning: 'A table of what was typed, and what was meant',
};

export function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? [title, ...lines.map((line) => line && `  ${line}`), ''] : [];
}

export function readingWarnings({ reading }: Work): string[] {
  return (reading?.warnings ?? []).flatMap((warning) => {
    const { text, answers } = questionOf(warning, COMMAND_READER);
    const isAboutNames = ['near_matches', 'near_labels', 'namesake_named'].includes(
      warning.reason ?? '',
    );
    return [`! ${text}`, ...(isAboutNames ? [ALIASES] : answers).map(answerLine)];
  });
}

const ONE_FRIEND =
  'Hearing from one friend is enough. If a change of behaviour may take two, add --reinforcement 0-0.9.';

function roundLine({ invited, attended }: Round, index: number): string {
  const absent = invited.filter((id) => !attended.includes(id));
  const stayedAway = absent.length > 0 ? `; ${absent.join(', ')} did not` : '';
  return `Round ${index + 1}: ${attended.join(', ') || 'nobody'} came${stayedAway}.`;
}

export function readingLines(work: Work, files: string[]): string[] {
  const [problem, { reading }] = [problemOf(work), work];
  const { network, model, quotas = [], fairness, history = [] } = problem;
  const ranges = rangesOf(model, assumptionsOf(work));
  const chances = ranges.map(({ event, interval: { min, max }, reason }) => {
    const range = min === max ? chance(min) : `${chance(min)} to ${chance(max)}`;
    return `The chance ${plain(event)}: ${range}${reason ? ' *' : ''}`;
  });
  const guessed = ranges
    .filter(({ reason }) => reason)
    .map(({ type }) => (type === undefined ? '--attendance' : '--tie'));
  const origin = work.inWeeks
    ? 'A starter range. Those for ties are our guess at one week, and were measured on nobody.'
    : 'A wide starter range from the method’s paper, not measured on your people.';
  const starter = `* ${origin} Set your own with ${[...new Set(guessed)].join(' and ')}.`;
  const rules = [
    ...quotas.map((quota) => `Invite ${describeQuota(quota, COMMAND_READER)}.`),
    ...(fairness?.aversion
      ? [
          `Reach the groups of “${fairness.label}” alike, with a strength of ${fairness.aversion}.${hasUncounted(problem) ? ` ${UNCOUNTED}` : ''}`,
        ]
      : []),
  ];
  const name = files[0] === '-' ? 'the input' : files[0];
  return [
    ...section(`How ${files.length > 1 ? `the ${files.length} files were` : `${name} was`} read`, [
      ...describeNetwork(network, reading?.summary).map(plain),
      ...readingWarnings(work),
    ]),
    ...section('What is assumed', [
      ...chances,
      ...(model.reinforcement ? [] : [ONE_FRIEND]),
      paceOf(model, work.inWeeks),
      ...(guessed.length > 0 ? [starter] : []),
    ]),
    ...section('Rules', rules),
    ...section('Rounds so far', history.map(roundLine)),
  ];
}

function figureLines({ rivals, claim, reach, fairness }: Prospects, leftOut?: string): string[] {
  const tiles =
    reach?.tiles.map(({ figure, caption }) => `${figure.padStart(6)}  ${caption}`) ?? [];
  return [
    ...rivals.map(plain),
    ...(reach ? [`${reach.title}:`, ...tiles] : []),
    ...(leftOut ? [leftOut] : []),
    plain(claim),
    ...(fairness ? [plain(fairness)] : []),
    `${NO_FORECAST.lead} ${NO_FORECAST.rest}`,
  ];
}

function nameLine({ id, shown, groups }: Named): string {
  return [id, ...shown, ...(groups.length > 0 ? [`(${plain(groups)})`] : [])].join(' ');
}

function siteLines({ name, seats, reserves }: SiteList): string[] {
  const list = seats.flatMap((seat, i) => {
    const number = `${i + 1}. `;
    const under = [plain(seat.why), `Alternates: ${plain(seat.alternates ?? [])}`];
    return [
      `${number}${nameLine(seat)}${seat.status ? ` [${seat.status}]` : ''}`,
      ...under.map((line) => ' '.repeat(number.length) + line),
    ];
  });
  return [
    ...(name ? [`${plain(name)}: ${counted(seats.length, 'seat')}`] : []),
    ...list,
    ...(reserves.length > 0
      ? ['Reserves, best first:', ...reserves.map((one) => `   ${nameLine(one)}`)]
      : []),
    '',
  ];
}

export function listLines({
  title,
  sites,
  note,
  declined,
  figures,
  leftOut,
  alerts,
}: Listing): string[] {
  const fell = sites.map(({ name = [], seats }) => `${plain(name)} has ${seats.length}`);
  const list = [
    ...(sites.length > 1 ? [`How the seats fell: ${fell.join(', ')}.`, ''] : []),
    ...sites.flatMap(siteLines),
    ...(declined.length > 0 ? [`Declined: ${declined.join(', ')}.`] : []),
    ...(note ? [note] : []),
  ];
  return [
    ...section(title, list),
    ...section('Outlook', figures ? figureLines(figures, leftOut) : []),
    ...section(
      'Take care',
      alerts.map((alert) => `! ${alert}`),
    ),
  ];
}
