/** The night signal of one Model I station at the site of another: 47 CFR 73.190, 73.185 and 73.160. */

import { distanceKm, type Point, RADIANS_PER_DEGREE, unitVector } from '../geo/sphere.js';
import type { ServiceSettings, SkywaveSettings } from '../study/service-settings.js';

/** The formulas of 73.190 give the field for this radiation at 1 km. */
const REFERENCE_RADIATION_MVM = 100;
const MICROVOLTS_PER_MILLIVOLT = 1000;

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
export function medianFieldDb(settings: SkywaveSettings, pathKm: number, magneticLatDeg: number): number {
  const slantKm = Math.hypot(settings.slantHeightKm, pathKm);
  const lossDb = settings.lossDb + settings.latitudeLossDb * tanDeg(magneticLatDeg) ** 2;
  return settings.baseDb - 20 * Math.log10(slantKm) - lossDb * Math.sqrt(slantKm / 1000);
}

/** F(10) − F(50): 6 dB where M is under 40, else 0.2·M − 2 (73.190). */
export function tenPercentRiseDb(settings: SkywaveSettings, magneticLatDeg: number): number {
  const pastKneeDeg = Math.max(0, magneticLatDeg - settings.tenPercentKneeLatDeg);
  return settings.tenPercentDb + settings.tenPercentPerDegreeDb * pastKneeDeg;
}

/** The lower bound, θ = atan(0.00565·cot(d/444.54)) − d/444.54, and at least 0 (73.190). */
export function departureAngleDeg({ departureFactor, departureScaleKm }: SkywaveSettings, pathKm: number): number {
  const arcDeg = pathKm / departureScaleKm;
  return Math.max(0, Math.atan2(departureFactor, tanDeg(arcDeg)) / RADIANS_PER_DEGREE - arcDeg);
}

/** f(θ) = (cos(G·sin θ) − cos G) / ((1 − cos G)·cos θ), for a tower of G electrical degrees (73.160). */
export function verticalFactor(towerHeightDeg: number, angleDeg: number): number {
  // Straight up the formula is 0/0, and a tower radiates nothing.
  if (angleDeg >= 90) return 0;
  const cosHeight = cosDeg(towerHeightDeg);
  return Math.abs((cosDeg(towerHeightDeg * sinDeg(angleDeg)) - cosHeight) / ((1 - cosHeight) * cosDeg(angleDeg)));
}

/** The field that is passed a tenth of the time, when `radiationMvm` leaves at the angle of departure (73.185). */
export function tenPercentFieldMvm(settings: SkywaveSettings, from: Point, to: Point, radiationMvm: number): number {
  const magneticLatDeg = geomagneticLatDeg(settings, midpoint(from, to));
  const medianDb = medianFieldDb(settings, distanceKm(from, to), magneticLatDeg);
  const referenceMvm = 10 ** ((medianDb + tenPercentRiseDb(settings, magneticLatDeg)) / 20) / MICROVOLTS_PER_MILLIVOLT;
  return (referenceMvm * radiationMvm) / REFERENCE_RADIATION_MVM;
}

/** The 10 % field of Model I. It is the same both ways along a path, and on every channel. */
export function interferingFieldMvm(settings: ServiceSettings, from: Point, to: Point): number {
  const angleDeg = departureAngleDeg(settings.skywave, distanceKm(from, to));
  const radiationMvm = settings.nightFieldMvm * verticalFactor(settings.towerHeightDeg, angleDeg);
  return tenPercentFieldMvm(settings.skywave, from, to, radiationMvm);
}
