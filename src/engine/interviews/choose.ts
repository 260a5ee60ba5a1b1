// The task that proposes interviewees and their alternates.
import type { Interviewee, InterviewRequest, Interviews } from '../../../schemas/interview.js';
import { warning } from '../../common/messages/warning.js';
import { generator, keyFor, shuffle } from '../../common/random.js';
import { readAnswers } from './answers.js';
import { rank } from './ranking.js';

/** If half of those named cannot be found, one of four people can be 15 times in 16. */
const ALTERNATES = 3;

export function chooseInterviews(request: InterviewRequest & { seed: number }): Interviews {
  const { seed, count, unavailable = [] } = request;
  const { answers, numbering, warnings } = readAnswers(request);
  const { interviewed, namers, respondents } = answers;
  const away = new Set(
    unavailable.map((id, at) => numbering.find(id, 'invalid_invitation', `/unavailable/${at}`)),
  );
  // Everyone is shuffled, so that with one seed equals keep their order from request to request.
  const waiting = shuffle([...interviewed.keys()], generator(keyFor(seed, 'draw'))).filter(
    (person) => !interviewed[person],
  );
  const ranked = rank(
    answers,
    waiting.filter((person) => !away.has(person)),
  );

  const idOf = (person: number): string => numbering.people[person].id;
  const interview = ranked.slice(0, count).map((person): Interviewee => {
    const namedBy = namers[person].length;
    const reason = namedBy > 0 ? 'named' : 'unexplored';
    return { id: idOf(person), reason, namedBy, alternates: [] };
  });
  // The next best are dealt out in turn, so that staff who work side by side never seek one person.
  ranked
    .slice(count, count * (1 + ALTERNATES))
    .forEach((person, at) => interview[at % count].alternates.push(idOf(person)));
  return {
    seed,
    interview,
    coverage: {
      people: interviewed.length,
      interviewed: respondents.length,
      named: waiting.filter((person) => namers[person].length > 0).length,
    },
    warnings:
      ranked.length < count
        ? [...warnings, warning('few_to_interview', { count: ranked.length })]
        : warnings,
  };
}
