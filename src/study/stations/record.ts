import type { Point } from '../../geo/sphere.js';
import type { Place } from '../problem-log.js';
import { BAND_KHZ, CHANNEL_STEP_KHZ } from '../rule-settings.js';
import type { Tally } from '../source.js';

export interface StationName {
  /** Either may be empty. */
  readonly id: string;
  readonly call: string;
}

/** One line of a station file that a rule can use. */
export interface StationRecord extends StationName {
  readonly place: Place;
  readonly tally: Tally;
  readonly khz: number;
  readonly daytime: boolean;
  /** One row for both periods, so that `directional` may be true of the night alone. */
  readonly dayAndNight?: boolean;
  readonly site?: Point;
  /** The planner can mend a table of their own, but not a download from the FCC. */
  readonly siteRequired: boolean;
  readonly state: string;
  readonly country: string;
  readonly directional: boolean;
  readonly powerKw?: number;
  readonly fieldMvm?: number;
  readonly rmsMvm?: number;
  readonly qMvm?: number;
}

export interface StationFile {
  readonly records: StationRecord[];
  /** Of every row, used or not: towers and waivers may name any of them. */
  readonly names: () => StationName[];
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

/** The same for facility 15329 and for `AM15329`, as other tools write it, and for a data frame's `15329.0`. */
export function idKey(id: string): string {
  return id.toUpperCase().replace(/^(?:AM)?0*([1-9]\d*)(?:\.0)?$/, '$1');
}

/** Empty for the placeholders that many stations share. */
export function callKey(call: string): string {
  const key = call.toUpperCase().replace(/(?:[- ]AM| ?\(AM\))$/, '');
  return /^(-*|NEW|NONE|N\/A|TBA|TBD|XE|XENVA\d*|NUEV[AO])$/.test(key) ? '' : key;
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
