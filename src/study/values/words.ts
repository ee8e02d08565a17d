import { refuse } from '../../common/problem-log.js';
import { bareName, quote } from '../../common/wording.js';

const LONGEST_BLANK = 'unknown'.length;

/** What people and databases put in a cell that has no value. */
export function isBlank(text: string): boolean {
  if (text === '') return true;
  return text.length <= LONGEST_BLANK && /^('?[-–—]+|n\/?a|n\.a\.|null|nan|none|unknown|\\N|\?)$/i.test(text);
}

/** `#N/A`, `#REF!`, `#NAME?` and their kin, in the languages that spreadsheets speak. */
export function isErrorValue(text: string): boolean {
  return /^#(N\/[ADB]|NV|N\.[AD]\.|DIV\/0!|[¡¿]?\p{Lu}+[!?]|GETTING_DATA)$/u.test(text);
}

export function parseYesNo(text: string): boolean {
  if (/^(y|yes|t|true|1(\.0+)?|x|✓|✔|on|s[ií]|oui|vrai|ja|wahr|verdadero)$/i.test(text)) return true;
  if (/^(n|no|f|false|0(\.0+)?|off|non|faux|nein|falsch|falso)$/i.test(text)) return false;
  return refuse({}, `${quote(text)} is neither yes nor no.`, 'Write yes or no.');
}

/** A lone F is "false" to some and "federal" to others. */
export function parseFederal(text: string): boolean {
  const word = bareName(text);
  if (word === 'f') refuse({}, `${quote(text)} could mean "federal" or "false".`, 'Write yes or no.');
  if (/^(non?)?fed(eral)?$/.test(word)) return word.startsWith('fed');
  return parseYesNo(text);
}

export function parseDirectional(text: string): boolean {
  const word = bareName(text);
  if (/^(d|directional|da[123du]?)$/.test(word)) return true;
  // DA-N is directional at night only, and the rules use the daytime pattern.
  if (/^(nondirectional|omni(directional)?|nd[a123dnu]?|dan)$/.test(word)) return false;
  return parseYesNo(text);
}

/** Whether a record with these hours describes daytime operation. */
export function parseDaytime(text: string): boolean {
  const word = bareName(text);
  if (/^(d|day|daytime|dayonly|dn|day(and)?night|u|unl|unlimited|fulltime|24h?)$/.test(word)) return true;
  if (/^(n|nig|night|nighttime|nightonly|c|ch|cri|critical|criticalhours)$/.test(word)) return false;
  // The low powers allowed before sunrise and after sunset, and Canada's restricted hours.
  if (/^(p|psr?a|pssa|presunrise|postsunset|r|(canadian)?restricted)$/.test(word)) return false;
  return refuse({}, `${quote(text)} is not a known period of operation.`, 'Write DAY, NIG, UNL or CRI.');
}
