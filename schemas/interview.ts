import Type, { type Static } from 'typebox';
import { closed, oneOf, people, PersonId, Warnings } from './common.js';
import { Network } from './network.js';
import { Model, Options } from './problem.js';

export const InterviewRequest = closed(
  {
    network: Network,
    count: Type.Integer({ minimum: 1, description: 'How many people to propose.' }),
    model: Type.Optional(Model),
    unavailable: Type.Optional(people('Who cannot be found or has declined. Never proposed.')),
    options: Type.Optional({
      ...Options,
      description: 'Only seed is used. It decides among equals.',
    }),
  },
  {
    title: 'InterviewRequest',
    description:
      'Everyone on the roster, and the ties known so far. In a directed network, an edge runs from the person named to the one who answered. Mark everyone who has answered as interviewed, even if they named nobody. Without a model, an edge needs no type, and is tried once with its own probability or with 0.2.',
  },
);
export type InterviewRequest = Static<typeof InterviewRequest>;

export const Interviewee = closed(
  {
    id: PersonId,
    reason: oneOf(['named', 'unexplored'], {
      description: 'Whether anyone who has been interviewed named them.',
    }),
    namedBy: Type.Integer({ description: 'How many of those interviewed named them.' }),
    alternates: people('Stand-ins if this person cannot be found, best first. Up to three.'),
  },
  { title: 'Interviewee', description: 'Someone to interview next.' },
);
export type Interviewee = Static<typeof Interviewee>;

export const Coverage = closed(
  {
    people: Type.Integer({ description: 'On the roster.' }),
    interviewed: Type.Integer(),
    named: Type.Integer({ description: 'Named, but not interviewed.' }),
  },
  { title: 'Coverage', description: 'How much of the roster the interviews so far have touched.' },
);
export type Coverage = Static<typeof Coverage>;

export const Interviews = closed(
  {
    seed: Type.Integer({ format: 'int64' }),
    interview: Type.Array(Interviewee, {
      description: 'Best first. Nobody appears twice, whether as an interviewee or an alternate.',
    }),
    coverage: Coverage,
    warnings: Warnings,
  },
  { title: 'Interviews', description: 'Whom to interview next, and why.' },
);
export type Interviews = Static<typeof Interviews>;
