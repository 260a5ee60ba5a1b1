// The task that chooses a round's invitees, their alternates, and the figures that explain them.
import type { Warning } from '../../../schemas/common.js';
import type { Explanation, Invitation, InvitationRequest } from '../../../schemas/invitation.js';
import { quotaOf } from '../../common/messages/rule-words.js';
import { warning } from '../../common/messages/warning.js';
import { Chooser } from '../greedy/chooser.js';
import { alternatesFor, figuresFor, quotaEffects, type Seating } from '../greedy/reasons.js';
import type { Compiled } from '../model/compile.js';
import { seatsBy } from '../model/seats.js';
import { decodePolicy } from '../policy/policy-string.js';
import { unmetQuotas } from '../quotas/warnings.js';
import { admit } from './admit.js';
import { fillRound } from './fill-round.js';
import { readWishes, replyWarnings, withRoomFor } from './wishes.js';

function warningsFor(
  compiled: Compiled,
  chooser: Chooser,
  { invitees, unavailable }: Seating,
): Warning[] {
  // Whether there are too few people is settled here, where this round's wishes are known.
  const warnings = compiled.warnings.filter(({ code }) => code !== 'few_candidates');
  chooser.beginRound(unavailable, invitees);
  if (invitees.length < compiled.model.seats) {
    chooser.keeper?.allowEveryone();
    warnings.push(warning(chooser.peekBest() >= 0 ? 'seat_kept_empty' : 'few_candidates'));
  }
  if (chooser.keeper) for (const person of invitees) chooser.addPick(person);
  const toCome = chooser.keeper?.toCome();
  return [
    ...warnings,
    ...unmetQuotas(compiled, [invitees], toCome),
    ...laterMinimums(compiled, toCome),
  ];
}

/** The minimums for each round that the later rounds cannot all meet. `toCome` is, by group, how many those can seat. */
function laterMinimums({ model, names }: Compiled, toCome: number[] = []): Warning[] {
  const rounds = model.rounds - model.pastRounds - 1;
  return (model.quotas?.list ?? []).flatMap(({ group, per, min }, place) => {
    const count = toCome[group];
    return per === 'round' && count < min * rounds
      ? [warning('later_minimum', { quota: quotaOf(names.quotas[place]), rounds, count })]
      : [];
  });
}

export function chooseInvitation(request: InvitationRequest): Invitation {
  const seats = seatsBy(request);
  const compiled = admit(withRoomFor(seats, request));
  const { model, names, numbering } = compiled;
  const policy = decodePolicy(request.policy, names.types, '/policy');
  const wishes = readWishes(request, seats, numbering);
  // Someone who is past the limit on invitations still has the one that they hold.
  for (const person of wishes.held) model.invitesLeft[person] ||= 1;
  const { explain = [], alternatesPerPick = 3 } = request;
  const asked = numbering.findAll(explain, 'invalid_invitation', '/explain');

  const chooser = new Chooser(model);
  chooser.follow(policy);
  const seating = fillRound(chooser, policy, wishes);
  const { invitees } = seating;
  const idOf = (person: number): string => names.ids[person];
  const warnings = [...replyWarnings(request, seats), ...warningsFor(compiled, chooser, seating)];
  const others = asked.filter((person) => !seats.exclusion(idOf(person)));
  const { figures, gainErrors } = figuresFor(chooser, seating, others);
  const byQuota = quotaEffects(chooser, seating, others);
  const statusOf = (person: number): Explanation['status'] => {
    if (invitees.includes(person)) return 'invited';
    const rule = seats.exclusion(idOf(person));
    return rule && rule !== 'removed' ? rule : byQuota.has(person) ? 'quota' : 'available';
  };
  return {
    round: model.pastRounds + 1,
    invite: invitees.map(idOf),
    picks: [...figures].slice(0, invitees.length).map(([person, own], seat) => {
      const { alternates, equals } = alternatesFor(chooser, seating, person, {
        count: alternatesPerPick,
        isForQuota: byQuota.has(person),
      });
      const reply = seats.replies.get(idOf(person));
      return {
        id: idOf(person),
        ...(reply && reply !== 'declined' && { reply }),
        ...own,
        gainError: gainErrors[seat],
        alternates: alternates.map(idOf),
        equalAlternates: equals.map(idOf),
        ...(model.quotas && { forQuota: byQuota.has(person) }),
      };
    }),
    explanations: asked.map((person) => ({
      id: idOf(person),
      status: statusOf(person),
      ...figures.get(person),
    })),
    warnings,
  };
}
