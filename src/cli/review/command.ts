// `dosim review WORK`: a caller of the library, with no server and no store.
import { PlanRequest } from '../../../schemas/plan.js';
import { Work } from '../../../schemas/work.js';
import { nextTime, reviewRequestOf, withLearnt } from '../../campaign/review.js';
import { savedText, workIn } from '../../campaign/saved-work.js';
import { standingOf } from '../../campaign/work.js';
import { wordFor } from '../../common/messages/catalogue.js';
import { refusal, type RefusalData } from '../../common/messages/refusal.js';
import { report, review } from '../../index.js';
import { checked } from '../../library/calls.js';
import { readHeard } from '../../present/filled-sheet.js';
import { accountOf } from '../../present/review.js';
import { isSameFile, read, write } from '../plan/files.js';
import { readSheet } from '../plan/problem.js';
import { COMMAND_READER } from '../plan/reading-flags.js';
import { misused, onInterrupt, runCommand } from '../plan/running.js';
import { say, sayJson, withBar } from '../plan/terminal.js';
import { readFlags, type ReviewFlags } from './flags.js';
import { reviewLines } from './lines.js';

async function openWork(path: string): Promise<Work> {
  const work = workIn(await read(path), { check: (problem) => checked(PlanRequest, problem) });
  if (!work) throw refusal('not_work', '', { path });
  return checked(Work, work);
}

/** Work that goes on may be saved over itself. Work that is over may not, since next time's has none of its rounds. */
async function overwriting(flags: ReviewFlags, goesOn: boolean): Promise<string | undefined> {
  const { work, heard, report: page, save } = flags;
  for (const [flag, path, others] of [
    ['report', page, [work, heard]],
    ['save', save, [goesOn ? undefined : work, heard, page]],
  ] as const) {
    for (const other of others) {
      if (path !== undefined && other !== undefined && (await isSameFile(other, path)))
        return `--${flag} would overwrite ${other}. Give it another name.`;
    }
  }
  return undefined;
}

async function reviewAndPrint(flags: ReviewFlags): Promise<void> {
  const { stdout, stderr } = process;
  const work = await openWork(flags.work);
  const { problem, nextRound } = standingOf(work);
  const misuse = await overwriting(flags, nextRound !== undefined);
  if (misuse) return misused(misuse);
  const heard =
    flags.heard === undefined
      ? undefined
      : readHeard(await readSheet(flags.heard), problem.network, flags.heard);
  const request = reviewRequestOf(work, { heard, afterSteps: flags.afterWeeks });
  if (flags.seed !== undefined) request.options = { ...request.options, seed: flags.seed };
  const stop = onInterrupt();
  const made = await withBar('Reviewing', (onProgress) => review(request, { stop, onProgress }));
  if (flags.json) sayJson({ review: made });
  else say(stdout, reviewLines(accountOf(request, made, work.inWeeks), made.model, work.inWeeks));
  if (heard)
    say(stderr, [
      `An empty cell under heard in ${flags.heard} was taken as no answer, and not as a no.`,
    ]);

  if (flags.report !== undefined) {
    await write(flags.report, await report({ ...request, heard: undefined, review: made }));
    say(stderr, [`The report is in ${flags.report}.`]);
  }
  if (flags.save !== undefined) {
    await write(flags.save, savedText((nextRound ? withLearnt : nextTime)(work, made)));
    const use = nextRound ? 'the rounds that are left' : 'a new programme with the same people';
    const columns = work.shown
      ? ` It holds the columns that you show (${work.shown.columns.join(', ')}).`
      : '';
    say(stderr, [
      `The work is in ${flags.save}, with the new ranges. Give it to dosim plan for ${use}.${columns}`,
    ]);
  }
}

function refusalLines({ code, errors }: RefusalData): string[] {
  return errors.flatMap((error) => {
    const { pointer, reason } = error;
    const isInWork = pointer !== '' && ['invalid_request', 'invalid_network'].includes(code);
    const place = pointer === '/afterSteps' ? '--after-weeks: ' : isInWork ? `${pointer}: ` : '';
    return [
      `dosim: ${place}${wordFor(COMMAND_READER, error)}`,
      ...(reason === 'nothing_to_review'
        ? ['Give the work to dosim plan with --replies or --came, and with --save.']
        : []),
    ];
  });
}

export function reviewCommand(args: string[]): Promise<void> {
  return runCommand(() => readFlags(args), reviewAndPrint, refusalLines);
}
