// Everything that can happen to a campaign, each as a change to its record. The store, the page and the
// command all call these. A report is taken back by leaving it out, never by patching the state.
//
// These check the order of rounds. Whether the result is a sound problem is for the engine to say.
import type { ReplyChange, RoundReport } from '../../schemas/campaign.js';
import type { Reply } from '../../schemas/invitation.js';
import type { Network } from '../../schemas/network.js';
import type { PlanRequest } from '../../schemas/plan.js';
import type { Problem } from '../../schemas/problem.js';
import type { CampaignRecord, Step } from '../../schemas/record.js';
import { refusal, type Refusal, type RefusalReason } from '../common/messages/refusal.js';
import { labelsOf } from '../engine/model/groups.js';
import { latestReplies } from '../engine/model/seats.js';
import type { Additions } from './additions.js';
import { arcFinder, historyOn, observationsIn } from './observations.js';
import { endsOf, idsOf, namedIn } from './people.js';
import { repliesTo, stateOf } from './state.js';

/** What staff can set. Each field replaces the earlier one, whole. */
export type Settings = Partial<Problem> & { unavailable?: string[]; include?: string[] };

export function roundsHeld({ steps }: CampaignRecord): number {
  return steps.reduce((held, { round, report }) => (report ? Math.max(held, round) : held), 0);
}

function nextOf(record: CampaignRecord): number | undefined {
  const held = roundsHeld(record);
  return record.endedEarly || held >= record.start.rounds ? undefined : held + 1;
}

/** A conflict over a round's number, which says what the right one would be. */
function wrongRound(
  reason: Extract<RefusalReason, `round_${string}`>,
  round: number,
  record: CampaignRecord,
): Refusal {
  return refusal(reason, '', { round, next: nextOf(record) });
}

function withStep(record: CampaignRecord, step: Step): CampaignRecord {
  return { ...record, steps: [...record.steps, step] };
}

export function begin({ history = [], ...start }: PlanRequest): CampaignRecord {
  const steps = history.map((report, at) => ({ round: at + 1, report }));
  return { start, unavailable: [], steps, replies: [], endedEarly: false };
}

/** `recommended` is the list that staff were given for the round. */
export function reportRound(
  record: CampaignRecord,
  round: number,
  { newNodes, newEdges, ...report }: RoundReport,
  recommended?: string[],
): CampaignRecord {
  if (round <= roundsHeld(record)) throw wrongRound('round_reported', round, record);
  if (round !== nextOf(record)) throw wrongRound('round_not_next', round, record);
  return withStep(record, { round, report, newNodes, newEdges, recommended });
}

/** Later rounds stand as they are. What the round's earlier reports brought stays too. */
export function correctRound(
  record: CampaignRecord,
  round: number,
  { newNodes, newEdges, ...report }: RoundReport,
): CampaignRecord {
  if (round > roundsHeld(record)) throw wrongRound('round_unreported', round, record);
  return withStep(record, { round, report, newNodes, newEdges });
}

/** Of what some steps brought, the people and ties that the rest of a record names but does not bring itself. */
function leanedOn(steps: Step[], rest: CampaignRecord): Additions[] {
  const { problem, history } = stateOf(rest);
  const { network } = problem;
  const said = observationsIn(history).filter(({ exists }) => exists !== false);
  const hasArc = arcFinder(network, said);
  const lost = said.filter((about) => !hasArc(about));
  const isLost = arcFinder(
    { ...network, edges: lost },
    steps.flatMap(({ newEdges = [] }) => newEdges),
  );
  const missing = new Set([...history.flatMap(namedIn), ...endsOf(network.edges)]);
  for (const { id } of network.nodes) missing.delete(id);
  return steps.map(({ newNodes = [], newEdges = [] }) => ({
    newNodes: newNodes.filter(({ id }) => missing.has(id)),
    newEdges: newEdges.filter(isLost),
  }));
}

/** Takes the last round's reports back, with what they brought, unless an earlier round has since named it. */
export function withdrawRound(record: CampaignRecord, round: number): CampaignRecord {
  const last = roundsHeld(record);
  if (round > last) throw wrongRound('round_unreported', round, record);
  if (round < last) throw wrongRound('round_not_last', last, record);
  const goes = (step: Step): boolean => step.round === round && !step.include;
  const gone = record.steps.filter(goes);
  const kept = leanedOn(gone, { ...record, steps: record.steps.filter((step) => !goes(step)) });
  const steps = record.steps.flatMap((step) => {
    if (!goes(step)) return [step];
    const { newNodes = [], newEdges = [] } = kept[gone.indexOf(step)];
    return newNodes.length + newEdges.length > 0 ? [{ round: round - 1, newNodes, newEdges }] : [];
  });
  return { ...record, steps };
}

/** Merges replies to the next round's list by id. One that changes nothing keeps its place in their order. */
export function replyTo(
  record: CampaignRecord,
  round: number,
  changes: ReplyChange[],
): CampaignRecord {
  if (round !== nextOf(record)) throw wrongRound('round_takes_no_replies', round, record);
  const before = repliesTo(record, round);
  const known = new Map(before.map(({ id, reply }) => [id, reply]));
  const news = latestReplies(changes).filter(({ id, reply }) => known.get(id) !== reply);
  const replies = latestReplies([...before, ...news]).filter(
    (one): one is Reply => one.reply !== 'none',
  );
  const others = record.replies.filter((one) => one.round !== round);
  return { ...record, replies: [...others, { round, replies }] };
}

/** Earlier networks are not kept, so a new one becomes the start, and each round keeps only its report. */
function withNetwork(record: CampaignRecord, network: Network): CampaignRecord {
  const { problem, history } = stateOf(record);
  const [before, now] = [problem.network, network].map(idsOf);
  const stays = (id: string): boolean => now.has(id) || !before.has(id);
  const reports = historyOn(network, problem.network, history);
  let held = 0;
  const steps = record.steps.flatMap(({ round, report, recommended, erased, include }): Step[] => {
    if (include) return [{ round, include: include.filter(stays) }];
    if (!report || round <= held) return [];
    return [{ round, report: reports[held++], recommended, erased }];
  });
  const unavailable = record.unavailable.filter(stays);
  return { ...record, start: { ...record.start, network }, unavailable, steps };
}

/** New quotas are taken as they are given, so no earlier erasure lowers them. */
function forgetPlaces(step: Step): Step {
  return step.erased ? { ...step, erased: { ...step.erased, groups: [] } } : step;
}

function withInclude(record: CampaignRecord, include: string[]): CampaignRecord {
  if (include.length === 0 && stateOf(record).include.length === 0) return record;
  const steps = record.steps.at(-1)?.include ? record.steps.slice(0, -1) : record.steps;
  return withStep({ ...record, steps }, { round: roundsHeld(record) + 1, include });
}

/** Staff cannot see a bar on someone who went with a withdrawn round, so they cannot have lifted it. */
function withUnseenBars(unavailable: string[], record: CampaignRecord): string[] {
  const seen = new Set(stateOf(record).unavailable);
  return [...new Set([...unavailable, ...record.unavailable.filter((id) => !seen.has(id))])];
}

export function update(
  record: CampaignRecord,
  { network, unavailable, include, ...terms }: Settings,
): CampaignRecord {
  const base = network ? withNetwork(record, network) : record;
  const updated = {
    ...base,
    start: { ...base.start, ...terms },
    unavailable: unavailable ? withUnseenBars(unavailable, base) : base.unavailable,
    steps: terms.quotas ? base.steps.map(forgetPlaces) : base.steps,
  };
  return include ? withInclude(updated, include) : updated;
}

export function endEarly(record: CampaignRecord, endedEarly = true): CampaignRecord {
  return { ...record, endedEarly };
}

/**
 * What a campaign must keep of someone who is about to be erased: each round's head counts, and their place
 * under any quota. Its rules may be out of reach without them, so it is marked as under way.
 */
export function countOut(record: CampaignRecord, id: string): CampaignRecord {
  const { problem, history } = stateOf(record);
  const person = problem.network.nodes.find((node) => node.id === id);
  if (!person) return record;
  const { quotas = [], fairness } = problem;
  const isCounted = ([label, value]: [string, string]): boolean =>
    quotas.some((one) => one.per === 'campaign' && one.label === label && one.value === value);
  const groups = labelsOf(person)
    .filter(isCounted)
    .map(([label, value]) => ({ label, value }));
  const cameIn = history.findIndex(({ attended }) => attended.includes(id)) + 1;
  let held = 0;
  const steps = record.steps.map((step) => {
    if (!step.report || step.round <= held) return step;
    const { invited, attended } = history[held++];
    if (!invited.includes(id) && !attended.includes(id)) return step;
    const before = step.erased ?? { invited: 0, attended: 0, groups: [] };
    const erased = {
      invited: before.invited + Number(invited.includes(id)),
      attended: before.attended + Number(attended.includes(id)),
      groups: step.round === cameIn ? [...before.groups, ...groups] : before.groups,
    };
    return { ...step, erased };
  });
  const hasRules = quotas.length > 0 || Boolean(fairness?.aversion);
  return { ...record, steps, start: { ...record.start, ...(hasRules && { underWay: true }) } };
}
