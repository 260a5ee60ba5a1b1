// Building blocks that stay within what both Ajv and OpenAPI 3.0 understand.
import Type, { type Static, type TObject, type TProperties, type TSchema } from 'typebox';

/** As much of a schema as it takes to walk through a value with it. */
export interface Shape {
  type?: string;
  properties?: Record<string, Shape>;
  required?: string[];
  additionalProperties?: Shape | boolean;
  items?: Shape;
  'x-person'?: boolean;
}

/** The schema of an object's field or a map's entry, if it has such a thing. */
export function fieldOf(
  { properties, additionalProperties }: Shape,
  key: string,
): Shape | undefined {
  if (properties && Object.hasOwn(properties, key)) return properties[key];
  return typeof additionalProperties === 'object' ? additionalProperties : undefined;
}

/** An object that refuses unknown fields. A `title` names it in the OpenAPI document. */
export function closed<Properties extends TProperties>(
  properties: Properties,
  options: Record<string, unknown> = {},
): TObject<Properties> {
  return Type.Object(properties, { additionalProperties: false, ...options });
}

/** One of some strings, written as an `enum` rather than as a union. */
export function oneOf<const Values extends readonly string[]>(
  values: Values,
  options: Record<string, unknown> = {},
): Type.TUnsafe<Values[number]> {
  return Type.Unsafe<Values[number]>({ type: 'string', enum: values, ...options });
}

/** An object with free keys and values of one shape. */
export function mapOf<Value extends TSchema>(
  value: Value,
  options: Record<string, unknown> = {},
): Type.TUnsafe<Record<string, Static<Value>>> {
  return Type.Unsafe<Record<string, Static<Value>>>({
    type: 'object',
    additionalProperties: value,
    ...options,
  });
}

export function probability(description: string): Type.TNumber {
  return Type.Number({ minimum: 0, maximum: 1, description });
}

export function label(description: string): Type.TString {
  return Type.String({ minLength: 1, maxLength: 255, description });
}

/** Use it for every field that holds a person's id: an erasure finds them by its mark. */
export const PersonId = Type.String({
  ...label('An opaque, case-sensitive id, returned unchanged.'),
  'x-person': true,
});

export function people(description: string): Type.TArray<Type.TString> {
  return Type.Array(PersonId, { description });
}

export const PolicyString = Type.String({
  minLength: 1,
  maxLength: 8192,
  description: 'A policy, exactly as a plan gave it. It names nobody, and later releases read it.',
});

/** A warning or an error as data, from which the command and the page word it for staff. */
export const messageFields = {
  reason: Type.Optional(
    Type.String({ description: 'Which message this is. Finer than the code, and not stable.' }),
  ),
  values: Type.Optional(
    Type.String({
      description:
        'What the message is worded from: a JSON object, as text, since its fields depend on the reason.',
    }),
  ),
};

export const Suggestion = closed(
  {
    option: Type.String({ description: 'The name of a query option.' }),
    value: Type.String({ description: 'As it would be sent, in place of any value that was.' }),
    when: Type.Optional(Type.String({ description: 'When it is the right one, for people.' })),
    reason: messageFields.reason,
  },
  { title: 'Suggestion', description: 'An option with which to send the request again.' },
);
export type Suggestion = Static<typeof Suggestion>;

export const ownSuggestions = Type.Optional(
  Type.Array(Suggestion, {
    description: 'The options that would settle this, the likeliest first.',
  }),
);

export const TableRow = closed(
  {
    number: Type.Integer({ description: 'Its number in the file, counted from 1.' }),
    cells: Type.Array(Type.String()),
  },
  { title: 'TableRow', description: 'A row that is not empty, as it stands in an imported file.' },
);
export type TableRow = Static<typeof TableRow>;

export const previewTable = Type.Optional(
  Type.Array(TableRow, {
    description: "The first rows of an imported file, if the import's `preview` asked for them.",
  }),
);

export const Warning = closed(
  {
    code: Type.String({ description: 'Stable, for programs.' }),
    message: Type.String({ description: 'For people.' }),
    ...messageFields,
    suggestions: ownSuggestions,
  },
  { title: 'Warning', description: 'Something that did not stop the request but deserves a look.' },
);
export type Warning = Static<typeof Warning>;

export const Warnings = Type.Array(Warning);
