// Bytes to text. What the file marks comes first; a code page is assumed only with a warning.
import { isUtf8 } from 'node:buffer';
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { askFor, refuse, refuseAt } from '../reading/advice.js';
import { checkFileLimit, occurrences } from '../reading/limits.js';
import type { Reading } from '../reading/reading.js';

const MARKS = { fffe0000: 'utf-32le', '0000feff': 'utf-32be', fffe: 'utf-16le', feff: 'utf-16be' };
const SAMPLE_BYTES = 64 * 1024;
const UTF8_LETTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

function isEncoding(name: string): boolean {
  return iconv.encodingExists(name) && !/base64|hex|^_/i.test(name);
}

/** UTF-16 without a mark shows by the zero half of each digit, separator and Latin letter. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 2000);
  const zeros = [0, 0];
  start.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (zeros[1] > start.length / 8 && zeros[0] < zeros[1] / 8) return 'utf-16le';
  return zeros[0] > start.length / 8 && zeros[1] < zeros[0] / 8 ? 'utf-16be' : undefined;
}

/** The code page that an XML file or its sender names. Senders claim Latin-1 and ASCII for Windows-1252. */
function declaredEncoding(bytes: Buffer, charset = ''): string | undefined {
  const inXml = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  const names = [/ascii|8859-1$|latin1/i.test(charset) ? '' : charset, inXml ?? ''];
  return names.find((name) => isEncoding(name) && !/utf/i.test(name))?.toLowerCase();
}

export function positionOf(text: string, index: number, unit = 'character'): string {
  const before = text.slice(0, index);
  const end = before.includes('\n') ? '\n' : '\r';
  return `row ${occurrences(before, end) + 1}, ${unit} ${before.length - before.lastIndexOf(end)}`;
}

/** Where a decoded text has its first character that could not be decoded. */
function faultIn(text: string): { position: string } {
  return { position: positionOf(text, text.indexOf('\uFFFD')) };
}

/** Tells Western text from other code pages and from damaged UTF-8. */
function legacyEncoding(bytes: Buffer, reading: Reading): string {
  const all = bytes.toString('latin1');
  const first = all.search(/[\x80-\xff]/);
  const sample = all.slice(first, first + SAMPLE_BYTES);
  const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const strays = count(sample.replace(UTF8_LETTER, ''), /[\x80-\xff]/g);
  if (count(sample, UTF8_LETTER) >= strays) throw refuse('stray_byte', faultIn(bytes.toString()));
  // In Western text, accented letters stand alone or in pairs among plain ones.
  const inRuns = (sample.match(/[\x80-\xff]{3,}/g) ?? []).join('').length;
  if (inRuns > count(sample, /[\x80-\xff]/g) / 4) {
    const guesses = chardet.analyse(bytes.subarray(first, first + SAMPLE_BYTES));
    const likely = guesses
      .map(({ name }) => name)
      .filter((name) => !/^(utf|ascii)/i.test(name) && iconv.encodingExists(name))
      .filter((name) => !iconv.decode(bytes, name).includes('\uFFFD'));
    const values = [...new Set([...likely.slice(0, 3), 'windows-1252'])];
    throw askFor('encoding', values, 'which_encoding', { position: positionOf(all, first) });
  }
  reading.warn('encoding_assumed');
  return 'windows-1252';
}

/** A file's text, with all its lines ended by \n, and its encoding. */
export function decode(bytes: Buffer, reading: Reading, charset?: string): [string, string] {
  const name = reading.options.encoding?.toLowerCase();
  if (name && !isEncoding(name)) throw refuseAt('/encoding', 'unknown_encoding', { name });
  const start = bytes.toString('hex', 0, 4);
  const marked = Object.entries(MARKS).find(([mark]) => start.startsWith(mark))?.[1];
  const unicode = marked ?? unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  const encoding =
    unicode ?? name ?? declaredEncoding(bytes, charset) ?? legacyEncoding(bytes, reading);
  const text = iconv.decode(bytes, encoding);
  if (encoding === name && !isUtf8(bytes) && text.includes('\uFFFD'))
    throw refuse('wrong_encoding', { encoding, ...faultIn(text) });
  checkFileLimit('rows', occurrences(text, '\r'));
  // Old DOS programs end a file with Ctrl-Z.
  const whole = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return [whole.replace(/\r\n?/g, '\n'), encoding];
}
