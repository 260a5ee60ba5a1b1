// What the command says when something is refused.
import type { FieldError } from '../../../schemas/error.js';
import { wordFor } from '../../common/messages/catalogue.js';
import type { RefusalData } from '../../common/messages/refusal.js';
import { questionsIn, type Question } from '../../present/options.js';
import { COMMAND_READER, flagFor, withFlags, type Flags } from './flags.js';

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
    if (error.reason)
      return [`dosim: ${error.pointer && `${placeOf(error)}: `}${wordFor(COMMAND_READER, error)}`];
    if (question.option === 'labelColumns' && !flags.reading.labelColumns)
      return [ruleLine(question, flags)];
    const isOfFile =
      question.option || question.answers.length > 0 || ['', '/nodes'].includes(error.pointer);
    if (isOfFile) return questionLines(question);
    return [`dosim: ${placeOf(error)}: ${wordFor(COMMAND_READER, error)}`];
  });
}
