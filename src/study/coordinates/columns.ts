/** A site's coordinates: one column each, one for both, or degrees, minutes, seconds and hemisphere in columns of their own. */

import { bareName } from '../../common/wording.js';
import type { Column } from '../table/columns.js';
import type { Row } from '../table/row.js';
import type { PairOrder } from './pair.js';

export type AxisKey = 'lat' | 'lon';
export type PairKey = 'point' | 'feature_geometry';
export type SiteKey = AxisKey | PairKey | `${AxisKey}_${'deg' | 'min' | 'sec' | 'dir'}`;

export const AXES: readonly AxisKey[] = ['lat', 'lon'];

const LAT: readonly string[] = [
  'lat',
  'latitude',
  'sitelat',
  'sitelatitude',
  'txlat',
  'intptlat',
  'intptlat10',
  'intptlat20',
  'internalpointlatitude',
];
const LON: readonly string[] = [
  'lon',
  'long',
  'lng',
  'longitude',
  'sitelon',
  'sitelong',
  'sitelongitude',
  'txlon',
  'intptlon',
  'intptlon10',
  'intptlon20',
  'intptlong',
  'internalpointlongitude',
];
const DATUMS: readonly string[] = ['nad27', 'nad83', 'wgs84'];
const SEXAGESIMAL_FORMS: readonly string[] = [
  'dms',
  'ddmmss',
  'dddmmss',
  'dmmss',
  'ddm',
  'ddmm',
  'degminsec',
  'degreesminutesseconds',
];
const FORMS: readonly string[] = [
  ...SEXAGESIMAL_FORMS,
  ...['dd', 'dd27', 'dd83', 'dec', 'decimal', 'decdeg', 'decimaldeg', 'decimaldegrees'],
  ...DATUMS,
];
const DEGREES: readonly string[] = ['d', 'deg', 'degree', 'degrees'];
export const MINUTES: readonly string[] = ['m', 'min', 'mins', 'minute', 'minutes'];
export const SECONDS: readonly string[] = ['s', 'sec', 'secs', 'second', 'seconds'];
/** Headers that can mean nothing but a hemisphere, once the cells under them are its letters. */
export const EITHER_OR: readonly string[] = [
  'n s',
  's n',
  'e w',
  'w e',
  'north south',
  'south north',
  'east west',
  'west east',
].flatMap((pair) => [pair.replace(' ', ''), pair.replace(' ', 'or')]);
export const HEMISPHERE: readonly string[] = ['dir', 'direction', 'hem', 'hemi', 'hemisphere', 'ref', ...EITHER_OR];

function part(axis: readonly string[], words: readonly string[], ...others: string[]): Column {
  const aliases = axis.flatMap((name) => words.flatMap((word) => [name + word, word + name]));
  return { aliases: [...aliases, ...others], units: DATUMS, numeric: 'small', part: true };
}

/** The likeliest to be the site comes first. */
const PAIR_NAMES: readonly string[] = [
  ...['lat', 'latitude'].flatMap((lat) =>
    ['lon', 'long', 'lng', 'longitude'].flatMap((lon) => [lat + lon, lon + lat, `${lat}and${lon}`]),
  ),
  ...[
    'wkt',
    'wktgeom',
    'geometry',
    'geom',
    'thegeom',
    'geojson',
    'coordinates',
    'coordinate',
    'coords',
    'gps',
    'gpscoordinates',
    'xy',
    'yx',
  ],
  ...['geopoint', 'geolocation', 'georeference', 'shape', 'position', 'location', 'site'],
];

export const SITE_COLUMNS: Readonly<Record<SiteKey, Column>> = {
  lat: {
    aliases: [...LAT, 'northlatitude'],
    fallbacks: ['y', 'ycoord', 'ycoordinate'],
    units: [...FORMS, 'n', 'north'],
    numeric: 'small',
  },
  lon: {
    aliases: [...LON, 'westlongitude'],
    fallbacks: ['x', 'xcoord', 'xcoordinate'],
    units: [...FORMS, 'e', 'w', 'west'],
    numeric: 'small',
  },
  lat_deg: part(LAT, [...DEGREES, 'degn', 'degreesnorth']),
  lat_min: part(LAT, MINUTES),
  lat_sec: part(LAT, SECONDS),
  lat_dir: part(LAT, HEMISPHERE, 'ns'),
  lon_deg: part(LON, [...DEGREES, 'dege', 'degw', 'degreeseast', 'degreeswest']),
  lon_min: part(LON, MINUTES),
  lon_sec: part(LON, SECONDS),
  lon_dir: part(LON, HEMISPHERE, 'ew', 'we'),
  point: {
    fallbacks: PAIR_NAMES,
    units: [...FORMS, 'latlon', 'latlong', 'lonlat', 'wkt'],
    part: true,
    vague: true,
    unless: ['lat', 'lat_deg', 'lon', 'lon_deg'],
  },
  // A map layer's own. It holds over the other columns, since moving a point in a GIS leaves those as they were.
  feature_geometry: { part: true },
};

export const SITE_REQUIRED: readonly (readonly SiteKey[])[] = [
  ['lat', 'lat_deg', 'point', 'feature_geometry'],
  ['lon', 'lon_deg', 'point', 'feature_geometry'],
];

export function saysSexagesimal(header: string): boolean {
  return SEXAGESIMAL_FORMS.some((form) => bareName(header).includes(form));
}

/** The order of a pair, when its header gives one: `Lon/Lat`. */
export function pairOrderOf(header: string): PairOrder | undefined {
  const name = bareName(header);
  if (/lat.*(lon|lng)|yx/.test(name)) return 'lat-first';
  return /(lon|lng).*lat|xy/.test(name) ? 'lon-first' : undefined;
}

const PART_KEYS = {
  lat: { deg: 'lat_deg', min: 'lat_min', sec: 'lat_sec', dir: 'lat_dir' },
  lon: { deg: 'lon_deg', min: 'lon_min', sec: 'lon_sec', dir: 'lon_dir' },
} as const;

/** DDMMSS with a sign. */
const PACKED = /^([-+]?\d{2,3})(\d\d)(\d\d(?:[.,]\d+)?)$/;

/** Data frames write a whole number as 41.0. */
function withoutZeroFraction(text: string): string {
  return text.replace(/[.,]0+$/, '');
}

/** The column that has both of this row's coordinates, unless each has its own. */
export function pairKeyOf(row: Row<SiteKey>): PairKey | undefined {
  if (!row.isBlank('feature_geometry')) return 'feature_geometry';
  if (row.has('point')) return 'point';
  return row.has('feature_geometry') && !row.has('lat') && !row.has('lat_deg') ? 'feature_geometry' : undefined;
}

/** One coordinate as a single text, with the column to blame for it. The text is empty when there is none. */
export function coordinateIn(row: Row<SiteKey>, axis: AxisKey): { key: SiteKey; text: string } {
  const { deg, min, sec, dir } = PART_KEYS[axis];
  const key = row.has(deg) && row.isBlank(axis) ? deg : axis;
  if (row.isBlank(key)) return { key, text: '' };
  let text = row.text(key);
  if (PACKED.test(text) && saysSexagesimal(row.header(key))) text = text.replace(PACKED, '$1 $2 $3');
  // Beside a full set of parts, the plain column is the whole value.
  if ((key === deg || !row.has(deg)) && !(row.isBlank(min) && row.isBlank(sec))) {
    const minutes = row.isBlank(min) ? '0' : withoutZeroFraction(row.text(min));
    text = `${withoutZeroFraction(text)} ${minutes}${row.isBlank(sec) ? '' : ` ${row.text(sec)}`}`;
  }
  if (!row.isBlank(dir)) {
    const letter = row.text(dir)[0].toUpperCase();
    return { key, text: text.startsWith(letter) || text.endsWith(letter) ? text : `${text} ${row.text(dir)}` };
  }
  const westByHeader =
    axis === 'lon' && /^\d[^EW]*$/i.test(text) && /^west|w(est)?\W*$|\bw(est)?\b/i.test(row.header(key));
  return { key, text: westByHeader ? `${text} W` : text };
}
