// What the command says: how the file was read, the list, and why something was refused.
import type { FieldError } from '../../../schemas/error.js';
import type { Round } from '../../../schemas/problem.js';
import type { RefusalData } from '../../common/messages/errors.js';
import { chance } from '../../common/words.js';
import { describeQuota } from '../../engine/model/quotas.js';
import type { Listing } from '../../present/listing.js';
import { mentionsIn, questionsIn, type Question } from '../../present/options.js';
import { plain } from '../../present/phrase.js';
import { describeNetwork, paceOf, rangesOf, UNCOUNTED } from '../../present/reading.js';
import { NO_FORECAST } from '../../present/verdict.js';
import type { Work } from '../../campaign/work.js';
import { flagFor, withFlags, type Flags } from './flags.js';

function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? [title, ...lines.map((line) => line && `  ${line}`), ''] : [];
}

export function readingWarnings({ reading }: Work): string[] {
  return reading?.warnings.map(({ message }) => `! ${withFlags(mentionsIn(message))}`) ?? [];
}

function roundLine({ invited, attended }: Round, index: number): string {
  const absent = invited.filter((id) => !attended.includes(id));
  const stayedAway = absent.length > 0 ? `; ${absent.join(', ')} did not` : '';
  return `Round ${index + 1}: ${attended.join(', ') || 'nobody'} came${stayedAway}.`;
}

export function readingLines(work: Work, file: string): string[] {
  const { problem, reading } = work;
  const { network, model, quotas = [], fairness, history = [] } = problem;
  const ranges = rangesOf(model, reading?.assumptions);
  const chances = ranges.map(({ event, interval: { min, max }, reason }) => {
    const range = min === max ? chance(min) : `${chance(min)} to ${chance(max)}`;
    return `The chance ${plain(event)}: ${range}${reason ? ' *' : ''}`;
  });
  const guessed = ranges
    .filter(({ reason }) => reason)
    .map(({ type }) => (type === undefined ? '--attendance' : '--tie'));
  const starter = `* A wide starter range from the method’s paper, not measured on your people. Set your own with ${[...new Set(guessed)].join(' and ')}.`;
  const rules = [
    ...quotas.map((quota) => `Invite ${describeQuota(quota)}.`),
    ...(fairness?.aversion
      ? [
          `Reach the groups of “${fairness.label}” alike, with a strength of ${fairness.aversion}.${work.uncounted?.length ? ` ${UNCOUNTED}` : ''}`,
        ]
      : []),
  ];
  return [
    ...section(`How ${file === '-' ? 'the input' : file} was read`, [
      ...describeNetwork(network, reading?.summary).map(plain),
      ...readingWarnings(work),
    ]),
    ...section('What is assumed', [
      ...chances,
      paceOf(model),
      ...(guessed.length > 0 ? [starter] : []),
    ]),
    ...section('Rules', rules),
    ...section('Rounds so far', history.map(roundLine)),
  ];
}

export function listLines(listing: Listing): string[] {
  const { title, seats, howToRead, claim, reach, fairness, alerts } = listing;
  const list = seats.flatMap(({ id, groups, why, alternates }, i) => {
    const number = `${i + 1}. `;
    const under = [why, `Alternates: ${plain(alternates)}`];
    return [
      `${number}${id}${groups.length > 0 ? ` (${plain(groups)})` : ''}`,
      ...under.map((line) => ' '.repeat(number.length) + line),
    ];
  });
  const tiles = reach?.tiles.map(({ figure, caption }) => `${figure.padStart(6)}  ${caption}`);
  return [
    ...section(title, [...list, '', howToRead]),
    ...section('Outlook', [
      ...(reach && tiles ? [`${reach.title}:`, ...tiles] : []),
      plain(claim),
      ...(fairness ? [plain(fairness)] : []),
      `${NO_FORECAST.lead} ${NO_FORECAST.rest}`,
    ]),
    ...section(
      'Take care',
      alerts.map((alert) => `! ${alert}`),
    ),
  ];
}

/** The flag that set a part of the problem, if one did. */
function flagAt(pointer: string, flags: Flags): string | undefined {
  const sources: [start: string, flag: string, isGiven: unknown][] = [
    ['/rounds', '--rounds', true],
    ['/invitesPerRound', '--invites', true],
    ['/model/attendance', '--attendance', flags.attendance],
    ['/model/edgeTypes', '--tie', flags.tie],
    ['/quotas', '--quota', flags.quota],
    ['/fairness', '--fairness', flags.fairness],
    ['/unavailable', '--unavailable', true],
    ['/history', '--history', flags.history],
    ['/history', pointer.includes('/invited') ? '--came or --absent' : '--came', flags.held.length],
  ];
  return sources.find(([start, , isGiven]) => isGiven && pointer.startsWith(start))?.[1];
}

function questionLines({ cause, option, answers }: Question): string[] {
  const said = withFlags(cause);
  const isUnnamed = option && answers.length === 0 && !said.includes(flagFor({ option }));
  return [
    `dosim: ${isUnnamed ? `${flagFor({ option })}: ` : ''}${said}`,
    ...(answers.length > 0
      ? [answers.length > 1 ? 'Add one of these, the likeliest first:' : 'If this is right, add:']
      : []),
    ...answers.map((answer) => `  ${flagFor(answer).padEnd(23)} ${answer.meaning}`),
  ];
}

/** A rule asks the import for its column, so the fault is the rule's. */
function ruleLine({ cause, answers }: Question, { quota, fairness }: Flags): string {
  const flag = [quota && '--quota', fairness && '--fairness'].filter(Boolean).join(' or ');
  const said = withFlags(cause)
    .replace(' Set --label-columns.', '')
    .replace('--label-columns', flag);
  return `dosim: ${said}${answers.length > 0 ? ` Did you mean ${answers[0].value}?` : ''}`;
}

export function refusalLines(refused: RefusalData, flags: Flags): string[] {
  const placeOf = ({ pointer }: FieldError): string => flagAt(pointer, flags) ?? pointer;
  return questionsIn(refused).flatMap((question, i) => {
    const error = refused.errors[i];
    if (question.option === 'labelColumns' && !flags.reading.labelColumns)
      return [ruleLine(question, flags)];
    const isOfFile =
      question.option || question.answers.length > 0 || ['', '/nodes'].includes(error.pointer);
    if (isOfFile) return questionLines(question);
    return [`dosim: ${placeOf(error)}: ${error.detail}`];
  });
}
