// What a message is, and who may be reading it. The catalogue words each message for a reader.

/** A message as data: its key in the catalogue, and as JSON the values that its words are made from. */
export interface Message {
  reason?: string;
  values?: string;
}

/** The parts of a problem that a message may tell its reader to change. */
export type Field = 'rounds' | 'invitesPerRound' | 'attendance';

/** How one audience speaks of things: programmers by the API's names, and staff by flags or in words. */
export interface Reader {
  /** Programme staff never see a request, so they get no pointer, header or field name. */
  isStaff: boolean;
  field(field: Field): string;
  /** An option of the import, perhaps with a value. `nodes` stands for the table of people. */
  option(option: string, value?: string): string;
}

/** A reader, as a wording is given it. `say` words a message that stands inside another. */
export interface Audience extends Reader {
  say(inner: Message): string;
}

export const API_READER: Reader = {
  isStaff: false,
  field: (field) => (field === 'attendance' ? 'model.attendance' : field),
  option(option, value) {
    if (option === 'nodes' || option === 'aliases') return `the part "${option}"`;
    return value === undefined
      ? option
      : `${option}=${encodeURIComponent(value).replaceAll('%2C', ',')}`;
  },
};

/** The values of a message that has none. */
export type Nothing = undefined;

export type Wording = (values: never, reader: Audience) => string;

export type Entries<Code, Wordings> = {
  [Reason in keyof Wordings]: { code: Code; word: Wordings[Reason] };
};

/** Catalogue entries that share a code. */
export function under<const Code extends string, Wordings extends Record<string, Wording>>(
  code: Code,
  wordings: Wordings,
): Entries<Code, Wordings> {
  const entries = Object.entries(wordings).map(([reason, word]) => [reason, { code, word }]);
  return Object.fromEntries(entries) as Entries<Code, Wordings>;
}

/** Catalogue entries whose reason is also their code. */
export function ownCodes<Wordings extends Record<string, Wording>>(
  wordings: Wordings,
): { [Code in keyof Wordings]: { code: Code; word: Wordings[Code] } } {
  const entries = Object.entries(wordings).map(([code, word]) => [code, { code, word }]);
  return Object.fromEntries(entries);
}
