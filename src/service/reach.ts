/** Whom one Model I site reaches by groundwave. It uses neither the solver nor the screen, so a checker may trust it. */

import type { Point } from '../geo/sphere.js';
import { Contour } from '../groundwave/contour.js';
import { Radials } from '../groundwave/radials.js';
import { rulebookOf } from '../rules/rulebook.js';
import { BAND_KHZ } from '../study/rule-settings.js';
import type { Population, Study } from '../study/study.js';
import { PointIndex } from './point-index.js';
import { type PopulatedStudy, populated } from './populated.js';

export interface Reach {
  /** On evenly spaced radials, clockwise from north. */
  readonly contourKm: readonly number[];
  /** The points of the population inside it, by rising index. */
  readonly points: Int32Array;
}

const indexes = new WeakMap<Population, PointIndex>();

function indexOf(population: Population): PointIndex {
  const index = indexes.get(population) ?? new PointIndex(population);
  indexes.set(population, index);
  return index;
}

/** One graph serves all ten channels (47 CFR 73.184). */
function reachOf(study: PopulatedStudy, site: Point, fieldMvm: number, levelMvm: number): Reach {
  const { radials } = study.service;
  const contour = new Contour(new Radials(rulebookOf(study).ground, site), BAND_KHZ[0], () => fieldMvm, levelMvm);
  const contourKm = Array.from({ length: radials }, (_, radial) => contour.distanceKm((360 * radial) / radials));
  return { contourKm, points: indexOf(study.population).inside(site, contourKm) };
}

export function dayReach(study: PopulatedStudy, site: Point): Reach {
  return reachOf(study, site, study.service.dayFieldMvm, study.service.dayLevelMvm);
}

export function nightReach(study: PopulatedStudy, site: Point, limitMvm: number): Reach {
  return reachOf(study, site, study.service.nightFieldMvm, Math.max(limitMvm, study.service.nightLevelMvm));
}

/** The rising indexes of the points of `study.population` inside a site's day contour. */
export function dayPoints(study: Study, site: Point): Int32Array {
  return dayReach(populated(study), site).points;
}
