// Reads what a command prints for --help, so that the reference says just what the command does.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const CLI = fileURLToPath(import.meta.resolve('#src/cli.js'));

/** A term starts a line, after two spaces at most, and two or more spaces part it from its meaning. */
const ROW = /^ {0,2}(\S.*?)(?: {2,}(.*))?$/;

const escaped = (text) =>
  text.replace(/(?:dosim \w+ )?--[a-z-]+(?: [A-Z]{2,})?|\{.*?\}|docs\/\S+\.md/g, '`$&`');

function sentence(text = '') {
  if (text === '') return '';
  const capital = /^\w+:/.test(text) ? text : text[0].toUpperCase() + text.slice(1);
  return escaped(capital).replace(/[^.]$/, '$&.');
}

function partsOf(paragraph) {
  if (paragraph.startsWith('Usage: ')) return [`\`${paragraph.slice('Usage: '.length)}\``];
  const [, heading, body] = /^(?:(.*):\n)?([^]*)$/.exec(paragraph);
  // The examples name files that a reader does not have. docs/command.md has some that run.
  if (heading === 'Examples') return [];
  if (!/\S {2,}\S|^ {2}-/m.test(body)) return [escaped(paragraph.replaceAll('\n', ' '))];
  let subcommand = '';
  const entries = body
    .replace(/\n {3,}/g, '  ')
    .split('\n')
    .map((line) => {
      const [, term, meaning] = ROW.exec(line);
      // A flag that is indented under a subcommand belongs to it.
      const isIndented = line.startsWith(' ');
      if (!isIndented) subcommand = `${term} `;
      const name = isIndented ? subcommand + term : term;
      return { name, description: sentence(meaning?.replace(/ +/g, ' ')) };
    });
  return heading ? [`### ${heading}`, entries] : [entries];
}

/** The help of a command, such as `dosim plan`, as parts of a page. */
export async function helpOf(command) {
  const words = command.split(' ').slice(1);
  const { stdout } = await promisify(execFile)(process.execPath, [CLI, ...words, '--help']);
  return [`## ${command}`, ...stdout.trim().split('\n\n').flatMap(partsOf)];
}
