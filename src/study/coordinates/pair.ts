/** Both coordinates in one cell: a pair as map sites copy it, or a point as GIS programs write it. */

import { refuse } from '../../common/problem-log.js';
import { quote } from '../../common/wording.js';
import { plainSigns } from '../values/number.js';

export type PairOrder = 'lat-first' | 'lon-first';

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`;
/** What programs write for a figure that they do not have. */
const NO_FIGURE = String.raw`[-+]?(?:nan|inf(?:inity)?|null|1\.#\w+)`;
/** Well-known text (ISO 19125). A third and fourth figure are a height and a measure. */
const WKT_POINT = new RegExp(
  String.raw`^(?:SRID=\d+; ?)?(?:MULTI)?POINT ?(?:ZM|Z|M)? ?\(+ ?(${NUMBER}),? (${NUMBER})(?: (?:${NUMBER}|${NO_FIGURE})){0,2} ?\)+$`,
  'i',
);
const EMPTY_POINT = new RegExp(
  String.raw`^(?:SRID=\d+; ?)?(?:MULTI)?POINT ?(?:ZM|Z|M)? ?(?:EMPTY|\((?: ?${NO_FIGURE})* ?\))$`,
  'i',
);
const GEOJSON_POINT = new RegExp(
  String.raw`^\{(?=.*["']Point["']).*["']coordinates["'] ?: ?[[(] ?(${NUMBER}) ?, ?(${NUMBER})`,
);
const OTHER_SHAPE = /^(?:SRID=\d+; ?)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\b/i;
export const LONGEST_PAIR = 200;

/** Tried in turn. Each gives the two coordinates as they are written. */
const PAIRS: readonly RegExp[] = [
  /^([^NSEW]*\d[^NSEW]*[NSEW])[ ,;/|]*([^NSEW]*\d[^NSEW]*[NSEW])$/i,
  /^([NSEW][^NSEW]*?\d[^NSEW]*?)[ ,;/|]*([NSEW][^NSEW]+)$/i,
  /^([^;/|]+?) ?[;/|] ?([^;/|]+)$/,
  /^([^,]+?) ?, ?([^,]+)$/,
  /^([-+]?\d+,\d+)(?:, ?| )([-+]?\d+,\d+)$/,
  /^([-+]?\d+\.\d+) ?, ?([-+]?\d+\.\d+) ?, ?[-+]?[\d.]+$/,
  /^([-+]?\d[^ ]*) ([-+]?\d[^ ]*)$/,
  /^([-+]\d+\.?\d*)([-+]\d+\.?\d*)\/?$/,
  /^(\d[^-]*?) (-\d[^-]*)$/,
];

function split(text: string): [string, string] | undefined {
  const bare = text.replace(/^(?:c?\(|\[|geo:|@) ?| ?[)\]]$/g, '');
  for (const pattern of PAIRS) {
    const [, first, second] = pattern.exec(bare) ?? [];
    // 38,6 is one number with a decimal comma; no pair in the Americas is two small unsigned whole numbers.
    if (first && !/^-?\d+,\d+$/.test(bare)) return [first.trim(), second.trim()];
  }
  return undefined;
}

/**
 * The latitude and the longitude, as text. Hemisphere letters say which is which, or else `order` does, or else the
 * signs: a negative figure before a positive one is in the Americas only as a longitude.
 */
export function splitPoint(text: string, order?: PairOrder): { lat: string; lon: string } {
  const plain = plainSigns(text.slice(0, LONGEST_PAIR));
  const point = WKT_POINT.exec(plain) ?? GEOJSON_POINT.exec(plain);
  if (point) return { lat: point[2], lon: point[1] };
  if (EMPTY_POINT.test(plain)) return { lat: '', lon: '' };
  if (OTHER_SHAPE.test(plain)) {
    refuse(
      {},
      `${quote(text)} is not a single point.`,
      'Give each site as one point, such as the centroid of an area.',
    );
  }
  const [first, second] =
    split(plain) ?? refuse({}, `${quote(text)} is not a pair of coordinates.`, 'Write it as 41.3153, -95.9981.');
  const byLetter = /^[EW]|[EW]$/i.test(first) ? 'lon-first' : /^[NS]|[NS]$/i.test(first) ? 'lat-first' : undefined;
  const bySign = first.startsWith('-') && !second.startsWith('-') ? 'lon-first' : 'lat-first';
  return (byLetter ?? order ?? bySign) === 'lat-first' ? { lat: first, lon: second } : { lat: second, lon: first };
}
