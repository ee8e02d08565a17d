/** What the page's script is given. Rows are arrays, because a study has thousands of them. */

import type { Outcome } from '../../labels.js';

export interface SpacingKm {
  readonly coKm: number;
  readonly adj1Km: number;
  readonly adj2Km: number;
}

/** `khz` is 0 without an allotment. `closed` holds pairs: an index into `rules`, then a bit for each channel it closes. */
export type SiteRow = readonly [
  id: string,
  call: string,
  city: string,
  state: string,
  latDeg: number,
  lonDeg: number,
  rank: number,
  outcome: Outcome,
  khz: number,
  closed: readonly number[],
];

/** What a rule protects. `rule` indexes `rules` and `citation` `texts`. `khz` is 0 for a border or a zone. */
export type PartyRow = readonly [
  rule: number,
  citation: number,
  id: string,
  name: string,
  khz: number,
  latDeg?: number,
  lonDeg?: number,
];

/** All of a finding but its distance, so that many share it. It indexes `channelsKhz`, `parties` and `noteLists`. */
export type DemandRow = readonly [channel: number, party: number, notes: number, requiredM?: number];

/** Pairs: an index into `demands`, then the distance in metres. */
export type FindingList = readonly number[];

/** People inside the contour, those whom no other allotment serves, and the contour for {@link decodeRadii}. */
export type ReachRow = readonly [people: number, solePeople: number, contour: string];

/** An allotment has its id. A station has its name, and its place. */
export type InterfererRow = readonly [
  idOrName: string,
  khz: number,
  distanceKm: number,
  limitMvm: number,
  latDeg?: number,
  lonDeg?: number,
];

export interface SiteService {
  readonly day: ReachRow;
  readonly night: ReachRow;
  readonly limitMvm: number;
  readonly interferers: readonly InterfererRow[];
}

export interface ServiceData {
  readonly dayLevelMvm: number;
  readonly nightLevelMvm: number;
  readonly nightCaveat: string;
}

export interface SiteDetail {
  /** Why it has no channel, and what is in its way, as indexes into `texts`. */
  readonly why?: number;
  readonly lead?: number;
  /** On each channel, the one that decides comes first. */
  readonly obstacles: FindingList;
  readonly waived?: readonly (readonly [finding: FindingList, reason: string])[];
  readonly tightest?: FindingList;
  readonly notes?: readonly string[];
  /** See {@link decodeRadii}: `levelsMvm.length` contours, one after another. */
  readonly outlines?: string;
  readonly service?: SiteService;
}

export type TransmitterRow = readonly [label: string, khz: number, latDeg: number, lonDeg: number, abroad?: 1];

export interface PageData {
  readonly channelsKhz: readonly number[];
  readonly levelsMvm: readonly number[];
  /** Absent when the rule is switched off. */
  readonly allotmentSpacing?: SpacingKm;
  readonly stationSpacing?: SpacingKm;
  /** Absent, too, when stations abroad are spaced as the others are. */
  readonly foreignStationSpacing?: SpacingKm;
  /** Some zone sets a co-channel spacing of its own. */
  readonly zonedSpacing: boolean;
  readonly rules: readonly (readonly [name: string, meaning: string])[];
  readonly parties: readonly PartyRow[];
  readonly demands: readonly DemandRow[];
  readonly texts: readonly string[];
  readonly noteLists: readonly (readonly string[])[];
  readonly noteMeanings: readonly (readonly [note: string, meaning: string])[];
  /** By rank. */
  readonly sites: readonly SiteRow[];
  /** By index into `sites`. A very large study has them for some sites only. */
  readonly details: Readonly<Record<number, SiteDetail>>;
  /** By the state's name. */
  readonly postalCodes: Readonly<Record<string, string>>;
  readonly tis: readonly TransmitterRow[];
  readonly stations: readonly TransmitterRow[];
  readonly harmonics: readonly TransmitterRow[];
  readonly service?: ServiceData;
}

/** The rows of the table of margins, for the plan or for one channel. */
export const MARGINS_SHOWN = 15;

export function roundDeg(degrees: number): number {
  return Math.round(degrees * 1e4) / 1e4;
}

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** Two characters a radius, on a square-root scale: within 40 m at 5 km, and 350 m at 500 km. */
export function encodeRadii(radiiKm: ArrayLike<number>): string {
  const codes = new Array<number>(2 * radiiKm.length);
  for (let i = 0; i < radiiKm.length; i++) {
    const steps = Math.min(4095, Math.round(64 * Math.sqrt(radiiKm[i])));
    codes[2 * i] = DIGITS.charCodeAt(steps >> 6);
    codes[2 * i + 1] = DIGITS.charCodeAt(steps & 63);
  }
  return String.fromCharCode.apply(null, codes);
}

export function decodeRadii(text: string): number[] {
  return Array.from(
    { length: text.length / 2 },
    (_, i) => (DIGITS.indexOf(text[2 * i]) + DIGITS.indexOf(text[2 * i + 1]) / 64) ** 2,
  );
}
