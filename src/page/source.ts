// The files that staff gave, their answers to the import's questions, and the work that these make.
import type { Warning } from '../../schemas/common.js';
import type { Suggestion } from '../../schemas/error.js';
import type { ImportResult } from '../../schemas/import.js';
import type { Network, Person } from '../../schemas/network.js';
import {
  countedFairly,
  respelt,
  USUAL_READING,
  withEligible,
  workFrom,
  type Work,
} from '../campaign/work.js';
import { warning } from '../common/messages/warning.js';
import { labelsInRules } from '../present/invitee.js';
import { questionOf, type Question } from '../present/options.js';
import { pointerTo, rangesOf } from '../present/reading.js';
import { STAFF_READER } from '../present/staff-reader.js';
import { importNetwork, Refused } from './api.js';

export interface Source {
  ties: File;
  people?: File;
  answers: Suggestion[];
}

/** A file that is not read yet. `base` is the work that it is to continue. */
export interface Pending {
  source: Source;
  questions: Question[];
  base?: Work;
}

const PEOPLE_FILE = /people|person|node|roster|attribute|vertices/i;

/** A copy, which can still be read after the file has been edited or moved. */
export async function held(file: File): Promise<File> {
  return new File([await file.arrayBuffer()], file.name);
}

export function sourceOf(files: File[]): Source {
  const [ties, people] = files.toSorted(
    (a, b) => Number(PEOPLE_FILE.test(a.name)) - Number(PEOPLE_FILE.test(b.name)),
  );
  return { ties, people, answers: [] };
}

/** Each of these sets what the others do, so a new answer replaces them all. */
const RIVALS = [
  ['directed', 'reverse'],
  ['strength', 'strongFrom', 'strongTypes'],
];

export function answered(source: Source, answer: Suggestion): Source {
  const rivals = RIVALS.find((options) => options.includes(answer.option)) ?? [answer.option];
  const others = source.answers.filter(({ option }) => !rivals.includes(option));
  return { ...source, answers: [...others, answer] };
}

/** Whoever is in a round or a rule but not in a newer survey stays, as someone who has left. */
function leavers({ problem, barred = [], open }: Work, fresh: Network): [Person[], Warning[]] {
  const named = problem.history?.flatMap(({ invited, attended }) => [...invited, ...attended]);
  const missing = new Set([...barred, ...(named ?? []), ...(open?.attended ?? [])]);
  for (const { id } of fresh.nodes) missing.delete(id);
  const people = problem.network.nodes
    .filter(({ id }) => missing.has(id))
    .map((person) => ({ ...person, eligible: false, weight: 0 }));
  return [people, people.length > 0 ? [warning('people_missing', { ids: [...missing] })] : []];
}

/** The terms and the rounds so far, on a network that has been read again. */
function continued(work: Work, fresh: ImportResult): Work {
  const { problem, barred = [], open, reading } = work;
  const { model, assumptions, summary } = fresh;
  const [left, notice] = leavers(work, fresh.network);
  const network = { ...fresh.network, nodes: [...fresh.network.nodes, ...left] };
  const ids = new Set(network.nodes.map(({ id }) => id));
  const warnings = [...notice, ...fresh.warnings];
  const before = new Map(Object.entries(problem.model.edgeTypes ?? {}));
  const types = Object.entries(model.edgeTypes ?? {}).map(([name, type]) => [
    name,
    before.get(name) ?? type,
  ]);
  const staffs = rangesOf(problem.model, reading?.assumptions).flatMap(({ type, reason }) =>
    reason ? [] : [pointerTo(type)],
  );
  return {
    problem: {
      ...problem,
      network: withEligible(network, barred, false),
      model: { ...problem.model, edgeTypes: Object.fromEntries(types) },
      quotas: problem.quotas?.map((quota) => respelt(quota, fresh.network)),
    },
    barred,
    open: open && { ...open, invited: open.invited.filter((id) => ids.has(id)) },
    reading: {
      summary,
      warnings,
      assumptions: assumptions.filter(({ pointer }) => !staffs.includes(pointer)),
    },
  };
}

/** Of people's other columns, it keeps only those that the rules need, and `labels`. */
export async function read(
  source: Source,
  base?: Work,
  labels: string[] = [],
): Promise<Work | Pending> {
  const given = source.answers.map(({ option, value }) => [option, value]);
  const needed = [...labelsInRules(base?.problem ?? {}), ...labels].filter(
    (label) => label !== 'group',
  );
  // Either answer on whom a naming influences says that ties run one way.
  if (given.some(([option]) => option === 'reverse')) given.push(['directed', 'true']);
  const options = Object.entries<string>({ ...USUAL_READING, ...Object.fromEntries(given) });
  for (const label of new Set(needed)) options.push(['labelColumns', label]);
  try {
    const result = await importNetwork(source.ties, source.people, options);
    const work = base ? continued(base, result) : workFrom(result);
    return countedFairly({ ...work, answers: source.answers });
  } catch (error) {
    if (!(error instanceof Refused) || ![400, 422].includes(error.details.status)) throw error;
    return {
      source,
      base,
      questions: error.details.errors.map((one) => questionOf(one, STAFF_READER)),
    };
  }
}
