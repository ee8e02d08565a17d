/** Coarse contours of every candidate, for drawing only. */

import type { Site } from './site.js';

export const OUTLINE_LEVELS_MVM: readonly number[] = [0.5, 5, 25];
export const OUTLINE_RADIALS = 72;

/** Numbers for one candidate: for each level, kilometres on each radial, clockwise from north. */
export const OUTLINE_STRIDE = OUTLINE_LEVELS_MVM.length * OUTLINE_RADIALS;

export function outlineKm(site: Site): number[] {
  return OUTLINE_LEVELS_MVM.flatMap((levelMvm) => {
    const contour = site.contour(levelMvm);
    return Array.from({ length: OUTLINE_RADIALS }, (_, i) => contour.radialKm((360 / OUTLINE_RADIALS) * i));
  });
}
