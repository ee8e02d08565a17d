/** Settings given by dotted name and as text, such as a scenario table's cells, in place of those of study.json. */

import { dirname, relative, sep } from 'node:path';
import { InputError } from '../../common/diagnostics.js';
import { ProblemLog, refuse } from '../../common/problem-log.js';
import { bareName, nearestName, quote } from '../../common/wording.js';
import { type Json, JsonDocument } from '../formats/json.js';
import type { JsonNode } from '../formats/json-node.js';
import { DEFAULT_RULES, EVERY_RULE_SETTING } from '../rule-settings.js';
import { DEFAULT_SERVICE } from '../service-settings.js';
import { type StudyFiles, Tally } from '../source.js';
import { parseDate } from '../values/date.js';
import { parseChannelKhz, parseChannelsKhz } from '../values/frequency.js';
import { parseNumber } from '../values/number.js';
import { parseYesNo } from '../values/words.js';
import { INPUT_KEYS, pathFrom } from './input-paths.js';
import type { SettingOverride } from './setting-override.js';

function leaves(value: unknown, name: string): [name: string, fallback: unknown][] {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return [[name, value]];
  return Object.entries(value).flatMap(([key, member]) => leaves(member, `${name}.${key}`));
}

/** Each default shows the type of its setting. */
const DEFAULTS: ReadonlyMap<string, unknown> = new Map([
  ...leaves(EVERY_RULE_SETTING, 'rules'),
  ...leaves(DEFAULT_SERVICE, 'service'),
  ...INPUT_KEYS.map((key): [string, unknown] => [key, []]),
  ['waivers', []],
  ['notice', ''],
]);

/** Every setting that can be overridden. */
export const SETTING_NAMES: readonly string[] = [...DEFAULTS.keys()];

const UNITS: readonly [name: RegExp, unit: RegExp][] = [
  [/Km$/, /km$/i],
  [/Mvm$/, /mv\/m$/i],
  [/Msm$/, /ms\/m$/i],
  [/Percent$/, /%$/],
  [/Deg$/, /(°|deg)$/i],
  [/Db$/, /db$/i],
];

/** `name` as study.json spells it, whatever its case and punctuation. */
export function settingNamed(name: string): string | undefined {
  const typed = bareName(name);
  return SETTING_NAMES.find((known) => bareName(known) === typed);
}

/** The same, but throws InputError when it is no setting. */
export function checkSettingName(name: string): string {
  const typed = bareName(name);
  const found = settingNamed(name);
  if (found) return found;
  const partial = SETTING_NAMES.filter((known) => typed.length > 3 && bareName(known).includes(typed));
  const meant = partial.length > 0 ? partial.slice(0, 3) : [nearestName(name, SETTING_NAMES) ?? []].flat();
  const cure =
    meant.length > 0
      ? `Did you mean ${meant.map((each) => `"${each}"`).join(' or ')}?`
      : 'Use its dotted name in study.json, such as rules.allotmentSpacing.coKm.';
  return refuse({}, `There is no setting named ${quote(name)}.`, cure);
}

/** What `Study.overrides` records, as overrides that load the same study again. */
export function overridesOf(recorded: Readonly<Record<string, string>> = {}): SettingOverride[] {
  return Object.entries(recorded).map(([name, text]) => ({ name, text, decimalMark: '.' }));
}

/** A position inside the text would not help to find the cell, so errors come without one. */
function parseJson(text: string): Json {
  const log = new ProblemLog();
  try {
    const { root } = new JsonDocument(
      { file: '', bytes: Buffer.from(text), tally: new Tally(), log, cureForSize: 'Shorten it.' },
      text,
    );
    log.throwIfErrors();
    return root;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map(({ message, cure }) => ({ message, cure })));
  }
}

function parseDay(text: string): string {
  const { earliest, latest } = parseDate(text);
  if (earliest !== latest) refuse({}, `${quote(text)} could be ${earliest} or ${latest}.`, 'Write it as YYYY-MM-DD.');
  return earliest;
}

/** Relative to the study's folder, as study.json would have them. */
function parsePaths({ text, place }: SettingOverride, folder: string): Json {
  const written = text.startsWith('[') ? parseJson(text) : text.split(';').map((path) => path.trim());
  const from = place?.file ? dirname(place.file) : folder;
  const moved = (path: Json): Json =>
    typeof path === 'string' && path !== '' && !/^assumed$/i.test(path)
      ? relative(folder, pathFrom(from, path)).split(sep).join('/')
      : path;
  return Array.isArray(written) ? written.map(moved) : written;
}

function parseValue(name: string, override: SettingOverride, folder: string): Json {
  const { text, decimalMark = 'unknown' } = override;
  const fallback = DEFAULTS.get(name);
  if (typeof fallback === 'boolean') return parseYesNo(text);
  if (typeof fallback === 'string') return name.endsWith('Date') ? parseDay(text) : text;
  if (typeof fallback === 'number') {
    const unit = UNITS.find(([pattern]) => pattern.test(name))?.[1];
    return name.endsWith('khz') ? parseChannelKhz(text) : parseNumber(text, decimalMark, unit);
  }
  if (/^(none|\[\s*\])$/i.test(text)) return [];
  if (INPUT_KEYS.some((key) => key === name)) return parsePaths(override, folder);
  return name.endsWith('Khz') ? (parseChannelsKhz(text) ?? [...DEFAULT_RULES.channelsKhz]) : parseJson(text);
}

function plain(value: Json): unknown {
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, member]) => [key, plain(member.value)]));
  return Array.isArray(value) ? value.map(plain) : value;
}

/** The values are checked later, by the readers of study.json. `recorded` has each in one spelling, by name. */
export function applyOverrides(
  own: JsonNode,
  overrides: readonly SettingOverride[],
  { folder, log }: StudyFiles,
): { settings: JsonNode; recorded: Record<string, string> } {
  let settings = own;
  const recorded = new Map<string, string>();
  for (const override of overrides) {
    const { place = {} } = override;
    const name = log.attemptAt(place, () => checkSettingName(override.name));
    if (name === undefined) continue;
    if (recorded.has(name)) log.error(place, `The setting ${name} is given twice.`, 'Keep only one.');
    const value = log.attemptAt(place, () => parseValue(name, { ...override, text: override.text.trim() }, folder));
    if (value === undefined) continue;
    settings = settings.with(name.split('.'), value, place);
    recorded.set(name, typeof value === 'string' ? value : JSON.stringify(plain(value)));
  }
  return { settings, recorded: Object.fromEntries([...recorded].sort()) };
}
