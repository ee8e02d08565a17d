import { refuse } from '../common/problem-log.js';
import type { Point } from '../geo/sphere.js';
import { unitedStates } from '../geo/states.js';
import { FARTHEST_SEARCH_KM } from '../study/rule-settings.js';

/** The outline of the country is coarse, and misses small islands. */
const COAST_TOLERANCE_KM = 50;

/** A site on the wrong side of the world conflicts with nothing, so a slip must not pass for a yes. */
export function doubtsAbout({ latDeg, lonDeg }: Point, subject = 'The site'): string[] {
  if (!(Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180)) {
    refuse({}, `${latDeg}, ${lonDeg} is not a latitude and a longitude.`, 'Give degrees, north and east positive.');
  }
  const inCountry = (point: Point): boolean => unitedStates().isNear(point, COAST_TOLERANCE_KM);
  if (inCountry({ latDeg, lonDeg })) return [];
  if (lonDeg > 0 && inCountry({ latDeg, lonDeg: -lonDeg })) {
    const cure = 'West longitudes are negative: add a minus sign, or a W.';
    refuse({}, `The longitude ${lonDeg} is east of Greenwich, on the other side of the world.`, cure);
  }
  if (lonDeg > 0 && lonDeg <= 90 && inCountry({ latDeg: lonDeg, lonDeg: -Math.abs(latDeg) })) {
    refuse({}, `The latitude and longitude ${latDeg}, ${lonDeg} seem to be swapped.`, 'Exchange the two values.');
  }
  return [`${subject} is more than ${COAST_TOLERANCE_KM} km outside the United States. Check the coordinates.`];
}

export function checkSearchRadius(withinKm: number | undefined): void {
  if (withinKm === undefined || (withinKm >= 0 && withinKm <= FARTHEST_SEARCH_KM)) return;
  refuse({}, `The search cannot reach ${withinKm} km.`, `Give a distance from 0 to ${FARTHEST_SEARCH_KM} km.`);
}
