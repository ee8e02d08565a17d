/** Made-up studies for planning, on made-up ground of 8 mS/m. */
import { generator } from '../solve/problems.js';
import { folderWith } from './folders.js';

const RING = [
  [-130, 20],
  [-60, 20],
  [-60, 55],
  [-130, 55],
  [-130, 20],
];
const GROUND = {
  type: 'FeatureCollection',
  features: [{ type: 'Feature', properties: { sigma: 8 }, geometry: { type: 'Polygon', coordinates: [RING] } }],
};

/** No TIS and no stations, unless `files` has them. */
export function studyWith(candidates, settings = {}, files = {}) {
  const none = Object.fromEntries(['tis', 'stations'].flatMap((key) => (files[`${key}.csv`] ? [] : [[key, []]])));
  return folderWith({
    'study.json': { ...none, conductivity: 'ground.geojson', ...settings },
    'ground.geojson': GROUND,
    'candidates.csv': candidates,
    ...files,
  });
}

export function scatter(seed, count, header, rest = () => []) {
  const random = generator(seed);
  const row = (i) => [
    `${header[0]}${i}`,
    (32 + 9 * random()).toFixed(4),
    (-110 + 26 * random()).toFixed(4),
    ...rest(random),
  ];
  return [['id', 'lat', 'lon', ...header.slice(1)], ...Array.from({ length: count }, (_, i) => row(i + 1))].join('\n');
}

/** Every rule bites somewhere. */
export function randomStudy(seed, count) {
  const station = (random) => [[810, 830, 850, 1600, 1680][Math.floor(random() * 5)], 5];
  return studyWith(
    scatter(seed, count, ['C', 'weight'], (random) => [Math.floor(random() * 50)]),
    {},
    {
      'tis.csv': scatter(seed + 1, 15, ['T', 'federal', 'authorized'], () => ['yes', '1990-01-15']),
      'stations.csv': scatter(seed + 2, 10, ['S', 'khz', 'power_kw'], station),
    },
  );
}

/** Nowhere near proven within a test's patience, so the run lasts until it is stopped. */
export const endlessStudy = () => studyWith(scatter(1, 700, ['C']), { rules: { allotmentSpacing: { coKm: 400 } } });

/** A, B and C stand 111 km apart in a line: each pair needs different channels, and neighbours need 20 kHz. */
export const inLine = (columns = '', ...cells) =>
  [`id,lat,lon${columns}`, ...['A', 'B', 'C'].map((id, i) => `${id},${36 + i},-98${cells[i] ?? ''}`)].join('\n');
