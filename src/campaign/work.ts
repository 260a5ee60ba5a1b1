// A problem as the command and the page put it together, and as they find it in a file.
import type { Suggestion } from '../../schemas/error.js';
import type { ImportResult } from '../../schemas/import.js';
import type { Network } from '../../schemas/network.js';
import type { Plan, PlanRequest } from '../../schemas/plan.js';
import type { Interval, Model, Quota, Round } from '../../schemas/problem.js';
import { refusal } from '../common/messages/refusal.js';
import { labelOf, looseName } from '../engine/model/groups.js';

/** The size of the field trials' pilots. */
export const USUAL = { rounds: 3, invitesPerRound: 4 };
/** So that the same file gives the same list. */
export const USUAL_SEED = 1;
export const USUAL_AVERSION = 3;
/** As a query would hold them. */
export const USUAL_READING: Record<string, string> = {
  outsiders: 'ineligible',
  mergeSimilarLabels: 'true',
};

/** With any of these a network is a problem, which the import would silently cut down. */
const TERMS = ['model', 'rounds', 'invitesPerRound', 'quotas', 'fairness', 'history'];

export const WORK_VERSION = 1;

/** What the page saves. `dosim plan --json` prints its `problem` and `plan`. */
export interface Work {
  version?: number;
  problem: PlanRequest;
  plan?: Plan;
  /** How many rounds had been held when the plan was made: all of the history, unless it says. */
  plannedAfter?: number;
  /** Those whom staff have made ineligible, as opposed to the file. */
  barred?: string[];
  /** Those whom `countedFairly` has given no weight. */
  uncounted?: string[];
  /** The round under way: its list, and who has been marked as having come. */
  open?: Round;
  /** What staff said of their file, which a newer one is read with too. */
  answers?: Suggestion[];
  reading?: Pick<ImportResult, 'summary' | 'warnings' | 'assumptions'>;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Windows shells write redirected output as UTF-16. */
export function textOf(bytes: Uint8Array): string {
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(
    bytes,
  );
}

/** Saved work, a problem or an import's answer, still unchecked. Any other file is for the import. */
export function workIn(bytes: Uint8Array): Work | undefined {
  if (!/^\s*\{/.test(textOf(bytes.subarray(0, 1024)))) return undefined;
  let json: Record<string, unknown>;
  try {
    json = JSON.parse(textOf(bytes));
  } catch {
    return undefined;
  }
  if (isRecord(json.problem)) {
    if ((json.version ?? WORK_VERSION) === WORK_VERSION) return json as unknown as Work;
    throw refusal('later_work', '');
  }
  if (!('network' in json && TERMS.some((term) => term in json))) return undefined;
  if ('summary' in json) return workFrom(json as ImportResult);
  return { problem: { ...USUAL, ...json } as PlanRequest };
}

export function workFrom({ network, model, ...reading }: ImportResult): Work {
  return { problem: { network, model, ...USUAL }, reading };
}

/** With another interval for a type of tie, or else for attendance. */
export function withInterval(model: Model, type: string | undefined, interval: Interval): Model {
  if (type === undefined) return { ...model, attendance: interval };
  const changed = { ...model.edgeTypes?.[type], probability: interval };
  return { ...model, edgeTypes: { ...model.edgeTypes, [type]: changed } };
}

export function withEligible(network: Network, ids: string[], eligible: boolean): Network {
  const chosen = new Set(ids);
  const nodes = network.nodes.map((node) => (chosen.has(node.id) ? { ...node, eligible } : node));
  return { ...network, nodes };
}

/** A quota in the network's own spelling of its group, if it has just one. An import may have chosen it. */
export function respelt(quota: Quota, { nodes }: Network): Quota {
  const { label } = quota;
  const values = [...new Set(nodes.flatMap((node) => labelOf(node, label) ?? []))];
  const alike = values.filter((value) => looseName({ label, value }) === looseName(quota));
  return alike.length === 1 ? { ...quota, value: alike[0] } : quota;
}

/**
 * Fairness takes those who lack its label as one more group. In a survey they are mostly people who were
 * named but did not answer, whom nothing can reach, so those who are never invited are given no weight.
 */
export function countedFairly(work: Work): Work {
  const { problem, reading } = work;
  const label = reading && problem.fairness?.aversion ? problem.fairness.label : undefined;
  if (label === undefined && !work.uncounted?.length) return work;
  const before = new Set(work.uncounted);
  const uncounted: string[] = [];
  const nodes = problem.network.nodes.map((node) => {
    const { weight, ...unweighted } = node;
    if (weight !== undefined && !before.has(node.id)) return node;
    if (label === undefined || node.eligible !== false || labelOf(node, label) !== undefined)
      return unweighted;
    uncounted.push(node.id);
    return { ...node, weight: 0 };
  });
  return { ...work, uncounted, problem: { ...problem, network: { ...problem.network, nodes } } };
}
