// The task that chooses a round's invitees, their alternates, and the figures that explain them.
import type { Warning } from '../../../schemas/common.js';
import type { Invitation, InvitationRequest } from '../../../schemas/invitation.js';
import { warning } from '../../common/messages/warning.js';
import { Chooser } from '../greedy/chooser.js';
import { alternatesFor, figuresFor, quotaEffects, type Seating } from '../greedy/reasons.js';
import type { Compiled } from '../model/compile.js';
import { decodePolicy } from '../policy/policy-string.js';
import { unmetQuotas } from '../quotas/warnings.js';
import { admit, type Standing } from './admit.js';
import { Wishes } from './wishes.js';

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
  return [...warnings, ...unmetQuotas(compiled, [invitees], chooser.keeper?.toCome())];
}

export function chooseInvitation(request: InvitationRequest & Standing): Invitation {
  const compiled = admit(request);
  const { model, names, numbering } = compiled;
  const policy = decodePolicy(request.policy, names.types, '/policy');
  const wishes = new Wishes(request, model, numbering);
  const { explain = [], alternatesPerPick = 3 } = request;
  const asked = numbering.findAll(explain, 'invalid_invitation', '/explain');

  const chooser = new Chooser(model);
  chooser.follow(policy);
  const unavailable = [...wishes.unavailable];
  const invitees = chooser.fillSeats(wishes.included, unavailable);
  const seating = { policy, invitees, given: wishes.included.length, unavailable };
  const warnings = warningsFor(compiled, chooser, seating);
  const others = asked.filter((person) => !wishes.exclusion(person));
  const { figures, gainErrors } = figuresFor(chooser, seating, others);
  const byQuota = quotaEffects(chooser, seating, others);
  const idOf = (person: number): string => names.ids[person];
  const seated = new Set(invitees);
  return {
    round: model.pastRounds + 1,
    invite: invitees.map(idOf),
    picks: [...figures].slice(0, invitees.length).map(([person, own], seat) => {
      const { alternates, equals } = alternatesFor(chooser, seating, person, {
        count: alternatesPerPick,
        isForQuota: byQuota.has(person),
      });
      return {
        id: idOf(person),
        ...own,
        gainError: gainErrors[seat],
        alternates: alternates.map(idOf),
        equalAlternates: equals.map(idOf),
        ...(model.quotas && { forQuota: byQuota.has(person) }),
      };
    }),
    explanations: asked.map((person) => ({
      id: idOf(person),
      status: seated.has(person)
        ? 'invited'
        : (wishes.exclusion(person) ?? (byQuota.has(person) ? 'quota' : 'available')),
      ...figures.get(person),
    })),
    warnings,
  };
}
