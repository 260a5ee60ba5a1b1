// The flags of `dosim review`.
import { Command } from 'commander';
import { USUAL_SEED } from '../../campaign/work.js';
import { parse } from '../plan/running.js';
import { wholeNumber } from '../plan/values.js';

export interface ReviewFlags {
  work: string;
  heard?: string;
  afterWeeks?: number;
  report?: string;
  save?: string;
  json?: boolean;
  seed?: number;
}

const EXAMPLES = `
Examples:
  dosim review work.json
  dosim review work.json --heard list.xlsx --report funder.html --save next.json`;

export function readFlags(args: string[]): ReviewFlags {
  const command = new Command('dosim review')
    .description(
      'Says how a programme went and, with a follow-up survey, narrows its ranges for next time. It keeps none of the answers.',
    )
    .argument(
      '<work>',
      'saved work with at least one round recorded, or a problem with its history',
    )
    .option(
      '--heard <file>',
      "the survey: a sheet with the columns id and heard; it takes yes and no, 1 and 0, or ticks and crosses, where x is a tick unless the column has real ones; a blank, - or don't know is no answer",
    )
    .option(
      '--after-weeks <n>',
      'weeks, or steps, from the first round to the survey (default: those of the rounds held, or to the end once all are)',
      wholeNumber(0),
    )
    .option('--report <file>', 'also write one page for a funder, as HTML, which names nobody')
    .option(
      '--save <file>',
      'also write the work with the new ranges: for the rounds that are left or, if none is, to begin again',
    )
    .option('--json', 'print { review } in place of the account')
    .option(
      '--seed <n>',
      `fixes the random draws (default: the work's, or ${USUAL_SEED})`,
      wholeNumber(0),
    );
  parse(command, args, EXAMPLES);
  return { ...command.opts(), work: command.args[0] };
}
