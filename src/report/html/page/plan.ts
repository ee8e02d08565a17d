/** The plan, unpacked from the page's data. */

import type { Point } from '../../../geo/sphere.js';
import { isPromise, type Outcome } from '../../labels.js';
import { decodeRadii, type FindingList, type PageData, type TransmitterRow } from '../common/data.js';
import { find } from './dom.js';

export const data: PageData = JSON.parse(find('#plan-data').textContent ?? '');

export interface Site extends Point {
  readonly index: number;
  readonly id: string;
  readonly call: string;
  readonly city: string;
  readonly state: string;
  readonly rank: number;
  readonly outcome: Outcome;
  /** 0 without an allotment. */
  readonly khz: number;
  readonly closed: readonly number[];
}

export interface Transmitter extends Point {
  readonly label: string;
  readonly khz: number;
  readonly abroad: boolean;
}

export interface Finding {
  readonly khz: number;
  readonly rule: string;
  readonly citation: string;
  readonly protectedId: string;
  readonly protectedName: string;
  readonly protectedKhz?: number;
  readonly point?: Point;
  readonly notes: readonly string[];
  readonly distanceKm?: number;
  readonly requiredKm?: number;
}

export const SPACING_RULE = 'allotment-spacing';

export const ruleMeanings: ReadonlyMap<string, string> = new Map(data.rules);

export const sites: readonly Site[] = data.sites.map(
  ([id, call, city, state, latDeg, lonDeg, rank, outcome, khz, closed], index) => {
    return { index, id, call, city, state, latDeg, lonDeg, rank, outcome, khz, closed };
  },
);

export const sitesById: ReadonlyMap<string, Site> = new Map(sites.map((site) => [site.id, site]));

export const allotments: readonly Site[] = sites.filter(({ khz }) => khz).sort((a, b) => a.khz - b.khz);

function transmitters(rows: readonly TransmitterRow[]): readonly Transmitter[] {
  return rows.map(([label, khz, latDeg, lonDeg, abroad]) => ({ label, khz, latDeg, lonDeg, abroad: abroad === 1 }));
}

export const tis = transmitters(data.tis);
export const stations = transmitters(data.stations);
export const harmonics = transmitters(data.harmonics);

export function unpack(list: FindingList = []): Finding[] {
  return Array.from({ length: list.length / 2 }, (_, i) => {
    const [channel, party, notes, requiredM] = data.demands[list[2 * i]];
    const [rule, citation, protectedId, protectedName, khz, latDeg, lonDeg] = data.parties[party];
    return {
      khz: data.channelsKhz[channel],
      rule: data.rules[rule][0],
      citation: data.texts[citation],
      protectedId,
      protectedName,
      protectedKhz: khz || undefined,
      point: latDeg === undefined || lonDeg === undefined ? undefined : { latDeg, lonDeg },
      notes: data.noteLists[notes],
      ...(requiredM !== undefined && { distanceKm: list[2 * i + 1] / 1000, requiredKm: requiredM / 1000 }),
    };
  });
}

/** The rules that close `khz` to the site, or that close any channel. */
export function closingRules({ closed }: Site, khz?: number): string[] {
  const wanted = khz ? 1 << data.channelsKhz.indexOf(khz) : -1;
  const rules: string[] = [];
  for (let at = 0; at < closed.length; at += 2) if (closed[at + 1] & wanted) rules.push(data.rules[closed[at]][0]);
  return rules;
}

/** Which of `pinned`, `guaranteed` and `required` it is. Empty when it is none. */
export function promisesOf({ index }: Site): string {
  return (data.details[index]?.notes ?? []).filter(isPromise).join(', ');
}

/** How many channels the rules leave open, other allotments aside. */
export function openChannelCount({ closed }: Site): number {
  let mask = 0;
  for (let at = 0; at < closed.length; at += 2) if (data.rules[closed[at]][0] !== SPACING_RULE) mask |= closed[at + 1];
  return data.channelsKhz.filter((_, channel) => !((mask >> channel) & 1)).length;
}

/** Radii clockwise from north, for each of `data.levelsMvm`. Empty when the report has none for the site. */
export function contoursKm({ index }: Site): number[][] {
  const outlines = data.details[index]?.outlines;
  if (!outlines) return [];
  const radiiKm = decodeRadii(outlines);
  const radials = radiiKm.length / data.levelsMvm.length;
  return data.levelsMvm.map((_, level) => radiiKm.slice(level * radials, (level + 1) * radials));
}
