/** `allot contour`: one non-directional transmitter's groundwave contour. */

import { refuse } from '../common/problem-log.js';
import type { Point } from '../geo/sphere.js';
import { SEA_SIGMA_MSM } from '../groundwave/conductivity-layer.js';
import { Contour } from '../groundwave/contour.js';
import { type Ground, MappedGround, uniformGround } from '../groundwave/ground.js';
import { Radials } from '../groundwave/radials.js';
import { LEAST_SIGMA_MSM, readConductivity } from '../study/conductivity.js';
import { DEFAULT_RULES } from '../study/rule-settings.js';

export interface ContourRequest extends Point {
  readonly khz: number;
  /** At 1 km. */
  readonly fieldMvm: number;
  readonly levelMvm: number;
  /** The paths of conductivity maps, `assumed` for coastlines alone, or one conductivity in mS/m. */
  readonly ground: readonly string[] | 'assumed' | number;
}

export interface TracedContour {
  /** For each whole degree from north. */
  readonly radiiKm: readonly number[];
  readonly restsOnAssumedGround: boolean;
}

export const CONTOUR_RANGES = {
  latDeg: { least: -90, most: 90 },
  lonDeg: { least: -180, most: 180 },
  // The graphs of 47 CFR 73.184 serve 540 to 1700 kHz; 530 kHz, which TIS use, takes the lowest.
  khz: { least: 525, most: 1705 },
  fieldMvm: { least: 0.01, most: 100_000 },
  levelMvm: { least: 0.001, most: 10_000 },
  ground: { least: LEAST_SIGMA_MSM, most: SEA_SIGMA_MSM },
} as const;

function checked(name: keyof typeof CONTOUR_RANGES, value: number): number {
  const { least, most } = CONTOUR_RANGES[name];
  if (typeof value === 'number' && value >= least && value <= most) return value;
  return refuse({}, `The option ${name} cannot be ${value}.`, `Give a number from ${least} to ${most}.`);
}

async function groundOf({ ground }: ContourRequest): Promise<Ground> {
  if (ground !== 'assumed' && typeof ground !== 'object') return uniformGround(checked('ground', ground));
  const layers = ground === 'assumed' ? ground : await readConductivity(ground);
  return new MappedGround(layers, DEFAULT_RULES.assumedLandSigmaMsm);
}

/** Throws InputError. */
export async function contour(request: ContourRequest): Promise<TracedContour> {
  const { khz, fieldMvm, levelMvm } = request;
  for (const name of ['latDeg', 'lonDeg', 'khz', 'fieldMvm', 'levelMvm'] as const) checked(name, request[name]);
  const traced = new Contour(new Radials(await groundOf(request), request), khz, () => fieldMvm, levelMvm);
  return { radiiKm: traced.radiiKm(), restsOnAssumedGround: traced.restsOnAssumedGround() };
}
