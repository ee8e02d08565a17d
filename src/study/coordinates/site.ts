/** The site that a row gives. */

import { quote } from '../../common/wording.js';
import type { Point } from '../../geo/sphere.js';
import type { Row } from '../table/row.js';
import { parseLatitudeDeg, parseLongitudeDeg } from './angle.js';
import { coordinateIn, pairKeyOf, pairOrderOf, type SiteKey } from './columns.js';
import { splitPoint } from './pair.js';
import { AMERICAS, type Box, CANADA_TO_PANAMA, US_BOXES, WESTERN_ALEUTIANS, within } from './regions.js';

/** The countries south of Canada whose stations are in the FCC's lists, by ISO 3166 code or by name. */
const AMERICAN_COUNTRIES =
  /^(AG|AI|AR|AW|BB|BM|BO|BR|BS|BZ|CL|CO|CR|CU|CW|DM|DO|EC|GD|GF|GL|GP|GT|GY|HN|HT|JM|KN|KY|LC|MQ|MS|NI|PA|PE|PR|PY|SR|SV|TC|TT|UY|VC|VE|VG|VI|(THE)?BAHAMAS|BELIZE|BRA[SZ]IL|COLOMBIA|COSTARICA|CUBA?|DOMINICANREPUBLIC|ELSALVADOR|GUATEMALA|HAITI|HONDURAS|JAMAICA|NICARAGUA|PANAMA|PUERTORICO|VENEZUELA)$/;

interface Coordinate {
  /** The column to blame for it. */
  readonly key: SiteKey;
  readonly text: string;
}

/** The latitude and the longitude as the row writes them, or undefined after logging why they cannot be told apart. */
function coordinatesIn(row: Row<SiteKey>): [lat: Coordinate, lon: Coordinate] | undefined {
  const key = pairKeyOf(row);
  if (!key) return [coordinateIn(row, 'lat'), coordinateIn(row, 'lon')];
  const pair = row.isBlank(key)
    ? { lat: '', lon: '' }
    : row.optional(key, (text) => splitPoint(text, pairOrderOf(row.header(key))));
  return (
    pair && [
      { key, text: pair.lat },
      { key, text: pair.lon },
    ]
  );
}

export function hasSiteColumns(row: Row<SiteKey>): boolean {
  return row.has('lat') || row.has('lat_deg') || pairKeyOf(row) !== undefined;
}

/** Its coordinates are blank, or the zeros that stand for none. */
export function hasNoSite(row: Row<SiteKey>): boolean {
  return coordinatesIn(row)?.every(({ text }) => /^[-0.,°'" NSEW]*$/.test(text)) ?? false;
}

function readDeg(row: Row<SiteKey>, { key, text }: Coordinate, parse: (text: string) => number): number | undefined {
  return text ? row.parse(key, text, parse) : row.missing(key);
}

/** Databases write 0 for no value. One zero is that too when the other coordinate fits the United States. */
function standsForMissing({ latDeg, lonDeg }: Point, country: string): boolean {
  if (latDeg === 0)
    return lonDeg === 0 || (country === 'US' && US_BOXES.some(([w, , e]) => lonDeg >= w && lonDeg <= e));
  return lonDeg === 0 && US_BOXES.some(([, south, , north]) => latDeg >= south && latDeg <= north);
}

function expectedIn(country: string): readonly Box[] {
  if (country === 'US') return US_BOXES;
  if (['CA', 'MX', ''].includes(country)) return [...US_BOXES, CANADA_TO_PANAMA];
  return AMERICAN_COUNTRIES.test(country) ? [AMERICAS] : [];
}

/** The site of a row, or undefined after logging why it cannot be right. */
export function readSite(row: Row<SiteKey>, country = 'US'): Point | undefined {
  const [lat, lon] = coordinatesIn(row) ?? [];
  if (!lat || !lon) return undefined;
  if (lat.key === lon.key && !lat.text) return row.missing(lat.key);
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
  const boxes = expectedIn(country);
  if (within(site, boxes)) return site;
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
