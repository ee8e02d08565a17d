/** Coarse contours of every candidate, for drawing only. */

import type { Site } from './site.js';

export const OUTLINE_LEVELS_MVM: readonly number[] = [0.5, 5, 25];
export const OUTLINE_RADIALS = 72;

/** Numbers for one candidate: for each level, kilometres on each radial, clockwise from north. */
export const OUTLINE_STRIDE = OUTLINE_LEVELS_MVM.length * OUTLINE_RADIALS;

export function outlineKm(site: Site): number[] {
  const distancesKm: number[] = [];
  for (const levelMvm of OUTLINE_LEVELS_MVM) {
    const contour = site.contour(levelMvm);
    for (let degree = 0; degree < 360; degree += 360 / OUTLINE_RADIALS) distancesKm.push(contour.radialKm(degree));
  }
  return distancesKm;
}
