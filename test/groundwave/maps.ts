/** Made-up conductivity maps. */

import { rectangle } from '../../src/geo/polygon.js';

/** A box drawn as Figure M3 draws: rows of lat1, lon1, lat2, lon2, and the east (or north) and other side. */
export function box([west, south, east, north], insideMsm, outsideMsm = 5000) {
  return [
    [south, west, north, west, insideMsm, outsideMsm],
    [south, east, north, east, outsideMsm, insideMsm],
    [south, west, south, east, insideMsm, outsideMsm],
    [north, west, north, east, outsideMsm, insideMsm],
  ];
}

export const CONTINENT = [-128, 20, -60, 60];

export const boundaries = (...rows) => ({ kind: 'boundaries', segments: Float64Array.from(rows.flat(2)) });

export const area = (corners, sigmaMsm) => ({
  kind: 'areas',
  areas: [{ sigmaMsm, polygons: [rectangle(...corners)] }],
});

/** The rows as a .seq file, whose longitudes are west-positive. */
export function seqText(...rows) {
  const lines = rows.flat().map(([lat1, lon1, lat2, lon2, ...sides], i) => [i + 1, lat1, -lon1, lat2, -lon2, ...sides]);
  return [...lines, [9998, 0, 0, 0, 0, 0, 0]].map((line) => `${line.join(' ')}\n`).join('');
}
