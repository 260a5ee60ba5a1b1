#!/usr/bin/env node
// Each command is imported only when it runs, so that help is instant.
import { VERSION } from './common/package.js';

const USAGE = `Usage: dosim [command]

Plans whom to train as peer leaders when tie strengths and attendance are uncertain.

Commands:
  plan FILE      Say whom to invite, from a survey sheet. See dosim plan --help
  review WORK    Say how a programme went, and narrow its ranges. See dosim review --help
  serve          Serve the HTTP API (the default), its reference at /docs and the staff page at /app
  demo           Plan and play a made-up campaign. --report FILE says where its page goes, by default out/report.html
  store …        Create, back up, restore or move the store. See dosim store --help
  -h, --help     Show this text
  -v, --version  Show the version

Settings are environment variables. docs/reference/settings.md lists them.`;

function misuse(message: string): void {
  console.error(`dosim: ${message} See dosim --help.`);
  process.exitCode = 2;
}

async function run([command = 'serve', ...args]: string[]): Promise<void> {
  if (command === 'store') {
    return (await import('./cli/store.js')).storeCommand(args, process.env);
  }
  if (command === 'plan') {
    return (await import('./cli/plan/command.js')).planCommand(args);
  }
  if (command === 'review') {
    return (await import('./cli/review/command.js')).reviewCommand(args);
  }
  const wantsHelp = [command, ...args].some((word) => word === '--help' || word === '-h');
  if (wantsHelp || command === 'help') return console.log(USAGE);
  if (command === '--version' || command === '-v') return console.log(VERSION);
  if (command === 'demo') return (await import('./cli/demo.js')).demo(args);
  if (command !== 'serve') return misuse(`${JSON.stringify(command)} is not a command.`);
  if (args.length > 0) return misuse('serve takes no arguments, only environment variables.');
  await (await import('./service/serve.js')).serve(process.env);
}

try {
  if (process.pid === 1)
    process.exitCode = await (await import('./cli/first-process.js')).runAsChild();
  else await run(process.argv.slice(2));
} catch (error) {
  const { SettingsError } = await import('./common/settings.js');
  if (!(error instanceof SettingsError)) throw error;
  console.error(`dosim: ${error.message}`);
  process.exit(1);
}
