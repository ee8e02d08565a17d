/** Every figure of the rules, with its default. docs/rules.md says how well each is known. */

import type { BorderName } from '../geo/atlas.js';
import type { Polygon } from '../geo/polygon.js';

export const CHANNEL_STEP_KHZ = 10;
export const BAND_KHZ: readonly number[] = [1610, 1620, 1630, 1640, 1650, 1660, 1670, 1680, 1690, 1700];

/** 47 CFR 90.242(a): 530 to 1700 kHz. */
export const TIS_BAND_KHZ: readonly number[] = Array.from({ length: 118 }, (_, i) => 530 + CHANNEL_STEP_KHZ * i);
export const TIS_BAND_CURE = 'Channels run from 530 to 1700 kHz, in steps of 10.';

export function isAboveStandardBand(khz: number): boolean {
  return khz > BAND_KHZ[0] - CHANNEL_STEP_KHZ / 2;
}

export const TIS_RULES = ['tis-co', 'tis-adj1', 'tis-adj2', 'tis-adj3'] as const;

/** The rules that protect existing stations. */
export const STATION_RULES: readonly string[] = ['harmonic', 'station-spacing'];

/** The rules that can be switched off or waived. The name of a custom zone is a rule name too. */
export const BUILT_IN_RULES: readonly string[] = [
  ...TIS_RULES,
  ...STATION_RULES,
  'canada',
  'mexico',
  'region2',
  'allotment-spacing',
];

/** How far from a site open ground may be sought. */
export const FARTHEST_SEARCH_KM = 500;

export interface Spacing {
  readonly coKm: number;
  readonly adj1Km: number;
  readonly adj2Km: number;
}

/** A TIS must be at least `bufferKm` beyond the candidate's `levelMvm` contour. */
export interface TisTest {
  readonly levelMvm: number;
  readonly bufferKm: number;
}

export type ZoneShape =
  { readonly border: BorderName; readonly withinKm: number } | { readonly polygons: readonly Polygon[] };

/** A planner's own zone. Its name is the rule named in the outputs. */
export type Zone = ZoneShape & {
  readonly name: string;
  /** Absent: the zone restricts no channel. */
  readonly allowedKhz?: readonly number[];
  /** Co-channel spacing for a pair of sites that are both inside the zone. */
  readonly coChannelKm?: number;
  /** Carried by every allotment inside the zone. */
  readonly note?: string;
};

export interface Rules {
  /** The channels to plan: all or part of {@link BAND_KHZ}. */
  readonly channelsKhz: readonly number[];
  /** Model I, daytime, at 1 km (¶3a). */
  readonly candidateFieldMvm: number;
  readonly protectIncumbents: boolean;
  /** Land that no conductivity file draws. */
  readonly assumedLandSigmaMsm: number;
  /** How far `explain` may move a site. */
  readonly siteToleranceKm: number;
  readonly stereoMarginPercent: number;
  readonly tis: {
    readonly khz: number;
    /** YYYY-MM-DD (¶2). */
    readonly cutoffDate: string;
    readonly co: TisTest;
    readonly adj1: TisTest;
    readonly adj2: TisTest;
    readonly adj3: TisTest;
  };
  readonly harmonic: {
    readonly candidateLevelMvm: number;
    readonly stationLevelMvm: number;
    /** At 1 km for 1 kW, for a station whose field is not given. */
    readonly estimatedFieldMvm: number;
  };
  readonly stationSpacing: Spacing;
  /** For stations abroad. Absent: as `stationSpacing`. */
  readonly foreignStationSpacing?: Spacing;
  readonly allotmentSpacing: Spacing;
  readonly canada: {
    readonly withinKm: number;
    readonly allowedKhz: readonly number[];
    readonly noNoticeKhz: readonly number[];
  };
  readonly mexico: { readonly withinKm: number; readonly allowedKhz: readonly number[] };
  readonly region2: {
    readonly southFloridaLatDeg: number;
    readonly southFloridaKhz: readonly number[];
    readonly puertoRicoKhz: readonly number[];
    readonly virginIslandsKhz: readonly number[];
  };
  readonly zones: readonly Zone[];
  /** What 47 CFR 90.242 asks of a new TIS, beyond the four tests under `tis`. No plan depends on it. */
  readonly newTis: {
    /** Replaces the level of `tis.co` and `tis.adj1` for a Class A station. */
    readonly classALevelMvm: number;
    /** A Class A station's 50 % skywave contour. */
    readonly skywaveLevelMvm: number;
    /** From another licensee's TIS on the channel, when neither, one or both of the two radiate from a cable. */
    readonly spacingKm: number;
    readonly oneCableKm: number;
    readonly bothCablesKm: number;
  };
  /** What 47 CFR 73.24(i) asks a new station to cover of its community. No plan depends on it. */
  readonly community: {
    readonly dayLevelMvm: number;
    /** Or the night limit, if that is higher. */
    readonly nightLevelMvm: number;
    readonly nightAreaPercent: number;
  };
}

export const DEFAULT_RULES: Rules = {
  channelsKhz: BAND_KHZ,
  candidateFieldMvm: 971,
  protectIncumbents: true,
  assumedLandSigmaMsm: 4,
  siteToleranceKm: 20,
  stereoMarginPercent: 10,
  tis: {
    khz: 1610,
    cutoffDate: '1994-08-04',
    co: { levelMvm: 0.5, bufferKm: 130 },
    adj1: { levelMvm: 0.5, bufferKm: 15 },
    adj2: { levelMvm: 5, bufferKm: 0 },
    adj3: { levelMvm: 25, bufferKm: 0 },
  },
  harmonic: { candidateLevelMvm: 0.5, stationLevelMvm: 0.5, estimatedFieldMvm: 307 },
  stationSpacing: { coKm: 800, adj1Km: 200, adj2Km: 53 },
  allotmentSpacing: { coKm: 800, adj1Km: 200, adj2Km: 53 },
  canada: { withinKm: 500, allowedKhz: [1620, 1640, 1660, 1680, 1700], noNoticeKhz: [1680] },
  mexico: { withinKm: 450, allowedKhz: BAND_KHZ },
  region2: {
    southFloridaLatDeg: 27,
    southFloridaKhz: [1660, 1700],
    puertoRicoKhz: [1660],
    virginIslandsKhz: [1620, 1690],
  },
  zones: [],
  newTis: { classALevelMvm: 0.1, skywaveLevelMvm: 0.5, spacingKm: 15, oneCableKm: 7.5, bothCablesKm: 0.5 },
  community: { dayLevelMvm: 5, nightLevelMvm: 5, nightAreaPercent: 50 },
};

/** The defaults with every setting spelled out, those that follow another too. */
export const EVERY_RULE_SETTING: Required<Rules> = {
  ...DEFAULT_RULES,
  foreignStationSpacing: DEFAULT_RULES.stationSpacing,
};
