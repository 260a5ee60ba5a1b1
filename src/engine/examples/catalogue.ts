import type { Example } from '../../../schemas/example.js';
import { refusal } from '../../common/messages/refusal.js';
import { paperProblem, smallProblem } from './problems.js';

export function listExamples(): Example[] {
  return [
    {
      name: 'small',
      description: 'A pilot with 24 people and three rounds of two invitations.',
      path: '/v1/plans',
      body: smallProblem(),
    },
    {
      name: 'paper',
      description: "The paper's robustness experiment, on 160 people.",
      path: '/v1/plans',
      body: paperProblem(),
    },
    {
      name: 'degree',
      description: 'How the pilot goes if the best-connected people are invited.',
      path: '/v1/evaluations',
      body: { ...smallProblem(), subject: { baseline: 'degree' } },
    },
  ];
}

export function exampleBody(name: string): Example['body'] {
  const example = listExamples().find((candidate) => candidate.name === name);
  if (!example) throw refusal('no_example', '', { name });
  return example.body;
}
