// The flags of `dosim plan`.
import { Command, InvalidArgumentError, Option } from 'commander';
import { Options, type Fairness, type Interval, type Round } from '../../../schemas/problem.js';
import type { Amount, StatedQuota } from '../../campaign/shares.js';
import { USUAL, USUAL_AVERSION, USUAL_SEED } from '../../campaign/work.js';
import { addImportOptions, IMPORT_OPTIONS } from './reading-flags.js';
import { parse } from './running.js';
import { say } from './terminal.js';
import {
  amountFrom,
  each,
  fairness,
  ids,
  interval,
  quota,
  seconds,
  sheetName,
  tieRange,
  wholeNumber,
  type TieRange,
} from './values.js';

export interface Flags {
  files: string[];
  people?: string;
  aliases?: string;
  /** The import's options, as a query would hold them. */
  reading: Record<string, unknown>;
  rounds?: number;
  invites?: Amount;
  weeks?: number;
  weeksBetween?: number;
  site?: string;
  reserves?: number;
  mirror?: string[];
  minNamed?: number;
  show?: string[];
  compare?: string;
  replies?: string;
  takeBack?: boolean;
  list?: string;
  save?: string;
  attendance?: Interval;
  tie?: TieRange[];
  reinforcement?: Interval;
  quota?: StatedQuota[];
  fairness?: Fairness;
  unavailable?: string[];
  maxInvites?: number;
  history?: string[];
  held: Round[];
  follow?: 'bestPure' | 'sampled';
  effort?: Options['effort'];
  seed?: number;
  timeLimit?: number;
  report?: string;
  json?: boolean;
}

/** The columns that flags make rules of, each with its flag. */
export function columnsInRules({
  quota = [],
  mirror = [],
  fairness,
  site,
}: Flags): [flag: string, column: string][] {
  const all = [
    ...quota.map(({ label }) => ['--quota', label]),
    ...mirror.map((label) => ['--mirror', label]),
    ['--fairness', fairness?.aversion ? fairness.label : undefined],
    ['--site', site],
  ];
  return all.filter((pair): pair is [string, string] => pair[1] !== undefined);
}

const EXAMPLES = `
Give a column by its name, or by its number from 1. A list is divided by commas.
A flag for reading that takes no value has an opposite, such as --no-directed,
which can also be written --undirected. Flags change saved work or a problem:
rounds held and quotas are added to its own, and other values replace its own.
Every file that is written is readable by its owner alone. Ctrl-C prints the best
list so far, and a second press exits at once.
docs/reference/import-options.md says more about reading files.

Examples:
  dosim plan survey.csv --reverse --rounds 3 --invites 4
  dosim plan ties.csv --people people.csv --no-directed --quota gender=f,min=2
  dosim plan schools.csv --reverse --rounds 1 --invites 18% --weeks 10 --site school \\
    --show Name --list list.xlsx --report list.html --save work.json
  dosim plan work.json --replies list.xlsx --list list2.xlsx --save work.json
  dosim plan survey.csv --reverse --came p7,p12 --absent p3,p40 --report round2.html`;

function onlyFairness(text: string, before?: Fairness): Fairness {
  if (before)
    throw new InvalidArgumentError(
      'Fairness is by one column, so give it once. Put quotas on any others.',
    );
  return fairness(text);
}

/** Says so when a flag that holds one value is given again with another, since only the last counts. */
function noteRepeats(command: Command): void {
  for (const option of command.options.filter(({ required }) => required)) {
    const given: string[] = [];
    command.on(`option:${option.name()}`, (text: string) => {
      const value: unknown = command.getOptionValue(option.attributeName());
      const holdsOne =
        value !== undefined && !Array.isArray(value) && !['came', 'absent'].includes(option.name());
      if (holdsOne && given.some((other) => other !== text))
        say(process.stderr, [
          `dosim: ${option.long} is given more than once, and only the last counts.`,
        ]);
      given.push(text);
    });
  }
}

/** Throws a CommanderError once it has printed the help, or what is wrong. */
export function readFlags(args: string[]): Flags {
  const held: Round[] = [];
  const came = (text: string): void => void held.push({ invited: ids(text), attended: ids(text) });
  const absent = (text: string): void => {
    const round = held.at(-1);
    if (!round) throw new InvalidArgumentError('Put it after its round\'s --came, or --came "".');
    round.invited.push(...ids(text));
  };
  const command = new Command('dosim plan')
    .description(
      'Says whom to train as peer leaders. It needs no server, and writes only the files that you name.',
    )
    .argument(
      '<file...>',
      'a survey sheet, or one for each class; a network, saved work or a problem as JSON, such as --json prints; - for standard input',
    )
    .optionsGroup('The programme:')
    .option('--rounds <n>', `rounds in all (default: ${USUAL.rounds})`, wholeNumber(1))
    .option(
      '--invites <n>',
      `seats in each round (default: ${USUAL.invitesPerRound}), or a share of the people who have a row, over all rounds together, as 18%`,
      amountFrom(1),
    )
    .option(
      '--weeks <n>',
      'weeks from the first round to the end; ranges for ties are then for a week',
      wholeNumber(1),
    )
    .option('--weeks-between <n>', 'weeks from one round to the next (default: 1)', wholeNumber(1))
    .option(
      '--site <column>',
      'the column, such as school, whose groups are separate places that share the seats',
    )
    .option('--reserves <n>', 'how many reserves to name for each site', wholeNumber(0))
    .option(
      '--attendance <range>',
      'the chance that an invitee comes, as 0.4-0.8 or 40-80%',
      interval,
    )
    .option(
      '--tie <[kind=]range>',
      'the chance that a tie passes the message on in a round, or in a week with --weeks, as strong=0.3-0.7; with no kind it sets all; repeatable',
      each(tieRange),
    )
    .option(
      '--reinforcement <range>',
      'the share who must hear from two friends, as 0-0.9 for a change of behaviour (default: 0)',
      interval,
    )
    .optionsGroup('Rules on who may lead:')
    .option(
      '--quota <rule>',
      'a quota, as gender=f,min=2 or gender=f,min=45% for each round, or grade=9,min=1,max=3,per=campaign; a share of the seats is rounded down for min and up for max; repeatable',
      each(quota),
    )
    .option(
      '--mirror <column>',
      'give each of its groups at least its share of the seats in each round, by those who can be invited and rounded down; repeatable',
      each(String),
    )
    .option(
      '--min-named <n>',
      'invite only those whom at least so many people named',
      wholeNumber(0),
    )
    .option(
      '--fairness <column[=n]>',
      `reach its groups alike, with an aversion from 0 to 10 (default: ${USUAL_AVERSION})`,
      onlyFairness,
    )
    .option(
      '--unavailable <ids>',
      'people who cannot be invited; put an id that has a comma in double quotes, as in CSV',
      each(ids),
    )
    .option(
      '--max-invites <n>',
      'how often someone who stays away may be invited (default: no limit)',
      wholeNumber(1),
    )
    .optionsGroup('The rounds so far:')
    .option(
      '--came <ids>',
      'who attended a round, or "" for nobody; once for each round, in order',
      came,
    )
    .option(
      '--absent <ids>',
      'who was invited to the round of the last --came, and stayed away',
      absent,
    )
    .option(
      '--history <file>',
      "rounds as JSON, in the form of the API's history, which can also hold what attendees said of their ties",
      each(String),
    )
    .option(
      '--replies <file>',
      'the sheet from --list, as CSV or xlsx, with id and either reply (accepted, declined, waiting, yes or no) or came (yes or no); everyone listed keeps their seat unless they decline; once came is filled in for anyone, the round is recorded and an empty cell is a no',
    )
    .option(
      '--take-back',
      'open the last round again and keep who came, to correct it or to add a sheet',
    )
    .optionsGroup('The answer:')
    .option('--list <file>', 'also write the list as a spreadsheet, .csv or .xlsx', sheetName)
    .option('--save <file>', 'also write the work, to go on with here or on the page')
    .option(
      '--show <columns>',
      'columns, such as a name, to print beside the ids; they enter no problem, but saved work holds them',
      each(String),
    )
    .option('--compare <file>', 'set your own list, a column of ids, beside this one')
    .option(
      '--report <file>',
      'also write the printable report, as HTML, and with sites one for each',
    )
    .option(
      '--json',
      'print { problem, plan, invitation } in place of the list, and warnings about the file on standard error',
    )
    .addOption(
      new Option(
        '--follow <policy>',
        'the best single policy (the default), or one drawn by lot',
      ).choices(['bestPure', 'sampled']),
    )
    .addOption(
      new Option('--effort <level>', 'how precise the figures are (default: standard)').choices(
        (Options.properties.effort as unknown as { enum: string[] }).enum,
      ),
    )
    .option(
      '--seed <n>',
      `fixes the random draws, so that the same command gives the same list (default: ${USUAL_SEED}, or drawn with --follow sampled)`,
      wholeNumber(0),
    )
    .option(
      '--time-limit <seconds>',
      'settle for the best so far after this long (default: an hour)',
      seconds,
    )
    .optionsGroup('Reading the file (try without: it says what it needs):')
    .option('--people <file>', 'a table with a row for each person')
    .option(
      '--aliases <file>',
      'a table of two columns: what was typed, and what was meant, where a blank means nobody',
    );
  addImportOptions(command);
  noteRepeats(command);
  parse(command, args, EXAMPLES);

  const given = command.opts();
  const reading = IMPORT_OPTIONS.flatMap(([name]) => (name in given ? [[name, given[name]]] : []));
  if (given.show) reading.push(['showColumns', [...(given.showColumns ?? []), ...given.show]]);
  return { ...(given as Flags), files: command.args, reading: Object.fromEntries(reading), held };
}
