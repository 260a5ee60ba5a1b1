// JSON whose numbers stay text, since a number may be an id of more digits than a double holds.
import { refuse } from '../reading/advice.js';
import { checkFileLimit, makeRoom } from '../reading/limits.js';
import { positionOf } from './decode.js';
import { unsupported } from './other-formats.js';

/** Python writes NaN and Infinity, though JSON has neither. */
const NUMBER = /-?\d+(\.\d+)?([eE][+-]?\d+)?|NaN|-?Infinity/y;

/** Puts every number in quotes, and checks the limits on the way. */
function quoteNumbers(text: string): string {
  const pieces: string[] = [];
  let [copied, depth, values] = [0, 0, 0];
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') {
      for (i++; i < text.length && text[i] !== '"'; i++) if (text[i] === '\\') i++;
    } else if (character === '{' || character === '[') {
      checkFileLimit('levels of nesting', ++depth);
      makeRoom('lists or objects');
    } else if (character === '}' || character === ']') {
      depth--;
    } else if (character === ',') {
      checkFileLimit('tags or values', ++values);
    } else if (character > ' ' && character !== ':') {
      NUMBER.lastIndex = i;
      const number = NUMBER.exec(text)?.[0];
      if (number === undefined) continue;
      checkFileLimit('tags or values', pieces.push(`${text.slice(copied, i)}"${number}"`));
      copied = i + number.length;
      i = copied - 1;
    }
  }
  return pieces.join('') + text.slice(copied);
}

/** Says where the text stops being JSON, without quoting any of it. */
function damaged(text: string): Error {
  try {
    JSON.parse(text.replaceAll('NaN', '0.0'));
  } catch (error) {
    const index = /at position (\d+)/.exec(String(error))?.[1];
    if (index) return refuse('damaged_json', { position: positionOf(text, Number(index)) });
  }
  return refuse(/^\s*[[{]/.test(text) ? 'damaged_json' : 'fenced_json');
}

export function parseJson(text: string): unknown {
  const quoted = quoteNumbers(text);
  try {
    return JSON.parse(quoted);
  } catch {
    if (/^\{[^\n]*\}\n\{/.test(text)) throw unsupported('in JSON Lines format');
    throw damaged(text);
  }
}
