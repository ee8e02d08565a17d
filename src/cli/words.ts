/** Mends what yargs would misread in silence: the words after `--`, negated flags, and switches with a value. */

import type { Options } from 'yargs';
import { refuse } from '../common/problem-log.js';

/** No argument can hold it, so it marks one that must be taken as it stands. */
const LITERAL = '\0';

const SWITCH_VALUES = new Map([
  ...['true', 'yes', 'y', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'n', 'off', '0'].map((word) => [word, false] as const),
]);

/** yargs fills no positional argument from the words after `--`, so they are marked and put in its place. */
export function markLiterals(words: readonly string[]): string[] {
  const end = words.indexOf('--');
  if (end < 0) return [...words];
  if (end === 0) return markLiterals(words.slice(1));
  return [...words.slice(0, end), ...words.slice(end + 1).map((word) => LITERAL + word)];
}

export function unmarked(text: string): string {
  return text.replaceAll(LITERAL, '');
}

/** yargs takes any value but `true` for false. The last mention decides. */
function switchValue(name: string, parsed: unknown, words: readonly string[]): unknown {
  let value = parsed;
  for (const word of words) {
    if (word === `--${name}` || word === `--no-${name}`) value = parsed;
    if (!word.startsWith(`--${name}=`)) continue;
    value =
      SWITCH_VALUES.get(word.slice(name.length + 3).toLowerCase()) ??
      refuse({}, `${word} is neither yes nor no.`, `Write --${name} alone, or leave it out.`);
  }
  return value;
}

/** A flag's value as its command may trust it: of the declared type, given once, and not empty. */
export function flagValue(name: string, flag: Options, parsed: unknown, words: readonly string[]): unknown {
  if (flag.type === 'boolean') return switchValue(name, parsed, words);
  if (!flag.array && Array.isArray(parsed)) refuse({}, `--${name} is given more than once.`, 'Keep one.');
  for (const value of parsed === undefined ? [] : [parsed].flat()) {
    if (value === false) refuse({}, `There is no --no-${name}.`, `Give --${name} a value, or leave it out.`);
    if (value === '' || String(value).startsWith(LITERAL)) refuse({}, `--${name} is empty.`, 'Give it a value.');
  }
  return parsed;
}

/** Empty when it is not given. One that is given empty, as by a shell variable that is not set, is refused. */
export function positionalValue(name: string, parsed: unknown, words: readonly string[]): string {
  if (parsed === undefined) return '';
  // yargs also takes a positional argument as a flag, and drops that flag when both are given.
  const asFlag = words.filter((word) => new RegExp(`^--(no-)?${name}(=|$)`).test(word));
  const value = typeof parsed === 'string' ? unmarked(parsed) : '';
  const flagHolds = (word: string): boolean =>
    word === `--${name}=${value}` || (word === `--${name}` && words[words.indexOf(word) + 1] === value);
  if (!asFlag.every(flagHolds)) refuse({}, `Unknown argument: ${asFlag[0]}.`, `Give the ${name} once, with no flag.`);
  return value || refuse({}, `The ${name} argument has no name.`, 'Name one. See `allot --help`.');
}
