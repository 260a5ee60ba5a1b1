// `dosim plan FILE`: a caller of the library, with no server and no store.
import { CommanderError } from 'commander';
import { PlanRequest, type Plan } from '../../../schemas/plan.js';
import type { ReportRequest } from '../../../schemas/report.js';
import type { Work } from '../../../schemas/work.js';
import { isWorthReplanning } from '../../campaign/currency.js';
import { amend, listRequestOf, planRequestOf, problemOf, standingOf } from '../../campaign/work.js';
import { Refusal } from '../../common/messages/refusal.js';
import { list, plan, report } from '../../index.js';
import { checked, startThreads } from '../../library/calls.js';
import { listingOf } from '../../present/list.js';
import { isSameFile, write } from './files.js';
import { readFlags, type Flags } from './flags.js';
import { listLines, readingLines, readingWarnings } from './lines.js';
import { readWork } from './problem.js';
import { refusalLines } from './refusal-lines.js';
import { say, sayJson, withBar } from './terminal.js';

const EXIT = { refused: 1, misused: 2, interrupted: 130 };

const INTERRUPTED = new Error('Stopped, with nothing more to show.');
const NEXT_ROUND = 'After the round, run this again with --came and the ids of those who came.';

/** The first Ctrl-C aborts the signal. Under npm one press arrives twice, so only a later one exits. */
function onInterrupt(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  process.on('SIGINT', () => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > 500) process.exit(EXIT.interrupted);
    process.exitCode = EXIT.interrupted;
    controller.abort(INTERRUPTED);
  });
  return controller.signal;
}

async function writeReport(path: string, request: ReportRequest, stop: AbortSignal): Promise<void> {
  // A Ctrl-C that ended the plan early still leaves a report. One during the report gives it up.
  const options = stop.aborted ? { stop } : { signal: stop };
  await write(path, await withBar('Drawing the report', () => report(request, options)));
  say(process.stderr, [`The report is in ${path}.`]);
}

/** The work with a plan: its own while that is current, or else a new one. */
async function planned(work: Work, stop: AbortSignal): Promise<[Work, Plan]> {
  if (work.plan && !isWorthReplanning(work.plan, problemOf(work))) return [work, work.plan];
  const made = await withBar('Planning', (onProgress) =>
    plan(planRequestOf(work), { stop, onProgress }),
  );
  const options = { ...work.record.start.options, seed: made.seed };
  return [amend({ ...work, plan: made }, { options }), made];
}

async function planAndPrint(flags: Flags): Promise<void> {
  const { stdout, stderr } = process;
  const given = await readWork(flags);
  const warnings = readingWarnings(given);
  checked(PlanRequest, problemOf(given));
  if (!flags.json) say(stdout, readingLines(given, flags.file));
  else if (warnings.length > 0) say(stderr, warnings);

  const stop = onInterrupt();
  const [work, made] = await planned(given, stop);
  const { problem, replies } = standingOf(work);
  const request = listRequestOf(work, made);
  const shown = await list(request, { stop });
  if (flags.json) sayJson({ problem, plan: made, invitation: shown.next });
  else {
    say(stdout, listLines(listingOf({ ...shown, problem, replies })));
    if (shown.next && shown.next.round < problem.rounds) say(stdout, [NEXT_ROUND]);
  }
  if (flags.report !== undefined) await writeReport(flags.report, request, stop);
}

async function run(flags: Flags): Promise<void> {
  for (const input of [flags.file, flags.people, ...(flags.history ?? [])]) {
    if (!input || !flags.report || !(await isSameFile(input, flags.report))) continue;
    say(process.stderr, [`dosim: --report would overwrite ${input}. Give it another name.`]);
    process.exitCode = EXIT.misused;
    return;
  }
  startThreads();
  try {
    await planAndPrint(flags);
  } catch (error) {
    if (error === INTERRUPTED) return say(process.stderr, [`dosim: ${INTERRUPTED.message}`]);
    if (!(error instanceof Refusal)) throw error;
    say(process.stderr, refusalLines(error.data, flags));
    process.exitCode = EXIT.refused;
  }
}

export async function planCommand(args: string[]): Promise<void> {
  // A reader such as `head` may leave early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  try {
    await run(readFlags(args));
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) process.exitCode = EXIT.misused;
  }
}
