// Work as a file. Beside the record it holds the problem that the record leads to, for other programs to read.
import type { ImportResult } from '../../schemas/import.js';
import type { Plan, PlanRequest } from '../../schemas/plan.js';
import type { Round } from '../../schemas/problem.js';
import type { Work } from '../../schemas/work.js';
import { refusal, Refusal } from '../common/messages/refusal.js';
import { planBasis } from '../engine/model/basis.js';
import { rangesIn } from './newer-survey.js';
import { packRecord, unpackRecord, type PackedRecord } from './packing.js';
import { reopen, showList, uninvited } from './register.js';
import {
  bar,
  counting,
  pointerTo,
  problemOf,
  standingOf,
  USUAL,
  workFrom,
  workOn,
} from './work.js';

export const WORK_VERSION = 2;

/** With any of these a network is a problem, which the import would silently cut down. */
const TERMS = ['model', 'rounds', 'invitesPerRound', 'quotas', 'fairness', 'history'];

type SavedWork = Omit<Work, 'record'> & {
  version: number;
  problem: PlanRequest;
  record: PackedRecord;
};

/** Version 1 had no record. Its problem held the bars and the weights of 0, with lists of whose they were. */
interface FirstWork extends Pick<Work, 'plan' | 'answers' | 'reading'> {
  problem: PlanRequest;
  barred?: string[];
  uncounted?: string[];
  open?: Round;
}

export function savedText(work: Work): string {
  const problem = problemOf(work);
  const saved: SavedWork = {
    version: WORK_VERSION,
    problem,
    ...work,
    record: packRecord(work.record, problem),
  };
  return JSON.stringify(saved);
}

function fromRecord({ version, problem, record, ...rest }: SavedWork): Work {
  const work = { ...rest, record: unpackRecord(record, problem) };
  if (planBasis(problemOf(work)) !== planBasis(problem)) throw refusal('edited_work', '');
  return work;
}

function fromFirstVersion({
  problem,
  plan,
  answers,
  reading,
  barred = [],
  uncounted = [],
  open,
}: FirstWork): Work {
  const { network, model } = problem;
  const [isBarred, isWeightless] = [new Set(barred), new Set(uncounted)];
  const counted = counting(({ id }) => isWeightless.has(id), network);
  // Someone who has left has a weight of 0, and stays ineligible whether they are barred or not.
  const nodes = counted.nodes.map((node) => {
    const { eligible, ...unbarred } = node;
    return isBarred.has(node.id) && node.weight !== 0 ? unbarred : node;
  });
  const starters = reading?.assumptions.map(({ pointer }) => pointer);
  const typed = starters
    ? rangesIn(model).filter(({ type }) => !starters.includes(pointerTo(type)))
    : [];
  const begun = workOn({ ...problem, network: { ...network, nodes } });
  const work = bar(
    { ...begun, plan, answers, reading, typed, weightsGiven: begun.weightsGiven && !reading },
    barred,
  );
  if (!open || !standingOf(work).nextRound) return work;
  const listed = showList(work, open.invited);
  return open.attended.length > 0 ? reopen(listed, open) : listed;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Windows shells write redirected output as UTF-16. */
export function textOf(bytes: Uint8Array): string {
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(
    bytes,
  );
}

export interface Opening {
  /** Checks a problem that the file gives whole, where the caller is able to. */
  check?(problem: unknown): PlanRequest;
  /** The caller plans afresh, unless the file is saved work. */
  plansAfresh?: boolean;
}

function workOf(
  json: Record<string, unknown>,
  { check = (one) => one as PlanRequest, plansAfresh = false }: Opening,
): Work | undefined {
  if (!isObject(json.problem)) {
    if (!('network' in json && TERMS.some((term) => term in json))) return undefined;
    const work = 'summary' in json ? workFrom(json as ImportResult) : undefined;
    const problem = check(work ? problemOf(work) : { ...USUAL, ...json });
    return work ?? workOn(problem);
  }
  const { version } = json;
  if (version !== undefined && version !== 1 && version !== WORK_VERSION)
    throw refusal('later_work', '');
  const file = { ...json, problem: check(json.problem) };
  if (version === 1) return fromFirstVersion(file);
  if (version && 'record' in file) return fromRecord(file as SavedWork);
  // This is a request and its answer, as `dosim plan --json` prints them.
  return {
    ...workOn(file.problem),
    plan: plansAfresh ? undefined : (json.plan as Plan | undefined),
  };
}

/** Saved work, a problem or an import's answer. Any other file is for the import, and gives undefined. */
export function workIn(bytes: Uint8Array, opening: Opening = {}): Work | undefined {
  if (!/^\s*\{/.test(textOf(bytes.subarray(0, 1024)))) return undefined;
  let json: Record<string, unknown>;
  try {
    json = JSON.parse(textOf(bytes));
  } catch {
    if (/^\s*\{"version":\d+,"problem"/.test(textOf(bytes.subarray(0, 64))))
      throw refusal('damaged_work', '');
    return undefined;
  }
  try {
    const work = workOf(json, opening);
    // Working out where it stands shows most damage, before the work at hand is replaced.
    if (work) uninvited(work);
    return work;
  } catch (error) {
    throw error instanceof Refusal ? error : refusal('damaged_work', '');
  }
}
