/** Directional patterns in the horizontal plane: 47 CFR 73.150 and 73.152. */

import { RADIANS_PER_DEGREE, wrapLonDeg } from '../geo/sphere.js';

export interface Tower {
  readonly ratio: number;
  readonly phaseDeg: number;
  /** Electrical degrees from the reference point, or from the tower before when `fromPrevious` is set. */
  readonly spacingDeg: number;
  readonly orientationDeg: number;
  readonly fromPrevious?: boolean;
}

export interface Augmentation {
  readonly azimuthDeg: number;
  readonly spanDeg: number;
  readonly fieldMvm: number;
}

/** Two or more towers. */
export interface AntennaArray {
  readonly powerKw: number;
  /** Theoretical RMS at 1 km, at full power. */
  readonly rmsMvm: number;
  readonly qMvm?: number;
  readonly towers: readonly Tower[];
  readonly augmentations: readonly Augmentation[];
}

/** Field in mV/m at 1 km towards an azimuth. */
export type Pattern = (azimuthDeg: number) => number;

export interface ArrayPatterns {
  readonly theoretical: Pattern;
  readonly standard: Pattern;
  readonly augmented: Pattern;
}

/** The pattern is smooth and periodic, so equal steps give its RMS to rounding error. */
const RMS_STEPS = 720;

export function rmsMvm(pattern: Pattern): number {
  let sum = 0;
  for (let step = 0; step < RMS_STEPS; step++) sum += pattern((360 * step) / RMS_STEPS) ** 2;
  return Math.sqrt(sum / RMS_STEPS);
}

/** |Σ F·exp(j(S·cos(orientation − azimuth) + phase))|, 73.150(b)(1)(i) eq. 1 without its constant. */
function arrayFactor(towers: readonly Tower[]): Pattern {
  let northDeg = 0;
  let eastDeg = 0;
  const placed = towers.map((tower) => {
    const orientation = tower.orientationDeg * RADIANS_PER_DEGREE;
    northDeg = (tower.fromPrevious ? northDeg : 0) + tower.spacingDeg * Math.cos(orientation);
    eastDeg = (tower.fromPrevious ? eastDeg : 0) + tower.spacingDeg * Math.sin(orientation);
    return { ...tower, northDeg, eastDeg };
  });
  return (azimuthDeg) => {
    const azimuth = azimuthDeg * RADIANS_PER_DEGREE;
    let real = 0;
    let imaginary = 0;
    for (const tower of placed) {
      const phaseDeg = tower.northDeg * Math.cos(azimuth) + tower.eastDeg * Math.sin(azimuth) + tower.phaseDeg;
      real += tower.ratio * Math.cos(phaseDeg * RADIANS_PER_DEGREE);
      imaginary += tower.ratio * Math.sin(phaseDeg * RADIANS_PER_DEGREE);
    }
    return Math.hypot(real, imaginary);
  };
}

/** 73.152: each augmentation builds on the pattern that those before it left. */
function augment(pattern: Pattern, { azimuthDeg: centreDeg, spanDeg, fieldMvm }: Augmentation): Pattern {
  const addedSquare = fieldMvm ** 2 - pattern(centreDeg) ** 2;
  return (azimuthDeg) => {
    const offsetDeg = wrapLonDeg(azimuthDeg - centreDeg);
    const beforeMvm = pattern(azimuthDeg);
    if (Math.abs(offsetDeg) >= spanDeg / 2) return beforeMvm;
    return Math.sqrt(Math.max(0, beforeMvm ** 2 + addedSquare * Math.cos((Math.PI * offsetDeg) / spanDeg) ** 2));
  };
}

export function arrayPatterns(array: AntennaArray): ArrayPatterns {
  const factor = arrayFactor(array.towers);
  const k = array.rmsMvm / rmsMvm(factor);
  const rssMvm = k * Math.hypot(...array.towers.map((tower) => tower.ratio));
  const qMvm = array.qMvm ?? Math.max(0.025 * rssMvm, 10 * Math.sqrt(Math.max(array.powerKw, 1)));
  const theoretical: Pattern = (azimuthDeg) => k * factor(azimuthDeg);
  const standard: Pattern = (azimuthDeg) => 1.05 * Math.hypot(theoretical(azimuthDeg), qMvm);
  const augmented = array.augmentations.toSorted((a, b) => a.azimuthDeg - b.azimuthDeg).reduce(augment, standard);
  return { theoretical, standard, augmented };
}
