// Reads the list's spreadsheet when it comes back, however a spreadsheet program has saved it.
import type { ReplyChange } from '../../schemas/campaign.js';
import type { Network } from '../../schemas/network.js';
import type { SurveyAnswer } from '../../schemas/review.js';
import { messageOf } from '../common/messages/catalogue.js';
import { refusal } from '../common/messages/refusal.js';
import { printable } from '../common/words.js';
import { nobodyCalled } from './people.js';

const TICKS = ['✓', '✔', '☑', '✅', '√', '🗸'];
const YES = [
  'yes',
  'y',
  'true',
  '1',
  'x',
  ...TICKS,
  '☒',
  'ok',
  'oui',
  'sí',
  'si',
  'ja',
  'vrai',
  'wahr',
];
const NO = [
  'no',
  'n',
  'false',
  '0',
  '✗',
  '✘',
  '✖',
  '×',
  '❌',
  '☐',
  'non',
  'nein',
  'nee',
  'faux',
  'falsch',
];

const REPLY_WORDS: [ReplyChange['reply'], string[]][] = [
  [
    'accepted',
    [
      'accepted',
      'accept',
      'accepts',
      'agreed',
      'confirmed',
      'coming',
      ...YES.filter((word) => word !== 'x'),
    ],
  ],
  [
    'declined',
    ['declined', 'decline', 'declines', 'refused', 'refuse', 'refuses', 'not coming', ...NO],
  ],
  ['waiting', ['waiting', 'invited', 'pending', 'sent', 'asked', 'maybe', 'no reply', '?']],
  ['none', ['none', 'not invited']],
];
const CAME_WORDS: [boolean, string[]][] = [
  [true, ['came', 'attended', 'present', ...YES]],
  [false, ['absent', 'no-show', 'no show', ...NO]],
];
const HEARD_WORDS: [boolean | 'unanswered', string[]][] = [
  [true, ['heard', ...YES]],
  [false, ['not heard', ...NO]],
  [
    'unanswered',
    [
      '-',
      '–',
      '—',
      '?',
      '',
      'na',
      'n/a',
      '#n/a',
      'absent',
      'no answer',
      'unknown',
      'unsure',
      'not sure',
      "don't know",
      'prefer not to say',
    ],
  ],
];

/** How far down a sheet its headings are looked for, below any title. */
const MOST_TITLE_ROWS = 20;

/** Without the apostrophe that kept it text, and with accents written one way. */
function tidied(text: string): string {
  return text.replace(/^'/, '').trim().normalize();
}

/** A cell as the lists of words have it: without capitals, final stops, or the decimals of a 1 or a 0. */
function wordIn(cell: string): string {
  return tidied(cell)
    .toLowerCase()
    .replaceAll('’', "'")
    .replace(/(?:[.!]|\ufe0e|\ufe0f)+$/u, '')
    .replace(/^([01])[.,]0+$/, '$1');
}

/** The forms that an id may come back in, the most faithful first: a spreadsheet drops zeros, and people change capitals. */
const FORMS: ((text: string) => string)[] = [
  (text) => text,
  tidied,
  (text) =>
    tidied(text)
      .toLowerCase()
      .replace(/^\+?0*(\d+?)(?:[.,]0+)?$/, '$1'),
];

/** Finds whom a cell means, unless it could mean several people or nobody. */
function idFinder({ nodes }: Network): (cell: string) => string | undefined {
  const indexes = FORMS.map((form) => {
    const index = new Map<string, string[]>();
    for (const { id } of nodes) {
      const key = form(printable(id));
      index.set(key, [...(index.get(key) ?? []), id]);
    }
    return index;
  });
  return (cell) => {
    const found = indexes.map((index, at) => index.get(FORMS[at](cell))).find(Boolean);
    return found?.length === 1 ? found[0] : undefined;
  };
}

export interface SheetRow {
  /** As a spreadsheet shows it. */
  number: number;
  cells: string[];
}

/** A sheet's rows below its headings. */
class Headed {
  readonly rows: SheetRow[];
  private readonly headings: string[];
  private readonly findId: (cell: string) => string | undefined;

  constructor(
    all: SheetRow[],
    private readonly network: Network,
    private readonly path: string,
  ) {
    const lower = ({ cells }: SheetRow): string[] =>
      cells.map((cell) => cell.toLowerCase().replace(/ ?[?:]$/, ''));
    const at = all.slice(0, MOST_TITLE_ROWS).findIndex((row) => lower(row).includes('id'));
    this.headings = at < 0 ? [] : lower(all[at]);
    this.rows = all.slice(at + 1).filter(({ cells }) => cells.some(Boolean));
    this.findId = idFinder(network);
  }

  has(column: string): boolean {
    return this.headings.includes(column);
  }

  /** One of staff's own columns may have the same heading as one of ours, and ours come after them. */
  cell({ cells }: SheetRow, column: string): string {
    return cells[this.headings.lastIndexOf(column)] ?? '';
  }

  /** Without headings, the ids are in the first column. */
  idCell({ cells }: SheetRow): string {
    return cells[Math.max(0, this.headings.indexOf('id'))] ?? '';
  }

  isKnown(row: SheetRow): boolean {
    return this.findId(this.idCell(row)) !== undefined;
  }

  id(row: SheetRow): string {
    const id = this.findId(this.idCell(row));
    if (id !== undefined) return id;
    const inner = messageOf(nobodyCalled(this.idCell(row), this.network));
    throw refusal('sheet_row', '', { path: this.path, row: row.number, inner });
  }

  /** What a column says of each person for whom it is filled in. An x is a tick, unless the column has real ones. */
  answers<Answer>(column: string, words: [Answer, string[]][]): Map<string, Answer> {
    const answers = new Map<string, Answer>();
    const hasTicks = this.rows.some((row) => TICKS.includes(wordIn(this.cell(row, column))));
    for (const row of this.rows) {
      const cell = this.cell(row, column);
      if (!cell) continue;
      const where = { path: this.path, row: row.number, column };
      const word = hasTicks && wordIn(cell) === 'x' ? 'no' : wordIn(cell);
      const [answer] = words.find(([, all]) => all.includes(word)) ?? [];
      // What someone said in the survey is never repeated, not even in a refusal.
      if (answer === undefined && column === 'heard') throw refusal('heard_word', '', where);
      if (answer === undefined)
        throw refusal('sheet_word', '', {
          ...where,
          cell,
          words: words.map(([one, [first]]) =>
            typeof one === 'boolean' ? (one ? 'yes' : 'no') : first,
          ),
        });
      if (answer === 'unanswered') continue;
      const id = this.id(row);
      if ((answers.get(id) ?? answer) !== answer)
        throw refusal('sheet_twice', '', { ...where, id });
      answers.set(id, answer);
    }
    return answers;
  }

  withStatus(status: string): string[] {
    return this.rows
      .filter((row) => this.cell(row, 'status').toLowerCase() === status)
      .map((row) => this.id(row));
  }
}

export interface FilledSheet {
  replies: ReplyChange[];
  /** Whether each person came, of those for whom that is filled in. */
  came: Map<string, boolean>;
  /** Those whom the sheet itself lists as invitees. */
  invitees(): string[];
}

export function readFilledSheet(rows: SheetRow[], network: Network, path: string): FilledSheet {
  const sheet = new Headed(rows, network, path);
  if (!sheet.has('id') || !(sheet.has('reply') || sheet.has('came')))
    throw refusal('sheet_headings', '', { path });
  return {
    replies: [...sheet.answers('reply', REPLY_WORDS)].map(([id, reply]) => ({ id, reply })),
    came: sheet.answers('came', CAME_WORDS),
    invitees: () => sheet.withStatus('invite'),
  };
}

/** The answers of a follow-up survey. A blank is no answer. */
export function readHeard(rows: SheetRow[], network: Network, path: string): SurveyAnswer[] {
  const sheet = new Headed(rows, network, path);
  if (!sheet.has('id') || !sheet.has('heard')) throw refusal('heard_headings', '', { path });
  const answers = sheet.answers('heard', HEARD_WORDS);
  if (answers.size === 0) throw refusal('heard_empty', '', { path });
  return [...answers].map(([id, heard]) => ({ id, heard: heard === true }));
}

/** A column of ids, with or without a heading. Of the list's own sheet, it takes the invitees. */
export function readIdColumn(rows: SheetRow[], network: Network, path: string): string[] {
  const sheet = new Headed(rows, network, path);
  const invitees = sheet.withStatus('invite');
  const filled = sheet.rows.filter((row) => sheet.idCell(row));
  const hasOtherHeading =
    !sheet.has('id') &&
    filled.length > 1 &&
    !sheet.isKnown(filled[0]) &&
    !/\d/.test(sheet.idCell(filled[0]));
  const ids =
    invitees.length > 0
      ? invitees
      : filled.slice(Number(hasOtherHeading)).map((row) => sheet.id(row));
  if (ids.length === 0) throw refusal('sheet_empty', '', { path });
  return [...new Set(ids)];
}
