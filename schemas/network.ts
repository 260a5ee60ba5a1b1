import Type, { type Static } from 'typebox';
import { closed, label, mapOf, PersonId, probability } from './common.js';

export const Person = closed(
  {
    id: PersonId,
    attendance: Type.Optional(
      probability('The chance that this person attends when invited. Overrides model.attendance.'),
    ),
    eligible: Type.Optional(
      Type.Boolean({
        description: 'False: never invited, though the message may reach them and go on from them.',
      }),
    ),
    weight: Type.Optional(
      Type.Number({
        minimum: 0,
        maximum: 1e6,
        description: 'How much reaching this person counts. 1 by default.',
      }),
    ),
    interviewed: Type.Optional(
      Type.Boolean({
        description:
          'Whether they have named their ties. If anyone has this field, those without it have not.',
      }),
    ),
    labels: Type.Optional(
      mapOf(label('Their value of this label.'), {
        description:
          'By name, such as gender or grade. Everyone with one value of one label is a group.',
      }),
    ),
    group: Type.Optional(label('Short for the label named "group".')),
  },
  { title: 'Person', description: 'A person in the network.' },
);
export type Person = Static<typeof Person>;

export const Edge = closed(
  {
    source: PersonId,
    target: PersonId,
    type: Type.Optional(label('A key of model.edgeTypes. Needed unless probability is given.')),
    probability: Type.Optional(
      probability('The exact chance that one attempt succeeds, whatever the type says.'),
    ),
    existence: Type.Optional(probability("The chance that the tie is real. Overrides the type's.")),
  },
  { title: 'Edge', description: 'A tie by which source can influence target.' },
);
export type Edge = Static<typeof Edge>;

export const Network = closed(
  {
    directed: Type.Boolean({
      description: 'False: each edge is two arcs, one each way, with independent draws.',
    }),
    nodes: Type.Array(Person),
    edges: Type.Array(Edge),
  },
  { title: 'Network', description: 'People and ties. Their order never changes an answer.' },
);
export type Network = Static<typeof Network>;
