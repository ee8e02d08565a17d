/** A site's coordinates: one column each, or degrees, minutes, seconds and hemisphere in columns of their own. */

import { bareName } from '../wording.js';
import type { Column } from './columns.js';
import type { Row } from './row.js';

export type AxisKey = 'lat' | 'lon';
export type SiteKey = AxisKey | `${AxisKey}_${'deg' | 'min' | 'sec' | 'dir'}`;

const LAT: readonly string[] = ['lat', 'latitude', 'sitelat', 'sitelatitude', 'txlat'];
const LON: readonly string[] = ['lon', 'long', 'lng', 'longitude', 'sitelon', 'sitelong', 'sitelongitude', 'txlon'];
const FORMS: readonly string[] = [
  ...['dd', 'dms', 'dec', 'decimal', 'decdeg', 'decimaldegrees'],
  ...['nad27', 'nad83', 'wgs84'],
];
const DEGREES: readonly string[] = ['d', 'deg', 'degree', 'degrees'];
const MINUTES: readonly string[] = ['m', 'min', 'mins', 'minute', 'minutes'];
const SECONDS: readonly string[] = ['s', 'sec', 'secs', 'second', 'seconds'];
const HEMISPHERE: readonly string[] = ['dir', 'direction', 'hem', 'hemi', 'hemisphere', 'ns', 'ew', 'we'];

function part(axis: readonly string[], words: readonly string[], ...others: string[]): Column {
  const aliases = axis.flatMap((name) => words.flatMap((word) => [name + word, word + name]));
  return { aliases: [...aliases, ...others], numeric: 'small', part: true };
}

export const SITE_COLUMNS: Readonly<Record<SiteKey, Column>> = {
  lat: { aliases: [...LAT, 'northlatitude'], fallbacks: ['y'], units: [...FORMS, 'n', 'north'], numeric: 'small' },
  lon: { aliases: [...LON, 'westlongitude'], fallbacks: ['x'], units: [...FORMS, 'e', 'w', 'west'], numeric: 'small' },
  lat_deg: part(LAT, [...DEGREES, 'degn', 'degreesnorth']),
  lat_min: part(LAT, MINUTES),
  lat_sec: part(LAT, SECONDS),
  lat_dir: part(LAT, HEMISPHERE, 'ns'),
  lon_deg: part(LON, [...DEGREES, 'dege', 'degw', 'degreeseast', 'degreeswest']),
  lon_min: part(LON, MINUTES),
  lon_sec: part(LON, SECONDS),
  lon_dir: part(LON, HEMISPHERE, 'ew', 'we'),
};

export const SITE_REQUIRED: readonly (readonly SiteKey[])[] = [
  ['lat', 'lat_deg'],
  ['lon', 'lon_deg'],
];

/** A bare `Min`, `Sec` or `Dir` belongs to the latitude or longitude just before it, and is given its name. */
export function qualifyParts(headers: readonly string[], keyOf: (header: string) => string | undefined): string[] {
  let axis: string | undefined;
  return headers.map((header) => {
    const word = bareName(header);
    const isPart = [MINUTES, SECONDS, HEMISPHERE].some((words) => words.includes(word));
    if (axis && isPart && !keyOf(header)) return `${axis} ${header}`;
    axis = /^(lat|lon)(_|$)/.exec(keyOf(header) ?? '')?.[1];
    return header;
  });
}

const PART_KEYS = {
  lat: { deg: 'lat_deg', min: 'lat_min', sec: 'lat_sec', dir: 'lat_dir' },
  lon: { deg: 'lon_deg', min: 'lon_min', sec: 'lon_sec', dir: 'lon_dir' },
} as const;

/** Data frames write a whole number as 41.0. */
function withoutZeroFraction(text: string): string {
  return text.replace(/[.,]0+$/, '');
}

/** One coordinate as a single text, with the column to blame for it. The text is empty when there is none. */
export function coordinateIn(row: Row<SiteKey>, axis: AxisKey): { key: SiteKey; text: string } {
  const { deg, min, sec, dir } = PART_KEYS[axis];
  const key = row.has(deg) && row.isBlank(axis) ? deg : axis;
  if (row.isBlank(key)) return { key, text: '' };
  let text = row.text(key);
  // Beside a full set of parts, the plain column is the whole value.
  if ((key === deg || !row.has(deg)) && !(row.isBlank(min) && row.isBlank(sec))) {
    const minutes = row.isBlank(min) ? '0' : withoutZeroFraction(row.text(min));
    text = `${withoutZeroFraction(text)} ${minutes}${row.isBlank(sec) ? '' : ` ${row.text(sec)}`}`;
  }
  if (!row.isBlank(dir)) return { key, text: /^[NSEW]|[NSEW]$/.test(text) ? text : `${text} ${row.text(dir)}` };
  const westByHeader = axis === 'lon' && /^\d[^EW]*$/i.test(text) && /^west|w(est)?\W*$/i.test(row.header(key));
  return { key, text: westByHeader ? `${text} W` : text };
}
