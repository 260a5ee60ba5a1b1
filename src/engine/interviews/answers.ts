// What the interviews so far have shown: who named whom, and how well those ties carry a message.
import type { Warning } from '../../../schemas/common.js';
import type { InterviewRequest } from '../../../schemas/interview.js';
import type { Problem } from '../../../schemas/problem.js';
import { warning } from '../../common/messages/warning.js';
import { NONE, UNOBSERVED } from '../model/codes.js';
import { compile } from '../model/compile.js';
import { stepsInAll, type FlatModel } from '../model/model.js';
import type { Numbering } from '../model/numbering.js';
import { prior } from '../model/prior.js';

export interface Answers {
  directed: boolean;
  /** Those who have been interviewed. */
  respondents: number[];
  /** For each person, whom they named, which is nobody unless they are a respondent. */
  friends: number[][];
  /** For each person, the respondents who named them. */
  namers: number[][];
  interviewed: boolean[];
  /** For each person, whether they may be invited, and might come. */
  canLead: boolean[];
  /** The mean chance that a named tie passes the message on in a round, at the model's middle. */
  chance: number;
  /** How many hops a message can make in a round, or by the end if the model sets one. */
  hops: number;
}

export interface ReadAnswers {
  answers: Answers;
  numbering: Numbering;
  warnings: Warning[];
}

/** The probability of a tie about which nothing is said. */
const USUAL_CHANCE = 0.2;
/** A problem's other warnings are about its campaign, or about ties that are expected to be missing. */
const ABOUT_THE_EDGES = ['repeated_edges', 'self_ties'];

function asProblem({ network, model }: InterviewRequest): Problem {
  const size = { rounds: 1, invitesPerRound: 1 };
  if (model) return { network, model, ...size };
  const edges = network.edges.map(({ source, target, probability = USUAL_CHANCE, existence }) => ({
    source,
    target,
    probability,
    existence,
  }));
  return { network: { ...network, edges }, model: { cascade: 'once' }, ...size };
}

/** Makes a function that gives the chance that an arc passes the message on within a round. */
function chanceInARound(model: FlatModel): (arc: number) => number {
  const { once, arcType, arcProbability, arcExistence } = model;
  const attempts = once ? Math.min(1, stepsInAll(model)) : stepsInAll(model);
  const middles = model.types.map(({ min, max, width }) => {
    const { low, span } = prior((min + max) / 2, width, UNOBSERVED, 1);
    return low + span / 2;
  });
  return (arc) => {
    const probability = arcType[arc] === NONE ? arcProbability[arc] : middles[arcType[arc]];
    return arcExistence[arc] * (1 - (1 - probability) ** attempts);
  };
}

export function readAnswers(request: InterviewRequest): ReadAnswers {
  const { model, numbering, warnings } = compile(asProblem(request));
  const { directed } = request.network;
  const interviewed = numbering.people.map((person) => person.interviewed === true);
  const friends = interviewed.map((): number[] => []);
  const namers = interviewed.map((): number[] => []);
  const chanceOf = chanceInARound(model);
  let [namings, chances, unmarked] = [0, 0, 0];
  for (let source = 0; source < model.people; source++) {
    for (let arc = model.outStart[source]; arc < model.outStart[source + 1]; arc++) {
      const target = model.arcTarget[arc];
      if (interviewed[target]) {
        friends[target].push(source);
        namers[source].push(target);
        namings++;
        chances += chanceOf(arc);
      } else if (directed || (!interviewed[source] && source < target)) {
        unmarked++;
      }
    }
  }
  const answers: Answers = {
    directed,
    respondents: [...interviewed.keys()].filter((person) => interviewed[person]),
    friends,
    namers,
    interviewed,
    canLead: numbering.people.map(
      ({ eligible = true, attendance }) => eligible && attendance !== 0,
    ),
    chance: namings > 0 ? chances / namings : USUAL_CHANCE,
    hops: stepsInAll(model),
  };
  const kept = warnings.filter(({ code }) => ABOUT_THE_EDGES.includes(code));
  if (unmarked > 0)
    kept.push(warning('unmarked_ties', { count: unmarked, directed: request.network.directed }));
  return { answers, numbering, warnings: kept };
}
