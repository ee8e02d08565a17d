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

export class SiteReach {
  private readonly radials: Radials;

  constructor(
    private readonly study: PopulatedStudy,
    private readonly site: Point,
  ) {
    this.radials = new Radials(rulebookOf(study).ground, site);
  }

  byDay(): Reach {
    const { dayFieldMvm, dayLevelMvm } = this.study.service;
    return this.inside(dayFieldMvm, dayLevelMvm);
  }

  byNight(limitMvm: number): Reach {
    const { nightFieldMvm, nightLevelMvm } = this.study.service;
    return this.inside(nightFieldMvm, Math.max(limitMvm, nightLevelMvm));
  }

  /** One graph serves all ten channels (47 CFR 73.184). */
  private inside(fieldMvm: number, levelMvm: number): Reach {
    const { service, population } = this.study;
    const contour = new Contour(this.radials, BAND_KHZ[0], () => fieldMvm, levelMvm);
    const contourKm: number[] = [];
    for (let radial = 0; radial < service.radials; radial++) {
      contourKm.push(contour.distanceKm((360 * radial) / service.radials));
    }
    return { contourKm, points: indexOf(population).inside(this.site, contourKm) };
  }
}

/** The rising indexes of the points of `study.population` inside a site's day contour. */
export function dayPoints(study: Study, site: Point): Int32Array {
  return new SiteReach(populated(study), site).byDay().points;
}
