// Carries work over to a network that has been read again: the same file another way, or a newer survey.
import type { ImportResult } from '../../schemas/import.js';
import type { Network, Person } from '../../schemas/network.js';
import type { Model } from '../../schemas/problem.js';
import type { TypedRange, Work } from '../../schemas/work.js';
import { warning } from '../common/messages/warning.js';
import { labelOf } from '../engine/model/groups.js';
import { statedOf, withStated } from './stated.js';
import { stateOf } from './state.js';
import { weekly } from './weeks.js';
import { amend, respelt, withRange } from './work.js';

/** Someone from an earlier survey, with only the labels that a newer one has, spelt as it spells them. */
function inSpellingOf(fresh: Network, { labels, group, ...person }: Person): Person {
  const spelt = (label: string, value: string): string => respelt({ label, value }, fresh).value;
  const own = Object.entries(labels ?? {})
    .filter(([label]) => fresh.nodes.some((node) => labelOf(node, label) !== undefined))
    .map(([label, value]) => [label, spelt(label, value)]);
  return {
    ...person,
    ...(group !== undefined && { group: spelt('group', group) }),
    ...(own.length > 0 && { labels: Object.fromEntries(own) }),
  };
}

/** Whoever is in a round or a rule but not in the new network stays, as someone who has left. */
function leavers({ record, registers }: Work, fresh: Network): Person[] {
  const { problem, history } = stateOf(record);
  const missing = new Set([
    ...record.unavailable,
    ...history.flatMap(({ invited, attended }) => [...invited, ...attended]),
    ...record.replies.flatMap(({ replies }) => replies.map(({ id }) => id)),
    ...registers.flatMap(({ came }) => came),
  ]);
  for (const { id } of fresh.nodes) missing.delete(id);
  return problem.network.nodes
    .filter(({ id }) => missing.has(id))
    .map((person) => ({ ...inSpellingOf(fresh, person), eligible: false, weight: 0 }));
}

/** The kinds of tie are the new network's. Each has the range that staff typed for it, or that it had. */
function modelFor({ record, typed }: Work, fresh: Model): Model {
  const before = new Map(Object.entries(record.start.model.edgeTypes ?? {}));
  const types = Object.entries(fresh.edgeTypes ?? {}).map(([name, type]) => [
    name,
    before.get(name) ?? type,
  ]);
  return typed.reduce(withRange, { ...record.start.model, edgeTypes: Object.fromEntries(types) });
}

/** Every range of a model, as if staff had typed it. */
export function rangesIn({ edgeTypes = {}, attendance }: Model): TypedRange[] {
  const ties = Object.entries(edgeTypes).map(([type, { probability }]) => ({
    type,
    interval: probability,
  }));
  return attendance ? [...ties, { interval: attendance }] : ties;
}

export function withSurvey(before: Work, fresh: ImportResult): Work {
  const { network, summary, warnings } = fresh;
  const { model, assumptions } = before.inWeeks ? weekly(fresh) : fresh;
  const { start } = before.record;
  // A problem that was given whole had no starter ranges, so all of its ranges are staff's.
  const work = before.reading
    ? before
    : { ...before, typed: [...before.typed, ...rangesIn(start.model)] };
  const left = leavers(work, network);
  const notice =
    left.length > 0 ? [warning('people_missing', { ids: left.map(({ id }) => id) })] : [];
  const reading = { summary, warnings: [...notice, ...warnings], assumptions };
  const beforeWeeks = before.inWeeks && { model: fresh.model, assumptions: fresh.assumptions };
  const stated = statedOf(work);
  const read = amend(
    { ...work, reading, weightsGiven: false, ...(beforeWeeks && { beforeWeeks }) },
    { network: { ...network, nodes: [...network.nodes, ...left] }, model: modelFor(work, model) },
  );
  return withStated(read, { ...stated, quotas: stated.quotas.map((one) => respelt(one, network)) });
}

/** Moves a label, and every rule on it, to the column that a newer survey has in its place. Without one, its rules go. */
export function withLabelMoved(work: Work, from: string, to?: string): Work {
  const moved = <Rule extends { label?: string }>(rules: Rule[]): Rule[] =>
    rules.flatMap((rule) => (rule.label !== from ? rule : to ? { ...rule, label: to } : []));
  const { start } = work.record;
  const nodes = start.network.nodes.map((node) => {
    const value = labelOf(node, from);
    return to && value ? { ...node, labels: { ...node.labels, [to]: value } } : node;
  });
  const stated = statedOf(work);
  const renamed = amend(work, {
    network: { ...start.network, nodes },
    ...(start.fairness?.label === from && { fairness: moved([start.fairness]).at(0) }),
    ...(start.siteLabel === from && { siteLabel: to }),
  });
  return withStated(renamed, {
    ...stated,
    quotas: moved(stated.quotas),
    balances: moved(stated.balances),
  });
}
