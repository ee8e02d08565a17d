import type { Place } from '../../common/problem-log.js';
import { bareName } from '../../common/wording.js';
import type { Point } from '../../geo/sphere.js';
import type { AntennaArray } from '../../groundwave/antenna.js';
import { BAND_KHZ, CHANNEL_STEP_KHZ } from '../rule-settings.js';
import type { Tally } from '../source.js';
import { isBlank } from '../values/words.js';

export interface StationName {
  /** Either may be empty. */
  readonly id: string;
  readonly call: string;
}

export type Standing = 'licence' | 'permit' | 'application';

/** One record of a station file, on any frequency. */
export interface Listing extends StationName {
  readonly place: Place;
  readonly khz: number;
  readonly daytime: boolean;
  readonly standing: Standing;
  readonly site?: Point;
  readonly city: string;
  readonly state: string;
  readonly licensee?: string;
}

/** A record that a rule can use. */
export interface StationRecord extends Listing {
  readonly tally: Tally;
  /** One row for both periods, so that `directional` may be true of the night alone. */
  readonly dayAndNight?: boolean;
  /** It is in a download from the FCC, which the planner cannot mend as they can a table of their own. */
  readonly downloaded: boolean;
  readonly country: string;
  readonly classA: boolean;
  readonly directional: boolean;
  readonly powerKw?: number;
  readonly fieldMvm?: number;
  readonly rmsMvm?: number;
  readonly qMvm?: number;
  /** Only a detail page has it. */
  readonly antenna?: Pick<AntennaArray, 'towers' | 'augmentations'>;
}

export interface StationFile {
  readonly records: StationRecord[];
  /** The licences and permits, by day and by night, on frequencies of the caller's choice. It may log their faults. */
  readonly recordsOn: (isWanted: (khz: number) => boolean) => StationRecord[];
  /** Of every row, used or not: towers and waivers may name any of them. */
  readonly names: () => StationName[];
  /** Reading a record in full is slow, and may log its faults. */
  readonly listings: (isWanted: (name: StationName) => boolean) => Listing[];
}

const SECOND_ADJACENT_KHZ = 2 * CHANNEL_STEP_KHZ;

/** Annex N ¶4. */
export function isHalfAChannel(khz: number): boolean {
  return BAND_KHZ.includes(2 * khz);
}

/** Annex N ¶5, and the stations already in the band. */
export function isInOrBesideBand(khz: number): boolean {
  return khz >= BAND_KHZ[0] - SECOND_ADJACENT_KHZ && khz <= BAND_KHZ[BAND_KHZ.length - 1] + SECOND_ADJACENT_KHZ;
}

export const LEFT_OUT = {
  frequency: 'on a frequency that no rule uses',
  application: 'an application',
  night: 'a night or critical-hours record on 810-850 kHz',
  noSite: 'no coordinates',
  merged: 'another record of the same station and site',
} as const;

export function isOnUsedFrequency(khz: number): boolean {
  return isHalfAChannel(khz) || isInOrBesideBand(khz);
}

/** Undefined when a rule can use the record. */
export function reasonUnused({
  khz,
  standing,
  daytime,
}: Pick<Listing, 'khz' | 'standing' | 'daytime'>): string | undefined {
  if (!isOnUsedFrequency(khz)) return LEFT_OUT.frequency;
  if (standing === 'application') return LEFT_OUT.application;
  return isHalfAChannel(khz) && !daytime ? LEFT_OUT.night : undefined;
}

const STANDINGS: readonly [RegExp, Standing][] = [
  [/^(|l|lic|licen[cs]ed?)$/, 'licence'],
  [/^(c|cp|cpmod|mod|permit|constructionpermit)$/, 'permit'],
  [/^(a|app|appl|application|applied)$/, 'application'],
];

export function knownStanding(status: string): Standing | undefined {
  const word = bareName(status);
  return STANDINGS.find(([pattern]) => pattern.test(word))?.[1];
}

/** A record of an unknown status is protected, but is not taken for a licence. */
export function standingOf(status: string): Standing {
  return knownStanding(status) ?? 'permit';
}

const COUNTRY_CODES: ReadonlyMap<string, string> = new Map([
  ['usa', 'US'],
  ['unitedstates', 'US'],
  ['unitedstatesofamerica', 'US'],
  ['puertorico', 'PR'],
  ['usvirginislands', 'VI'],
  ['can', 'CA'],
  ['canada', 'CA'],
  ['mex', 'MX'],
  ['mexico', 'MX'],
  ['méxico', 'MX'],
]);

export function countryCode(country: string): string {
  if (isBlank(country)) return '';
  return COUNTRY_CODES.get(bareName(country)) ?? bareName(country).toUpperCase();
}

/** The same for facility 15329 and for `AM15329`, as other tools write it, and for a data frame's `15329.0`. */
export function idKey(id: string): string {
  return id.toUpperCase().replace(/^(?:AM)?0*([1-9]\d*)(?:\.0)?$/, '$1');
}

/** Empty for the placeholders that many stations share. */
export function callKey(call: string): string {
  const key = call.toUpperCase().replace(/(?:[- ]AM| ?\(AM\))$/, '');
  return /^(-*|NEW|NONE|N\/A|TBA|TBD|XE|XENVA\d*|NUEV[AO])$/.test(key) ? '' : key;
}

export function nameKeys({ id, call }: StationName): string[] {
  return [idKey(callKey(id) || id), idKey(callKey(call))].filter(Boolean);
}

/** Whether these are all names of one station. One that has no id of its own goes by its call sign. */
export function areOneStation(names: readonly StationName[]): boolean {
  const ids = new Set(names.flatMap(({ id, call }) => (id === '' || id === call ? [] : idKey(id))));
  if (ids.size > 1) return false;
  const calls = new Set(names.filter(({ id }) => ids.has(idKey(id))).map(({ call }) => callKey(call)));
  return ids.size === 0 || names.every(({ id, call }) => ids.has(idKey(id)) || calls.has(callKey(call)));
}

export function labelOf({ id, call }: StationName): string {
  return callKey(call) ? call : id || call;
}
