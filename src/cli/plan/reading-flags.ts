// The flags for reading a file, which are the import's options under other names, and how messages name flags.
import { Option, type Command } from 'commander';
import type { Shape } from '../../../schemas/common.js';
import { ImportOptions } from '../../../schemas/import.js';
import { USUAL_READING } from '../../campaign/work.js';
import type { Field, Reader } from '../../common/messages/reader.js';
import { isOption, MEANINGS, type OptionName } from '../../present/options.js';
import { anyNumber, each, wholeNumber } from './values.js';

type Described = Shape & { enum?: string[] };

export const IMPORT_OPTIONS = Object.entries(ImportOptions.properties).filter(([name]) =>
  isOption(name),
) as unknown as [OptionName, Described][];

function kebab(option: string): string {
  return option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function forShell(value: string): string {
  return /^[\w.,/:=+-]+$/.test(value) ? value : `'${value.replaceAll("'", String.raw`'\''`)}'`;
}

/** An import's option as it is typed. */
export function flagFor({ option, value }: { option: string; value?: string }): string {
  if (option === 'nodes') return '--people';
  if (option === 'showColumns') return value === undefined ? '--show' : `--show ${forShell(value)}`;
  const isSwitch = IMPORT_OPTIONS.some(([name, { type }]) => name === option && type === 'boolean');
  if (isSwitch) return `--${value === 'false' ? 'no-' : ''}${kebab(option)}`;
  return value === undefined ? `--${kebab(option)}` : `--${kebab(option)} ${forShell(value)}`;
}

const FIELD_FLAGS: Record<Field, string> = {
  rounds: '--rounds',
  invitesPerRound: '--invites',
  attendance: '--attendance',
};

/** Staff at a terminal, who change things with flags. */
export const COMMAND_READER: Reader = {
  isStaff: true,
  field: (field) => FIELD_FLAGS[field],
  option: (option, value) => flagFor({ option, value }),
};

/** What a flag of the import means: its value, or else each of the few that it can have. */
function helpFor(option: OptionName): string {
  const meaning = MEANINGS[option];
  if (typeof meaning === 'string') return meaning.replace(/ (of|below)$/, '$& n');
  const all = Object.entries(meaning).map(([value, text]) => `${value}: ${text}.`);
  return meaning.true ?? all.join(' ');
}

export function addImportOptions(command: Command): void {
  for (const [name, { type, enum: values }] of IMPORT_OPTIONS) {
    const usual = name in USUAL_READING ? ` (default: ${USUAL_READING[name]})` : '';
    const help = helpFor(name) + usual;
    const value =
      type === 'array'
        ? 'list'
        : type !== 'string'
          ? 'n'
          : /Column|Within/.test(name)
            ? 'column'
            : 'name';
    const option = new Option(`--${kebab(name)}${type === 'boolean' ? '' : ` <${value}>`}`, help);
    if (values) option.choices(values);
    if (type === 'array') option.argParser(each(String));
    if (type === 'number') option.argParser(anyNumber);
    if (type === 'integer') option.argParser(wholeNumber(0));
    command.addOption(option);
    if (type === 'boolean') command.addOption(new Option(`--no-${kebab(name)}`).hideHelp());
  }
  command.addOption(
    new Option('--undirected').implies({ directed: false }).conflicts('reverse').hideHelp(),
  );
}
