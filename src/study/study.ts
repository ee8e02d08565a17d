/** A validated study. Plain data, so that it can be handed to workers as it is. */

import type { Diagnostic } from '../common/diagnostics.js';
import type { Point } from '../geo/sphere.js';
import type { AntennaArray } from '../groundwave/antenna.js';
import type { ConductivityLayer } from '../groundwave/conductivity-layer.js';
import type { Rules } from './rule-settings.js';
import type { ServiceSettings } from './service-settings.js';

export interface Candidate extends Point {
  readonly id: string;
  /** Call, city and state are empty when not given. */
  readonly call: string;
  readonly city: string;
  readonly state: string;
  /** The `rank` column, or else the 1-based place in the order that 47 CFR 73.30 gives. */
  readonly rank: number;
  readonly group?: number;
  readonly improvementFactor?: number;
  readonly stereo?: boolean;
  /** Zero or more; absent when not given. */
  readonly weight?: number;
  /** The channels it may take; absent for all. */
  readonly channelsKhz?: readonly number[];
  readonly pinKhz?: number;
  /** It must get a channel, whichever. */
  readonly required?: boolean;
  /** These three are for the public notice. The facility id is there when the table has one beside its own id. */
  readonly licensee?: string;
  readonly presentKhz?: number;
  readonly facilityId?: string;
}

/** A travelers information station that Annex N ¶2 protects. */
export interface Tis extends Point {
  readonly id: string;
  readonly name: string;
  readonly khz: number;
  /** Protected only because `federal` or `authorized` was blank. */
  readonly protectionAssumed: boolean;
}

/** One transmitter site of a licensed or permitted station. */
export interface Station extends Point {
  /** The `id` column or the FCC's facility id; the call sign when there is neither. */
  readonly id: string;
  readonly call: string;
  readonly khz: number;
  /** The site has a daytime or unlimited-hours record. The figures below are that record's. */
  readonly daytime: boolean;
  /** A daytime site on half an expanded-band frequency has at least one of these three. */
  readonly powerKw?: number;
  /** At 1 km, at full power. */
  readonly fieldMvm?: number;
  readonly array?: AntennaArray;
  readonly directional: boolean;
  /** Its record names a country other than the United States. */
  readonly foreign?: true;
}

/** Lifts one rule for one candidate. */
export interface Waiver {
  readonly id: string;
  /** A rule's name, a zone's name, or `tis` for all four TIS rules. */
  readonly rule: string;
  /** Only on this channel. Never set for `allotment-spacing`. */
  readonly khz?: number;
  /** Only towards the TIS or candidate with this id, or the station with this id or call sign. It names just one. */
  readonly protectedId?: string;
  readonly reason?: string;
}

/** Where people live: point `i` is at index `i` of each array. They lie in shared memory, and are never written to. */
export interface Population {
  readonly latDeg: Float64Array;
  readonly lonDeg: Float64Array;
  /** Whole numbers above zero. */
  readonly people: Float64Array;
}

export type InputRole =
  'settings' | 'candidates' | 'tis' | 'stations' | 'towers' | 'augmentations' | 'conductivity' | 'zone' | 'population';

/** One file that was read, and what became of its rows: `read` is `used` plus all of `leftOut`. */
export interface InputFile {
  readonly role: InputRole;
  /** Relative to the study's folder, with forward slashes. */
  readonly path: string;
  readonly sha256: string;
  readonly read: number;
  readonly used: number;
  /** Rows by the reason they were left out. */
  readonly leftOut: Readonly<Record<string, number>>;
}

export interface Study {
  /** `name` in study.json, or the folder's name. */
  readonly name: string;
  /** `notice` in study.json: a sentence that the outputs repeat, such as that the data are made up. */
  readonly notice?: string;
  /** Best rank first. */
  readonly candidates: readonly Candidate[];
  /** Only those that are protected. */
  readonly tis: readonly Tis[];
  /** Only those that a rule can use: on half a channel's frequency, or within 20 kHz of the band or in it. */
  readonly stations: readonly Station[];
  readonly conductivity: readonly ConductivityLayer[] | 'assumed';
  readonly rules: Rules;
  readonly waivers: readonly Waiver[];
  readonly population?: Population;
  /** Absent when the study has neither a population nor settings of its own for it. */
  readonly service?: ServiceSettings;
  /** Rules switched off for a what-if, sorted, with `tis` spelled out as its four rules. */
  readonly without: readonly string[];
  /** Settings that replace those of study.json, by dotted name. Absent when there are none. */
  readonly overrides?: Readonly<Record<string, string>>;
  readonly inputs: readonly InputFile[];
  readonly warnings: readonly Diagnostic[];
}

/** One row of a plan: a candidate and its channel. */
export interface PlanEntry {
  readonly id: string;
  readonly khz: number;
  /** The coordinates that the plan's own table gives. They are never stored with a plan. */
  readonly site?: Point;
  /** Why the table's coordinates cannot be read. It is an error only for a caller that needs them. */
  readonly siteError?: Diagnostic;
}

export interface OnAirStation extends Station {
  readonly classA: boolean;
}

/** A study's stations on any frequency, as a new TIS must meet them. */
export interface OnAir {
  /** Each daytime site. A station of the expanded band is Model I at any hour, so its night sites stand in for none. */
  readonly byDay: readonly OnAirStation[];
  /** The night sites of the US Class A stations; for one with no night record, its other sites. */
  readonly classAByNight: readonly OnAirStation[];
  /** False for a study that was not read from files: it has only the stations that a plan needs, and no classes. */
  readonly complete: boolean;
  readonly warnings: readonly Diagnostic[];
}
