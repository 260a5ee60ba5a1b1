// The schemas that jobs and campaigns share: ids, names, times, idempotency keys and pages of a
// list.
import Type, { type TObject, type TSchema } from 'typebox';
import { closed, label } from './common.js';

export const DEFAULT_PAGE_SIZE = 50;
export const MAX_RETENTION_SECONDS = 10 * 366 * 86_400;

export const ResourceId = Type.String({ description: 'Random and unguessable.' });
export const IdParams = Type.Object({ id: ResourceId });

export const nameFields = {
  externalId: Type.Optional(
    label(
      'Your own key for it, by which its list finds it. It need not be unique, and an erasure does not edit it.',
    ),
  ),
  title: Type.Optional(label("Your own name for it. Keep people's ids and names out of it.")),
};

export interface Names {
  externalId?: string;
  title?: string;
}

export function moment(description: string): Type.TString {
  return Type.String({ format: 'date-time', description });
}

/** What the lists of jobs and of campaigns can be narrowed by, besides status. */
export const filterFields = {
  externalId: Type.Optional(label('Only those with exactly this externalId.')),
  updatedSince: Type.Optional(
    moment(
      'Only those whose updatedAt is this time or later. A change is dated when it begins, so let each poll overlap the last by a minute. What has been deleted is not listed.',
    ),
  ),
};

export const IdempotencyHeaders = Type.Object({
  'idempotency-key': Type.Optional(
    Type.String({
      minLength: 1,
      maxLength: 255,
      description:
        'Makes a retry safe: the same key and body get the first answer again, or after an erasure the campaign as it is now. The order of fields, and those that are null, do not matter. Each caller has their own keys, for jobs and for campaigns, and a refused request uses none up.',
    }),
  ),
});

export const pageQueryFields = {
  limit: Type.Optional(
    Type.Integer({
      minimum: 1,
      maximum: 200,
      description: `The most items to return. ${DEFAULT_PAGE_SIZE} by default.`,
    }),
  ),
  cursor: Type.Optional(
    Type.String({ maxLength: 200, description: 'The nextCursor of the page before.' }),
  ),
};

export interface PageQuery {
  limit?: number;
  cursor?: string;
}

export interface Page<Item> {
  items: Item[];
  nextCursor?: string;
}

export function pageOf<Item extends TSchema>(
  item: Item,
  options: { title: string; description: string },
): TObject<{ items: Type.TArray<Item>; nextCursor: Type.TOptional<Type.TString> }> {
  return closed(
    {
      items: Type.Array(item),
      nextCursor: Type.Optional(Type.String({ description: 'Absent on the last page.' })),
    },
    options,
  );
}

export const Erased = Type.Null({ description: 'Erased.' });
