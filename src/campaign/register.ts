// The round under way, as staff hold it: its list goes out, people reply, and those who come are ticked.
// Who was invited follows from the replies and the ticks, so nobody is recorded by accident.
import type { ReplyChange } from '../../schemas/campaign.js';
import type { Round } from '../../schemas/problem.js';
import type { Register, Work } from '../../schemas/work.js';
import { seatsBy, type Seats } from '../engine/model/seats.js';
import {
  correctRound,
  endEarly,
  replyTo,
  reportRound,
  roundsHeld,
  withdrawRound,
} from './record.js';
import { standingOf } from './work.js';

export function registerOf({ record, registers }: Work): Register {
  const round = roundsHeld(record) + 1;
  return registers.find((one) => one.round === round) ?? { round, list: [], came: [] };
}

function withRegister(work: Work, changes: Partial<Register>): Work {
  const register = { ...registerOf(work), ...changes };
  return {
    ...work,
    registers: [...work.registers.filter(({ round }) => round !== register.round), register],
  };
}

export function seatsOfWork(work: Work): Seats {
  const { problem, replies } = standingOf(work);
  return seatsBy({ ...problem, replies });
}

/** Notes the list that staff have been shown. */
export function showList(work: Work, list: string[]): Work {
  return withRegister(work, { list });
}

export function hasGoneOut(work: Work): boolean {
  return standingOf(work).replies.length > 0;
}

/** Those on the list who have not been invited yet, and still can be. */
export function uninvited(work: Work): string[] {
  const { replies, exclusion } = seatsOfWork(work);
  return registerOf(work).list.filter((id) => !replies.has(id) && !exclusion(id));
}

function withReplies(work: Work, changes: ReplyChange[]): Work {
  return { ...work, record: replyTo(work.record, registerOf(work).round, changes) };
}

/** Says that everyone on the list has been invited. */
export function sendList(work: Work): Work {
  return withReplies(
    work,
    uninvited(work).map((id) => ({ id, reply: 'waiting' })),
  );
}

/** The first reply or tick shows that the list has gone out. Those who join it later are invited one by one. */
function sent(work: Work): Work {
  return hasGoneOut(work) ? work : sendList(work);
}

/** Says that the list has not gone out after all, which forgets the round's replies and ticks. */
export function recallList(work: Work): Work {
  const none = standingOf(work).replies.map(({ id }) => ({ id, reply: 'none' as const }));
  return withRegister(withReplies(work, none), { came: [] });
}

/** Someone who declines after being ticked is ticked no longer. */
export function noteReplies(work: Work, changes: ReplyChange[]): Work {
  const declined = changes.flatMap(({ id, reply }) => (reply === 'declined' ? id : []));
  return withReplies(tick(work, declined, false), changes);
}

export function tick(work: Work, ids: string[], hasCome: boolean): Work {
  const others = registerOf(work).came.filter((id) => !ids.includes(id));
  return withRegister(sent(work), { came: hasCome ? [...others, ...ids] : others });
}

/** A round with only the observations that still have an attendee at one end. */
function sound({ observations, ...round }: Round, before: Round[]): Round {
  const attendees = new Set([...before, round].flatMap(({ attended }) => attended));
  const kept = observations?.filter(
    ({ source, target }) => attendees.has(source) || attendees.has(target),
  );
  return { ...round, ...(kept?.length && { observations: kept }) };
}

/** Records a round that is given whole. If its list had gone out, those who held seats were invited too. */
export function recordGiven(work: Work, round: Round): Work {
  const held = seatsOfWork(work).held.filter((id) => !round.invited.includes(id));
  const report = { ...round, invited: [...held, ...round.invited] };
  return { ...work, record: reportRound(work.record, registerOf(work).round, report) };
}

export function recordRound(given: Work): Work {
  const work = sent(given);
  const { came: ticked, observations } = registerOf(work);
  const { held, exclusion } = seatsOfWork(work);
  // A correction may have put someone who was ticked into an earlier round.
  const came = ticked.filter((id) => exclusion(id) !== 'attended');
  const invited = [...new Set([...held, ...came])];
  return recordGiven(
    work,
    sound({ invited, attended: came, observations }, standingOf(work).history),
  );
}

/** What a round's report says of one person. */
export type Turnout = 'came' | 'absent' | 'uninvited';

/** Corrects what any recorded round says of one person. */
export function correctTurnout(work: Work, round: number, id: string, turnout: Turnout): Work {
  const { history } = standingOf(work);
  const { invited, attended, observations } = history[round - 1];
  const set = (ids: string[], isIn: boolean): string[] =>
    isIn ? [...new Set([...ids, id])] : ids.filter((other) => other !== id);
  const report = {
    invited: set(invited, turnout !== 'uninvited'),
    attended: set(attended, turnout === 'came'),
    observations,
  };
  return {
    ...work,
    record: correctRound(work.record, round, sound(report, history.slice(0, round - 1))),
  };
}

/** Makes a round the one under way, just as a report has it. Someone who came unasked still has no reply. */
export function reopen(work: Work, { invited, attended, observations }: Round): Work {
  const { held } = seatsOfWork(work);
  const isAsked = (id: string): boolean =>
    !held.includes(id) && (!hasGoneOut(work) || !attended.includes(id));
  const changes = [
    ...held.filter((id) => !invited.includes(id)).map((id) => ({ id, reply: 'none' as const })),
    ...invited.filter(isAsked).map((id) => ({ id, reply: 'waiting' as const })),
  ];
  return withRegister(withReplies(work, changes), { came: attended, observations });
}

/** Takes the last round back. The next round's replies and ticks wait until it is recorded again. */
export function takeBack(work: Work): Work {
  const { history } = standingOf(work);
  const record = withdrawRound(endEarly(work.record, false), history.length);
  return reopen({ ...work, record }, history[history.length - 1]);
}
