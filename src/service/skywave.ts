/** The night signal of one Model I station at the site of another: 47 CFR 73.190, 73.185 and 73.160. */

import { distanceKm, type Point, RADIANS_PER_DEGREE, unitVector } from '../geo/sphere.js';
import type { ServiceSettings, SkywaveSettings } from '../study/service-settings.js';

/** The formulas of 73.190 give the field for this radiation at 1 km. */
const REFERENCE_RADIATION_MVM = 100;
const MICROVOLTS_PER_MILLIVOLT = 1000;
const HALF_WAVE_DEG = 180;
const LOBE_PRECISION_DEG = 1e-6;

const sinDeg = (degrees: number): number => Math.sin(degrees * RADIANS_PER_DEGREE);
const cosDeg = (degrees: number): number => Math.cos(degrees * RADIANS_PER_DEGREE);
const tanDeg = (degrees: number): number => Math.tan(degrees * RADIANS_PER_DEGREE);

function midpoint(from: Point, to: Point): Point {
  const far = unitVector(to);
  const [x, y, z] = unitVector(from).map((near, axis) => near + far[axis]);
  return {
    latDeg: Math.atan2(z, Math.hypot(x, y)) / RADIANS_PER_DEGREE,
    lonDeg: Math.atan2(y, x) / RADIANS_PER_DEGREE,
  };
}

/** The size of M = asin(sin a · sin 78.5 + cos a · cos 78.5 · cos(69 + b)), capped at 60 (73.190). */
export function geomagneticLatDeg(settings: SkywaveSettings, { latDeg, lonDeg }: Point): number {
  const { poleLatDeg, poleLonDeg, highestLatDeg } = settings;
  const sine = sinDeg(latDeg) * sinDeg(poleLatDeg) + cosDeg(latDeg) * cosDeg(poleLatDeg) * cosDeg(lonDeg - poleLonDeg);
  return Math.min(highestLatDeg, Math.asin(Math.min(1, Math.abs(sine))) / RADIANS_PER_DEGREE);
}

/** F(50) = 97.5 − 20·log10 D − (2π + 4.95·tan² M)·√(D/1000), in dB over 1 µV/m, where D = √(200² + d²) (73.190). */
function medianFieldDb(settings: SkywaveSettings, pathKm: number, magneticLatDeg: number): number {
  const slantKm = Math.hypot(settings.slantHeightKm, pathKm);
  const lossDb = settings.lossDb + settings.latitudeLossDb * tanDeg(magneticLatDeg) ** 2;
  return settings.baseDb - 20 * Math.log10(slantKm) - lossDb * Math.sqrt(slantKm / 1000);
}

/** F(10) − F(50): 6 dB where M is under 40, else 0.2·M − 2 (73.190). */
export function tenPercentRiseDb(settings: SkywaveSettings, magneticLatDeg: number): number {
  const pastKneeDeg = Math.max(0, magneticLatDeg - settings.tenPercentKneeLatDeg);
  return settings.tenPercentDb + settings.tenPercentPerDegreeDb * pastKneeDeg;
}

/** The bounds θ = atan(k·cot(d/444.54)) − d/444.54, each at least 0, for a k of 0.00565 and of 0.00938 (73.190). */
export function departureAnglesDeg(settings: SkywaveSettings, pathKm: number): [lower: number, upper: number] {
  const arcDeg = pathKm / settings.departureScaleKm;
  const angleDeg = (factor: number): number =>
    Math.max(0, Math.atan2(factor, tanDeg(arcDeg)) / RADIANS_PER_DEGREE - arcDeg);
  const [a, b] = [angleDeg(settings.departureFactor), angleDeg(settings.upperDepartureFactor)];
  return a <= b ? [a, b] : [b, a];
}

/** f(θ) = (cos(G·sin θ) − cos G) / ((1 − cos G)·cos θ), for a tower of G electrical degrees (73.160). */
export function verticalFactor(towerHeightDeg: number, angleDeg: number): number {
  // Straight up the formula is 0/0, and a tower radiates nothing.
  if (angleDeg >= 90) return 0;
  const cosHeight = cosDeg(towerHeightDeg);
  return Math.abs((cosDeg(towerHeightDeg * sinDeg(angleDeg)) - cosHeight) / ((1 - cosHeight) * cosDeg(angleDeg)));
}

const highLobesDeg = new Map<number, number>();

/** A tower over half a wave has a null where G·sin θ = 360 − G, and one lobe above it. This is that lobe's peak. */
function highLobeDeg(towerHeightDeg: number): number {
  const known = highLobesDeg.get(towerHeightDeg);
  if (known !== undefined) return known;
  let [low, high] = [Math.asin(360 / towerHeightDeg - 1) / RADIANS_PER_DEGREE, 90];
  while (high - low > LOBE_PRECISION_DEG) {
    const third = (high - low) / 3;
    if (verticalFactor(towerHeightDeg, low + third) < verticalFactor(towerHeightDeg, high - third)) low += third;
    else high -= third;
  }
  highLobesDeg.set(towerHeightDeg, low);
  return low;
}

/** The largest f(θ) between the two angles of departure (73.185(c)). */
export function largestVerticalFactor(settings: SkywaveSettings, towerHeightDeg: number, pathKm: number): number {
  const [lowerDeg, upperDeg] = departureAnglesDeg(settings, pathKm);
  const atLower = verticalFactor(towerHeightDeg, lowerDeg);
  // Up to half a wave, the radiation only falls as the angle rises.
  if (towerHeightDeg <= HALF_WAVE_DEG) return atLower;
  const nearestLobeDeg = Math.min(upperDeg, Math.max(lowerDeg, highLobeDeg(towerHeightDeg)));
  return Math.max(atLower, verticalFactor(towerHeightDeg, nearestLobeDeg));
}

function fieldMvm(fieldDb: number, radiationMvm: number): number {
  return ((10 ** (fieldDb / 20) / MICROVOLTS_PER_MILLIVOLT) * radiationMvm) / REFERENCE_RADIATION_MVM;
}

/** The field that is passed half of the time, when `radiationMvm` leaves at the angle of departure (73.190). */
export function medianFieldMvm(
  settings: SkywaveSettings,
  pathKm: number,
  magneticLatDeg: number,
  radiationMvm: number,
): number {
  return fieldMvm(medianFieldDb(settings, pathKm, magneticLatDeg), radiationMvm);
}

/** The field that is passed a tenth of the time (73.185). */
export function tenPercentFieldMvm(settings: SkywaveSettings, from: Point, to: Point, radiationMvm: number): number {
  const magneticLatDeg = geomagneticLatDeg(settings, midpoint(from, to));
  const medianDb = medianFieldDb(settings, distanceKm(from, to), magneticLatDeg);
  return fieldMvm(medianDb + tenPercentRiseDb(settings, magneticLatDeg), radiationMvm);
}

/** The 10 % field of Model I. It is the same both ways along a path, and on every channel. */
export function interferingFieldMvm(settings: ServiceSettings, from: Point, to: Point): number {
  const factor = largestVerticalFactor(settings.skywave, settings.towerHeightDeg, distanceKm(from, to));
  return tenPercentFieldMvm(settings.skywave, from, to, settings.nightFieldMvm * factor);
}
