// The task that chooses a round's invitees, their alternates, and the figures that explain them.
import type { Warning } from '../../../schemas/common.js';
import type {
  Explanation,
  Invitation,
  InvitationRequest,
  SiteSeats,
} from '../../../schemas/invitation.js';
import type { Estimate } from '../../../schemas/outcome.js';
import type { Problem } from '../../../schemas/problem.js';
import { quotaOf } from '../../common/messages/rule-words.js';
import { warning } from '../../common/messages/warning.js';
import { Chooser } from '../greedy/chooser.js';
import { PLAIN_SPREAD } from '../greedy/objective.js';
import type { Picker } from '../greedy/picker.js';
import {
  alternatesFor,
  figuresFor,
  gainsUnder,
  quotaEffects,
  type Seating,
} from '../greedy/reasons.js';
import type { Compiled } from '../model/compile.js';
import { ParameterGrid } from '../model/grid.js';
import { leftOutBy } from '../model/left-out.js';
import { seatsBy } from '../model/seats.js';
import { siteOf, sitesOf, type Site } from '../model/sites.js';
import { greedyAt, isReinforced, STANDARD_BLOCKS } from '../policy/policy.js';
import { decodePolicy } from '../policy/policy-string.js';
import { unmetQuotas } from '../quotas/warnings.js';
import { ReinforcedChooser } from '../reinforced/chooser.js';
import { orderInForce } from '../reinforced/in-force.js';
import { admit, admitReinforcement } from './admit.js';
import { allBut, fillRound, reservesFor } from './fill-round.js';
import { readWishes, replyWarnings, withRoomFor } from './wishes.js';

function warningsFor(
  compiled: Compiled,
  chooser: Picker,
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

function siteWarnings({ siteLabel: label }: Problem, sites: Site[]): Warning[] {
  return label !== undefined && sites.every((site) => site === undefined)
    ? [warning('sites_on_nobody', { label })]
    : [];
}

function seatsBySite(problem: Problem, seated: Site[]): SiteSeats[] {
  return sitesOf(problem).map((site) => ({
    ...(site !== undefined && { site }),
    seats: seated.filter((one) => one === site).length,
  }));
}

/** The seed of the draws for `middleGains`. It is no policy's, so the samples that chose a pick do not flatter it. */
const MIDDLE_KEY = 0x6d696464;

/** What each invitee adds at the middle of every interval, after those before them. No policy is followed afterwards. */
function middleGains(used: Picker, invitees: number[]): Estimate[] {
  const { model } = used;
  const policy = greedyAt(new ParameterGrid(model).centre(), MIDDLE_KEY, STANDARD_BLOCKS);
  // Fairness changes how an index is drawn, and must not change these figures.
  const isFit = isReinforced(policy)
    ? used instanceof ReinforcedChooser
    : used instanceof Chooser && !model.fairness;
  if (isFit) return gainsUnder(used, policy, invitees);
  const chooser = isReinforced(policy)
    ? new ReinforcedChooser(model)
    : new Chooser(model, PLAIN_SPREAD);
  const gains = gainsUnder(chooser, policy, invitees);
  chooser.kernel.retire();
  return gains;
}

export function chooseInvitation(request: InvitationRequest): Invitation {
  const seats = seatsBy(request);
  const compiled = admit(withRoomFor(seats, request));
  const { model, names, numbering } = compiled;
  const policy = decodePolicy(request.policy, names.types, '/policy');
  if (isReinforced(policy)) admitReinforcement(model);
  const wishes = readWishes(request, seats, numbering);
  // Someone who is past the limit on invitations still has the one that they hold.
  for (const person of wishes.held) model.invitesLeft[person] ||= 1;
  const { explain = [], alternatesPerPick: count = 3, reservesPerSite = 0, siteLabel } = request;
  const asked = numbering.findAll(explain, 'invalid_invitation', '/explain');
  const sites = numbering.people.map((person) => siteOf(person, request));
  const idOf = (person: number): string => names.ids[person];

  const chooser = isReinforced(policy)
    ? new ReinforcedChooser(model, orderInForce(model, policy)?.next)
    : new Chooser(model);
  chooser.follow(policy);
  const seating = fillRound(chooser, policy, wishes, sites);
  const { invitees } = seating;
  const warnings = [
    ...replyWarnings(request, seats),
    ...siteWarnings(request, sites),
    ...warningsFor(compiled, chooser, seating),
  ];
  const others = asked.filter((person) => !seats.exclusion(idOf(person)));
  const { figures, gainErrors } = figuresFor(chooser, seating, others);
  const byQuota = quotaEffects(chooser, seating, others);
  const standIns = invitees.map((person) => {
    const elsewhere =
      siteLabel && count > 0 ? allBut(model, (other) => sites[other] === sites[person]) : [];
    return alternatesFor(chooser, seating, person, {
      count,
      isForQuota: byQuota.has(person),
      elsewhere,
    });
  });
  const reserves = reservesPerSite > 0 && reservesFor(chooser, seating, sites, reservesPerSite);
  const middles = middleGains(chooser, invitees);
  chooser.kernel.retire();

  const statusOf = (person: number): Explanation['status'] => {
    if (invitees.includes(person)) return 'invited';
    const rule = seats.exclusion(idOf(person));
    return rule && rule !== 'removed' ? rule : byQuota.has(person) ? 'quota' : 'available';
  };
  return {
    round: model.pastRounds + 1,
    invite: invitees.map(idOf),
    picks: [...figures].slice(0, invitees.length).map(([person, own], seat) => {
      const reply = seats.replies.get(idOf(person));
      return {
        id: idOf(person),
        ...(reply && reply !== 'declined' && { reply }),
        ...own,
        gainError: gainErrors[seat],
        middleGain: middles[seat],
        alternates: standIns[seat].alternates.map(idOf),
        equalAlternates: standIns[seat].equals.map(idOf),
        ...(model.quotas && { forQuota: byQuota.has(person) }),
      };
    }),
    ...(reserves && {
      reserves: reserves.map((person) => ({
        id: idOf(person),
        ...(sites[person] !== undefined && { site: sites[person] }),
      })),
    }),
    ...(siteLabel && {
      sites: seatsBySite(
        request,
        invitees.map((person) => sites[person]),
      ),
    }),
    leftOut: leftOutBy(model, invitees),
    explanations: asked.map((person) => ({
      id: idOf(person),
      status: statusOf(person),
      ...figures.get(person),
    })),
    warnings,
  };
}
