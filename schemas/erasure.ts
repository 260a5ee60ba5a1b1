import Type, { type Static } from 'typebox';
import { closed, PersonId, Warning } from './common.js';

export const ErasureRequest = closed(
  {
    person: PersonId,
    campaign: Type.Optional(Type.String({ description: 'The id of the campaign to erase from.' })),
    everywhere: Type.Optional(
      Type.Boolean({
        description:
          'True: erase from all your campaigns. An id such as "1" may mean different people in each.',
      }),
    ),
  },
  {
    title: 'ErasureRequest',
    description: 'Whom to erase, and either one campaign or everywhere: true.',
  },
);
export type ErasureRequest = Static<typeof ErasureRequest>;

export const Erasure = closed(
  {
    campaigns: Type.Integer({ description: 'How many campaigns were changed.' }),
    jobs: Type.Integer({ description: 'How many jobs were deleted.' }),
    warnings: Type.Optional(
      Type.Array(Warning, { description: 'Present only if something is left for you to do.' }),
    ),
  },
  { title: 'Erasure', description: 'What an erasure did. Both numbers are 0 if it is repeated.' },
);
export type Erasure = Static<typeof Erasure>;

export const PurgeRequest = closed(
  { confirm: Type.Boolean({ description: 'Must be true.' }) },
  {
    title: 'PurgeRequest',
    description: 'Confirms that all that you have stored is to be deleted.',
  },
);
export type PurgeRequest = Static<typeof PurgeRequest>;

export const Purge = closed(
  {
    campaigns: Type.Integer({ description: 'How many campaigns were deleted.' }),
    jobs: Erasure.properties.jobs,
  },
  { title: 'Purge', description: 'What a purge did. Both numbers are 0 if it is repeated.' },
);
export type Purge = Static<typeof Purge>;
