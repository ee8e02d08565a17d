/** Checks that a site is where it claims to be. */

import type { Place, ProblemLog } from '../../common/problem-log.js';
import { quote } from '../../common/wording.js';
import type { Point } from '../../geo/sphere.js';
import { findState, unitedStates, worldLand } from '../../geo/states.js';
import type { Row } from '../table/row.js';
import { parseLatitudeDeg, parseLongitudeDeg } from './angle.js';
import { coordinateIn, pairOrderOf, type SiteKey } from './columns.js';
import { splitPoint } from './pair.js';

/** A transmitter often stands across a state line from the city that it serves. */
const STATE_TOLERANCE_KM = 50;
/** The outlines are coarse, and miss small islands. */
const COAST_TOLERANCE_KM = 50;

/** Mexico and Brazil abbreviate some of their states as the United States does. */
const FOREIGN_CALL = /^(X[EH]|ZY)/;

type Box = readonly [west: number, south: number, east: number, north: number];

/** The 48 states, Alaska, Hawaii, and Puerto Rico with the Virgin Islands. */
const US_BOXES: readonly Box[] = [
  [-125.5, 24, -66.5, 49.5],
  [-180, 51, -129.5, 71.5],
  [-161, 18.5, -154.5, 22.5],
  [-68, 17.5, -64.4, 18.7],
];
/** The one part of Region 2's United States that lies in east longitude. */
const WESTERN_ALEUTIANS: Box = [172, 51, 180, 53.5];
const CANADA_TO_PANAMA: Box = [-141, 7, -52, 75];
const NORTH_AMERICA: readonly Box[] = [CANADA_TO_PANAMA, ...US_BOXES, WESTERN_ALEUTIANS];
/** Guam with the Northern Marianas, and American Samoa. */
const REGION_3_BOXES: readonly Box[] = [
  [144, 13, 146.5, 21],
  [-171.5, -15, -168, -10.5],
];

function within({ latDeg, lonDeg }: Point, boxes: readonly Box[]): boolean {
  return boxes.some(
    ([west, south, east, north]) => lonDeg >= west && lonDeg <= east && latDeg >= south && latDeg <= north,
  );
}

interface Coordinate {
  /** The column to blame for it. */
  readonly key: SiteKey;
  readonly text: string;
}

/** The latitude and the longitude as the row writes them, or undefined after logging why they cannot be told apart. */
export function coordinatesIn(row: Row<SiteKey>): [lat: Coordinate, lon: Coordinate] | undefined {
  if (!row.has('point')) return [coordinateIn(row, 'lat'), coordinateIn(row, 'lon')];
  const pair = row.isBlank('point')
    ? { lat: '', lon: '' }
    : row.optional('point', (text) => splitPoint(text, pairOrderOf(row.header('point'))));
  return (
    pair && [
      { key: 'point', text: pair.lat },
      { key: 'point', text: pair.lon },
    ]
  );
}

export function hasSiteColumns(row: Row<SiteKey>): boolean {
  return row.has('lat') || row.has('lat_deg') || row.has('point');
}

/** Its coordinates are blank, or the zeros that stand for none. */
export function hasNoSite(row: Row<SiteKey>): boolean {
  return coordinatesIn(row)?.every(({ text }) => /^[-0.,°'" NSEW]*$/.test(text)) ?? false;
}

function readDeg(row: Row<SiteKey>, { key, text }: Coordinate, parse: (text: string) => number): number | undefined {
  return text ? row.parse(key, text, parse) : row.missing(key);
}

export function isInNorthAmerica(site: Point): boolean {
  return within(site, NORTH_AMERICA);
}

/** Databases write 0 for no value. One zero is that too when the other coordinate fits the United States. */
function standsForMissing({ latDeg, lonDeg }: Point, country: string): boolean {
  if (latDeg === 0)
    return lonDeg === 0 || (country === 'US' && US_BOXES.some(([w, , e]) => lonDeg >= w && lonDeg <= e));
  return lonDeg === 0 && US_BOXES.some(([, south, , north]) => latDeg >= south && latDeg <= north);
}

/** The site of a row, or undefined after logging why it cannot be right. */
export function readSite(row: Row<SiteKey>, country = 'US'): Point | undefined {
  const [lat, lon] = coordinatesIn(row) ?? [];
  if (!lat || !lon) return undefined;
  if (lat.key === 'point' && !lat.text) return row.missing('point');
  const latDeg = readDeg(row, lat, parseLatitudeDeg);
  const lonDeg = readDeg(row, lon, parseLongitudeDeg);
  if (latDeg === undefined || lonDeg === undefined) return undefined;
  const site = { latDeg, lonDeg };
  if ((latDeg > 0 && lonDeg < 0) || within(site, [WESTERN_ALEUTIANS])) return site;
  if (standsForMissing(site, country)) {
    const message = `${latDeg}, ${lonDeg} stands for missing coordinates.`;
    return row.error(lonDeg === 0 ? lon.key : lat.key, message, 'Fill in the real site.');
  }
  // A hemisphere letter leaves no doubt of what was meant.
  if (/^[EW]|[EW]$|east|west/i.test(lon.text)) return site;
  const expected = ['US', 'CA', 'MX', ''].includes(country) ? US_BOXES : [];
  const boxes = country === 'US' || expected.length === 0 ? expected : [...expected, CANADA_TO_PANAMA];
  if (within({ latDeg, lonDeg: -lonDeg }, boxes)) {
    const message = `The longitude ${quote(lon.text)} has no sign, which puts it east of Greenwich.`;
    return row.error(lon.key, message, 'West longitudes are negative: add a minus sign or a W, or an E if it is east.');
  }
  if (within({ latDeg: lonDeg, lonDeg: -Math.abs(latDeg) }, boxes)) {
    return row.error(
      lat.key,
      `The latitude and longitude ${latDeg}, ${lonDeg} seem to be swapped.`,
      'Exchange the two values.',
    );
  }
  return site;
}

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
  } else if (site.lonDeg > -25) {
    warn('Sites outside the Americas');
  }
}
