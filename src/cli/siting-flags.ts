/** The flags that `tis` and `site` share. */

import type { Point } from '../geo/sphere.js';
import { FARTHEST_SEARCH_KM } from '../study/rule-settings.js';
import { numberFlag, textFlag } from './command.js';

export const LAT_HELP = 'Latitude in degrees, north positive';
export const LON_HELP = 'Longitude in degrees, east positive';
export const PLAN_FLAG = textFlag(
  "A plan's folder, or a table with the columns id and khz (default: existing stations only)",
);

export async function pointOf({ lat, lon }: { readonly lat: string; readonly lon: string }): Promise<Point> {
  const { parseLatitudeDeg, parseLongitudeDeg } = await import('../study/values.js');
  return { latDeg: parseLatitudeDeg(lat), lonDeg: parseLongitudeDeg(lon) };
}

export function withinKmOf({ within }: { readonly within?: string }): number | undefined {
  const range = { least: 0, most: FARTHEST_SEARCH_KM };
  return within === undefined ? undefined : numberFlag('within', within.replace(/ ?km$/i, ''), range);
}
