// What the command says when something is refused.
import type { FieldError } from '../../../schemas/error.js';
import type { RefusalData } from '../../common/messages/refusal.js';
import { questionOf, type Answer } from '../../present/options.js';
import { columnsInRules, type Flags } from './flags.js';
import { COMMAND_READER, flagFor } from './reading-flags.js';

/** The flag that set a part of the problem, if one did. */
function flagAt(pointer: string, flags: Flags): string | undefined {
  const sources: [start: string, flag: string, isGiven: unknown][] = [
    ['/rounds', '--rounds', true],
    ['/invitesPerRound', '--invites', true],
    ['/model/attendance', '--attendance', flags.attendance],
    ['/model/edgeTypes', '--tie', flags.tie],
    ['/model/reinforcement', '--reinforcement', flags.reinforcement],
    ['/model/totalSteps', '--weeks', flags.weeks],
    ['/model/stepsPerRound', '--weeks-between', flags.weeksBetween],
    ['/reservesPerSite', '--reserves', true],
    ['/ownList', '--compare', true],
    [
      '/quotas',
      [flags.quota && '--quota', flags.mirror && '--mirror'].filter(Boolean).join(' or '),
      flags.quota ?? flags.mirror,
    ],
    ['/fairness', '--fairness', flags.fairness],
    ['/unavailable', '--unavailable', true],
    ['/history', '--history', flags.history],
    ['/history', pointer.includes('/invited') ? '--came or --absent' : '--came', flags.held.length],
  ];
  return sources.find(([start, , isGiven]) => isGiven && pointer.startsWith(start))?.[1];
}

export function answerLine(answer: Answer): string {
  return `  ${flagFor(answer).padEnd(23)} ${answer.meaning}`;
}

function answerLines(answers: Answer[]): string[] {
  if (answers.length === 0) return [];
  const lead =
    answers.length > 1 ? 'Add one of these, the likeliest first:' : 'If this is right, add:';
  return [lead, ...answers.map(answerLine)];
}

/** A rule asks the import for its column, so the fault is the rule's. */
function ruleLine(error: FieldError, flags: Flags): string {
  const flag = [...new Set(columnsInRules(flags).map(([one]) => one))].join(' or ');
  const { text, answers } = questionOf(error, {
    ...COMMAND_READER,
    option: (option, value) => (option === 'labelColumns' ? flag : flagFor({ option, value })),
  });
  return `dosim: ${text}${answers.length > 0 ? ` Did you mean ${answers[0].value}?` : ''}`;
}

export function refusalLines({ code, errors }: RefusalData, flags: Flags): string[] {
  const isOpen = code === 'option_required';
  return errors.flatMap((error) => {
    const { pointer } = error;
    if (pointer === '/labelColumns' && !flags.reading.labelColumns) return [ruleLine(error, flags)];
    const { text, option, answers } = questionOf(error, COMMAND_READER);
    if (!option && !['', '/nodes', '/aliases'].includes(pointer))
      return [`dosim: ${flagAt(pointer, flags) ?? pointer}: ${text}`];
    const way =
      option && answers.length === 0 && isOpen ? [`Settle it with ${flagFor({ option })}.`] : [];
    return [`dosim: ${text}`, ...way, ...answerLines(answers)];
  });
}
