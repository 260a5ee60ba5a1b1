// The files that staff gave, their answers to the import's questions, and the work that these make.
import type { Suggestion } from '../../schemas/error.js';
import type { ImportResult } from '../../schemas/import.js';
import { labelsInRules } from '../staff/invitee.js';
import { questionsIn, type Question } from '../staff/options.js';
import { pointerTo, rangesOf } from '../staff/reading.js';
import { USUAL_READING, withEligible, workFrom, type Work } from '../staff/work.js';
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

/** The terms and the rounds so far, on a network that has been read again. */
function continued({ problem, barred = [], reading }: Work, fresh: ImportResult): Work {
  const { network, model, assumptions, summary, warnings } = fresh;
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
    },
    barred,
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
    return base ? continued(base, result) : workFrom(result);
  } catch (error) {
    if (!(error instanceof Refused) || ![400, 422].includes(error.details.status)) throw error;
    return { source, base, questions: questionsIn(error.details) };
  }
}
