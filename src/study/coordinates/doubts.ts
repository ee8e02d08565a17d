/** Checks that a site is where it claims to be. */

import type { Place, ProblemLog } from '../../common/problem-log.js';
import type { Point } from '../../geo/sphere.js';
import { findState, unitedStates, worldLand } from '../../geo/states.js';
import { AMERICAS, REGION_3_BOXES, within } from './regions.js';

/** A transmitter often stands across a state line from the city that it serves. */
const STATE_TOLERANCE_KM = 50;
/** The outlines are coarse, and miss small islands. */
const COAST_TOLERANCE_KM = 50;

/** Mexico and Brazil abbreviate some of their states as the United States does. */
const FOREIGN_CALL = /^(X[EH]|ZY)/;

export interface SiteClaim {
  readonly label: string;
  readonly site: Point;
  readonly place: Place;
  readonly state: string;
  /** `US`, another country's code, or empty when it is not known. */
  readonly country: string;
}

export function warnOfDoubtfulSite({ label, site, place, state, country }: SiteClaim, log: ProblemLog): void {
  const warn = (message: string, cure = 'Check the coordinates.'): void => log.warn(place, message, cure, label);
  const stated = country === 'US' || country === '' ? findState(state) : undefined;
  if ((site.lonDeg > 0 || site.latDeg < 0) && within(site, REGION_3_BOXES)) {
    warn('Sites outside ITU Region 2, where the expanded band is not allocated', 'Remove them unless they are meant.');
  } else if (stated?.isNear(site, STATE_TOLERANCE_KM)) {
    return;
  } else if (unitedStates().isNear(site, COAST_TOLERANCE_KM)) {
    if (stated) warn(`Sites more than ${STATE_TOLERANCE_KM} km outside their stated state`, 'Check both.');
  } else if (!worldLand().isNear(site, COAST_TOLERANCE_KM)) {
    warn(`Sites more than ${COAST_TOLERANCE_KM} km out at sea`);
  } else if (country === 'US' || (stated && !FOREIGN_CALL.test(label))) {
    warn(`Sites outside ${stated ? 'their stated state and ' : ''}the United States`);
  } else if (!within(site, [AMERICAS])) {
    warn('Sites outside the Americas');
  }
}
