// From a file and flags to a problem, checked as a request to the service would be.
import { ImportOptions } from '../../../schemas/import.js';
import { PlanRequest } from '../../../schemas/plan.js';
import type { Model, Round } from '../../../schemas/problem.js';
import {
  countedFairly,
  respelt,
  textOf,
  USUAL_READING,
  USUAL_SEED,
  withEligible,
  withInterval,
  workFrom,
  workIn,
  type Work,
} from '../../campaign/work.js';
import { refusal, Refusal } from '../../common/messages/refusal.js';
import { importNetwork } from '../../index.js';
import { checked } from '../../library/calls.js';
import { labelsInRules } from '../../present/invitee.js';
import { nobodyCalled } from '../../present/people.js';
import { pointerTo } from '../../present/reading.js';
import { read } from './files.js';
import type { Flags } from './flags.js';

async function importFile(body: Buffer, flags: Flags): Promise<Work> {
  const options: ImportOptions = { ...USUAL_READING, ...flags.reading };
  const listed = options.labelColumns?.flatMap((list) => list.split(',')) ?? [];
  const needed = labelsInRules({ quotas: flags.quota, fairness: flags.fairness }).filter(
    (label) => label !== 'group' && !listed.includes(label),
  );
  if (needed.length > 0) options.labelColumns = [...(options.labelColumns ?? []), ...needed];
  const nodes = flags.people === undefined ? undefined : await read(flags.people);
  return workFrom(await importNetwork({ edges: body, nodes }, options));
}

async function readHistory(path: string): Promise<Round[]> {
  const text = textOf(await read(path));
  try {
    const rounds: unknown = JSON.parse(text);
    if (Array.isArray(rounds)) return rounds;
  } catch {
    // The same advice serves.
  }
  throw refusal('not_a_history', '/history', { path });
}

/** The model with the flags' intervals, and the pointers to those. */
function changeModel(model: Model, { tie = [], attendance, maxInvites }: Flags): [Model, string[]] {
  const types = Object.keys(model.edgeTypes ?? {});
  const changes = tie.flatMap(({ type, interval }) => {
    const named = types.filter((one) => one === (type ?? one));
    if (named.length > 0)
      return named.map((one) => ({ type: one as string | undefined, interval }));
    throw refusal('no_such_kind', '/model/edgeTypes', { kind: type ?? '', kinds: types });
  });
  if (attendance) changes.push({ type: undefined, interval: attendance });
  const changed = changes.reduce(
    (so, { type, interval }) => withInterval(so, type, interval),
    model,
  );
  return [
    { ...changed, ...(maxInvites && { maxInvitesPerPerson: maxInvites }) },
    changes.map(({ type }) => pointerTo(type)),
  ];
}

function optionsOf({ options }: PlanRequest, flags: Flags): PlanRequest['options'] {
  // A policy that is drawn by lot needs a fresh seed, or the same one would be drawn every time.
  const usual = flags.follow === 'sampled' ? undefined : USUAL_SEED;
  const { effort = options?.effort, timeLimit = options?.timeLimitSeconds } = flags;
  return {
    ...options,
    seed: flags.seed ?? options?.seed ?? usual,
    effort,
    timeLimitSeconds: timeLimit,
  };
}

async function applyFlags({ problem, reading }: Work, flags: Flags): Promise<Work> {
  const { unavailable = [], quota = [], held } = flags;
  const known = new Set(problem.network.nodes.map(({ id }) => id));
  const named = {
    '/unavailable': unavailable,
    '/history/invited': held.flatMap(({ invited }) => invited),
  };
  for (const [pointer, ids] of Object.entries(named)) {
    const stranger = ids.find((id) => !known.has(id));
    if (stranger !== undefined)
      throw new Refusal({
        code: 'invalid_invitation',
        errors: [nobodyCalled(stranger, problem.network, pointer)],
      });
  }
  const [model, changed] = changeModel(problem.model, flags);
  const quotas = [...(problem.quotas ?? []), ...quota.map((one) => respelt(one, problem.network))];
  const before = flags.history === undefined ? problem.history : await readHistory(flags.history);
  const history = [...(before ?? []), ...held];
  return {
    problem: {
      network: withEligible(problem.network, unavailable, false),
      model,
      rounds: flags.rounds ?? problem.rounds,
      invitesPerRound: flags.invites ?? problem.invitesPerRound,
      quotas: quotas.length > 0 ? quotas : undefined,
      fairness: flags.fairness ?? problem.fairness,
      history: history.length > 0 ? history : undefined,
      options: optionsOf(problem, flags),
    },
    reading: reading && {
      ...reading,
      assumptions: reading.assumptions.filter(({ pointer }) => !changed.includes(pointer)),
    },
  };
}

export async function readProblem(flags: Flags): Promise<Work> {
  const body = await read(flags.file);
  const given = workIn(body);
  const [option] = [...Object.keys(flags.reading), ...(flags.people ? ['nodes'] : [])];
  if (given && option) {
    throw refusal('option_for_problem', '', { option });
  }
  const found = given
    ? { problem: checked(PlanRequest, given.problem) }
    : await importFile(body, flags);
  const work = countedFairly(await applyFlags(found, flags));
  return { ...work, problem: checked(PlanRequest, work.problem) };
}
