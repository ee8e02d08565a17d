/** What a plan is worth to listeners: plain data, from which every output is written. */

import type { Point } from '../geo/sphere.js';

/** To be said wherever a night figure is shown. */
export const NIGHT_CAVEAT =
  'The night figures compare plans, and are no showing for an application: every interferer is taken as a Model I ' +
  'station, and stations on 1600 kHz and abroad are left out.';

/** The bits of {@link Service.served}. */
export const BY_DAY = 1;
export const BY_NIGHT = 2;

export interface NightInterferer extends Point {
  /** Another allotment of the plan, or a station already in the band. */
  readonly kind: 'allotment' | 'station';
  readonly id: string;
  readonly call: string;
  readonly khz: number;
  readonly distanceKm: number;
  /** The night limit that it would set alone. */
  readonly limitMvm: number;
}

export interface AllotmentService {
  readonly id: string;
  readonly khz: number;
  /** Inside its contour, whoever else serves them. */
  readonly dayPeople: number;
  readonly nightPeople: number;
  /** Those of them whom no other allotment of the plan serves. */
  readonly soleDayPeople: number;
  readonly soleNightPeople: number;
  /** Zero when nothing interferes. */
  readonly nightLimitMvm: number;
  /** Those that enter the night limit, strongest first. */
  readonly interferers: readonly NightInterferer[];
  /** The distance on each of evenly spaced radials, clockwise from north. */
  readonly dayContourKm: readonly number[];
  readonly nightContourKm: readonly number[];
}

export interface Service {
  /** Everyone in the study's population. */
  readonly allPeople: number;
  /** Each person once. */
  readonly dayPeople: number;
  readonly nightPeople: number;
  /** What choosing the channels added to `nightPeople`. Absent when they were not chosen. */
  readonly nightPeopleGained?: number;
  /** In the order of the plan's entries. */
  readonly allotments: readonly AllotmentService[];
  /** For each point of the population, BY_DAY and BY_NIGHT if it is served then. */
  readonly served: Uint8Array;
}
