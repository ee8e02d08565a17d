/** Whom a site would serve at night under any limit, so that no contour is traced while channels are being chosen. */

import { azimuthDeg, distanceKm, type Point } from '../../geo/sphere.js';
import { graphFor } from '../../groundwave/curve.js';
import { MixedPath } from '../../groundwave/mixed-path.js';
import { Radials } from '../../groundwave/radials.js';
import { rulebookOf } from '../../rules/rulebook.js';
import { BAND_KHZ } from '../../study/rule-settings.js';
import type { PopulatedStudy } from '../populated.js';
import { nightReach } from '../reach.js';

/** The points that a site serves when nothing interferes, strongest field first. */
export interface Listeners {
  readonly points: Int32Array;
  /** A point is served for as long as the night limit is no higher than its field. */
  readonly fieldsMvm: Float64Array;
}

/** The curves have no field at the tower itself. */
const NEAREST_KM = 0.001;

/** For 1 mV/m at 1 km, by the equivalent-distance method of 47 CFR 73.183(d) on the point's own bearing. */
function logFieldAt(radials: Radials, point: Point): number {
  const rangeKm = Math.max(NEAREST_KM, distanceKm(radials.site, point));
  const walk = radials.along(azimuthDeg(radials.site, point));
  const path = new MixedPath(graphFor(BAND_KHZ[0]), walk.sigmaMsm);
  while (walk.endKm < rangeKm) {
    const boundaryKm = walk.endKm;
    walk.advance();
    path.enter(boundaryKm, walk.sigmaMsm);
  }
  return path.logField(rangeKm);
}

export function listenersOf(study: PopulatedStudy, site: Point): Listeners {
  const { population, service } = study;
  const radials = new Radials(rulebookOf(study).ground, site);
  const heard = Array.from(nightReach(study, site, 0).points, (point) => {
    const logField = logFieldAt(radials, { latDeg: population.latDeg[point], lonDeg: population.lonDeg[point] });
    return { point, fieldMvm: service.nightFieldMvm * Math.exp(logField) };
  }).sort((a, b) => b.fieldMvm - a.fieldMvm);
  return {
    points: Int32Array.from(heard, ({ point }) => point),
    fieldsMvm: Float64Array.from(heard, ({ fieldMvm }) => fieldMvm),
  };
}
