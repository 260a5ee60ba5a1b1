// `dosim plan FILE`: a caller of the library, with no server and no store.
import { PlanRequest, type Plan } from '../../../schemas/plan.js';
import type { Work } from '../../../schemas/work.js';
import { isWorthReplanning } from '../../campaign/currency.js';
import { listRequestOf } from '../../campaign/list-request.js';
import { showList } from '../../campaign/register.js';
import { amend, planRequestOf, problemOf, standingOf } from '../../campaign/work.js';
import { list, plan } from '../../index.js';
import { checked } from '../../library/calls.js';
import { readIdColumn } from '../../present/filled-sheet.js';
import { listingOf } from '../../present/list.js';
import { readFlags, type Flags } from './flags.js';
import { listLines, readingLines, readingWarnings } from './lines.js';
import { overwriting, writeOutputs } from './outputs.js';
import { applyFlags, openFile, readSheet } from './problem.js';
import { refusalLines } from './refusal-lines.js';
import { withSheet } from './replies.js';
import { misused, onInterrupt, runCommand } from './running.js';
import { say, sayJson, withBar } from './terminal.js';

const NEXT_ROUND =
  'After the round, run this again with --came and the ids of those who came, or with --replies.';

/** The work with a plan: its own while that is current, or else a new one. */
async function planned(work: Work, stop: AbortSignal): Promise<[Work, Plan]> {
  if (work.plan && !isWorthReplanning(work.plan, problemOf(work))) return [work, work.plan];
  const made = await withBar('Planning', (onProgress) =>
    plan(planRequestOf(work), { stop, onProgress }),
  );
  const options = { ...work.record.start.options, seed: made.seed };
  return [amend({ ...work, plan: made }, { options }), made];
}

/** The work with a list. One that was never saved is made again. */
async function withList(work: Work, stop: AbortSignal): Promise<Work> {
  const [withPlan, made] = await planned(work, stop);
  const { next } = await list(listRequestOf(withPlan, made), { stop });
  return showList(withPlan, next?.invite ?? []);
}

async function planAndPrint(flags: Flags): Promise<void> {
  const { stdout, stderr } = process;
  const { work: opened, isSavedWork } = await openFile(flags);
  const misuse = await overwriting(flags, isSavedWork);
  if (misuse) return misused(misuse);
  const compared =
    flags.compare === undefined
      ? undefined
      : { path: flags.compare, rows: await readSheet(flags.compare) };
  let stop: AbortSignal | undefined;
  const given = await applyFlags(opened, flags, async (work) =>
    flags.replies === undefined
      ? work
      : withSheet(work, flags.replies, (unlisted) => withList(unlisted, (stop = onInterrupt()))),
  );
  stop ??= onInterrupt();
  const { network } = checked(PlanRequest, problemOf(given));
  const ownList = compared && readIdColumn(compared.rows, network, compared.path);
  const warnings = readingWarnings(given);
  if (!flags.json) say(stdout, readingLines(given, flags.files));
  else if (warnings.length > 0) say(stderr, warnings);

  const [work, made] = await planned(given, stop);
  const { problem, replies } = standingOf(work);
  const request = { ...listRequestOf(work, made), ownList };
  const shown = await list(request, { stop });
  if (flags.json) sayJson({ problem, plan: made, invitation: shown.next });
  else {
    say(stdout, listLines(listingOf({ ...shown, problem, replies, shown: work.shown?.people })));
    if (shown.next && shown.next.round < problem.rounds) say(stdout, [NEXT_ROUND]);
  }
  await writeOutputs(
    flags,
    shown.next ? showList(work, shown.next.invite) : work,
    request,
    shown,
    stop,
  );
}

export function planCommand(args: string[]): Promise<void> {
  return runCommand(() => readFlags(args), planAndPrint, refusalLines);
}
