// The files that the command writes: saved work, the spreadsheet and the reports.
import { extname } from 'node:path';
import type { List, ListRequest } from '../../../schemas/list.js';
import type { ReportRequest } from '../../../schemas/report.js';
import type { Work } from '../../../schemas/work.js';
import { savedText } from '../../campaign/saved-work.js';
import { describeGroup } from '../../common/messages/rule-words.js';
import { sitesOf } from '../../engine/model/sites.js';
import { report } from '../../index.js';
import { sheetOf } from '../../present/sheet.js';
import { spreadsheet } from '../../present/spreadsheet.js';
import { isSameFile, write } from './files.js';
import type { Flags } from './flags.js';
import { say, withBar } from './terminal.js';

/** What is wrong if a file that is to be written is one that is read, or another that is written. */
export async function overwriting(flags: Flags, isSavedWork: boolean): Promise<string | undefined> {
  const { files, people, aliases, history = [], replies, compare } = flags;
  const taken = [...files, people, aliases, ...history, replies, compare];
  for (const flag of ['save', 'list', 'report'] as const) {
    const path = flags[flag];
    if (path === undefined) continue;
    // Saved work goes on in its own file.
    for (const other of flag === 'save' && isSavedWork ? taken.slice(1) : taken) {
      if (other !== undefined && (await isSameFile(other, path)))
        return `--${flag} would overwrite ${other}. Give it another name.`;
    }
    taken.push(path);
  }
  return undefined;
}

/** A file for each site, named after the report's and safe on any system. Names that would clash are numbered. */
function siteFiles(path: string, sites: string[]): Map<string, string> {
  const ending = extname(path);
  const used = new Set<string>();
  return new Map(
    sites.map((site) => {
      const name =
        [...site.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '-').replace(/^-+|-+$/g, '')]
          .slice(0, 40)
          .join('') || 'other';
      let free = name;
      for (let count = 2; used.has(free.toLowerCase()); count++) free = `${name}-${count}`;
      used.add(free.toLowerCase());
      return [site, `${path.slice(0, path.length - ending.length)}-${free}${ending}`];
    }),
  );
}

async function writeReports(
  path: string,
  request: ReportRequest,
  shown: List,
  stop: AbortSignal,
): Promise<void> {
  // A Ctrl-C that ended the plan early still leaves a report. One during the report gives it up.
  const options = stop.aborted ? { stop } : { signal: stop };
  await write(path, await withBar('Drawing the report', () => report(request, options)));
  say(process.stderr, [`The report is in ${path}.`]);
  if (request.siteLabel === undefined) return;
  const hasSeatsAtNoSite = shown.next?.sites?.some(
    ({ site, seats }) => site === undefined && seats > 0,
  );
  const sites = sitesOf(request).flatMap((site) => site ?? (hasSeatsAtNoSite ? '' : []));
  for (const [site, own] of siteFiles(path, sites)) {
    await write(
      own,
      await withBar('Drawing the reports for the sites', () =>
        report({ ...request, site }, options),
      ),
    );
    const whose = site
      ? describeGroup({ label: request.siteLabel, value: site }, { isStaff: true })
      : 'those at no site';
    say(process.stderr, [`The report for ${whose} is in ${own}.`]);
  }
}

export async function writeOutputs(
  flags: Flags,
  work: Work,
  request: ListRequest,
  shown: List,
  stop: AbortSignal,
): Promise<void> {
  const { stderr } = process;
  if (flags.list !== undefined) {
    await write(flags.list, await spreadsheet(flags.list, sheetOf(work, shown.next)));
    say(stderr, [
      `The list is in ${flags.list}. Fill in reply or came there, and give it back with --replies.`,
    ]);
  }
  if (flags.report !== undefined)
    await writeReports(flags.report, { ...request, shown: work.shown?.people }, shown, stop);
  // Saving comes last, so that a command which fails can be run again as it was.
  if (flags.save !== undefined) {
    await write(flags.save, savedText(work));
    const columns = work.shown
      ? ` It holds the columns that you show (${work.shown.columns.join(', ')}), so keep it as you would the survey.`
      : '';
    say(stderr, [`The work is in ${flags.save}.${columns}`]);
  } else if (flags.replies !== undefined)
    say(stderr, ['The replies were not saved. Add --save to keep them.']);
}
