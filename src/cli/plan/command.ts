// `dosim plan FILE`: a caller of the library, with no server and no store.
import { CommanderError } from 'commander';
import type { ReportRequest } from '../../../schemas/report.js';
import { Refusal } from '../../common/messages/refusal.js';
import { list, plan, report } from '../../index.js';
import { startThreads } from '../../library/calls.js';
import { listingOf } from '../../present/list.js';
import { isSameFile, write } from './files.js';
import { readFlags, type Flags } from './flags.js';
import { listLines, readingLines, readingWarnings } from './lines.js';
import { readProblem } from './problem.js';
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

async function planAndPrint(flags: Flags): Promise<void> {
  const { stdout, stderr } = process;
  const { follow, json } = flags;
  const work = await readProblem(flags);
  const warnings = readingWarnings(work);
  if (!json) say(stdout, readingLines(work, flags.file));
  else if (warnings.length > 0) say(stderr, warnings);

  const stop = onInterrupt();
  const made = await withBar('Planning', (onProgress) => plan(work.problem, { stop, onProgress }));
  const problem = { ...work.problem, options: { ...work.problem.options, seed: made.seed } };
  const request = { ...problem, plan: made, follow };
  if (json) sayJson({ problem, plan: made });
  else {
    const shown = await list(request, { stop });
    say(stdout, listLines(listingOf({ ...shown, problem })));
    if (shown.next && shown.next.round < problem.rounds) say(stdout, [NEXT_ROUND]);
  }
  if (flags.report !== undefined) await writeReport(flags.report, request, stop);
}

async function run(flags: Flags): Promise<void> {
  for (const input of [flags.file, flags.people, flags.history]) {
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
