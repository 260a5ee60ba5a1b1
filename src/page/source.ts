// The files that staff gave, their answers to the import's questions, and the work that these make.
import type { Suggestion } from '../../schemas/error.js';
import type { Work } from '../../schemas/work.js';
import { withSurvey } from '../campaign/newer-survey.js';
import { USUAL_READING, workFrom } from '../campaign/work.js';
import { labelsInRules } from '../present/invitee.js';
import { questionOf, type Question } from '../present/options.js';
import { STAFF_READER } from '../present/staff-reader.js';
import { importNetwork, Refused } from './api.js';

export interface Source {
  /** The files of ties. Until they have been read, the list of people may be among them. */
  ties: File[];
  people?: File;
  answers: Suggestion[];
}

/** A file that is not read yet. `base` is the work that it is to continue. */
export interface Pending {
  source: Source;
  questions: Question[];
  base?: Work;
}

/** Copies a file, so that it can still be read after the file has been edited or moved. */
export async function held(file: File): Promise<File> {
  return new File([await file.arrayBuffer()], file.name);
}

/** Sets apart the one file that the import found to list people, so that staff can change or keep it. */
export function sortedBy({ reading }: Work, source: Source): Source {
  const [number, another] = reading?.summary.peopleFiles ?? [];
  if (source.people || !number || another) return source;
  return { ...source, ties: source.ties.toSpliced(number - 1, 1), people: source.ties[number - 1] };
}

/** The options in each list settle the same question, so a new answer replaces them all. */
const RIVALS = [
  ['directed', 'reverse'],
  ['strength', 'strongFrom', 'strongUpTo', 'strongTypes'],
];

export function answered(source: Source, answer: Suggestion): Source {
  const rivals = RIVALS.find((options) => options.includes(answer.option)) ?? [answer.option];
  const others = source.answers.filter(({ option }) => !rivals.includes(option));
  return { ...source, answers: [...others, answer] };
}

/** Reads the files into work. It keeps only the columns that the rules need, and those in `labels`. */
export async function readSource(
  source: Source,
  base?: Work,
  labels: string[] = [],
): Promise<Work | Pending> {
  const given = source.answers.map(({ option, value }) => [option, value]);
  const needed = [...labelsInRules(base?.record.start ?? {}), ...labels].filter(
    (label) => label !== 'group',
  );
  // An answer about who influences whom also says that ties run one way.
  if (given.some(([option]) => option === 'reverse')) given.push(['directed', 'true']);
  const options = Object.entries<string>({ ...USUAL_READING, ...Object.fromEntries(given) });
  for (const label of new Set(needed)) options.push(['labelColumns', label]);
  try {
    const result = await importNetwork(source.ties, source.people, options);
    const work = base ? withSurvey(base, result) : workFrom(result);
    return { ...work, answers: source.answers };
  } catch (error) {
    if (!(error instanceof Refused) || ![400, 422].includes(error.details.status)) throw error;
    return {
      source,
      base,
      questions: error.details.errors.map((one) => questionOf(one, STAFF_READER)),
    };
  }
}
