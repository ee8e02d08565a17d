/** Made-up populations, and plain counts of them. */
import { loadStudy } from '../../src/study/load.js';
import { generator } from '../solve/problems.js';
import { studyWith } from '../support/studies.js';

export const table = (header, rows) => [header, ...rows].join('\n');

/** `points` are `[lat, lon, people]`, on ground of 8 mS/m. */
export function populatedStudy(candidates, points, settings = {}, files = {}) {
  const people = { 'people.csv': table('lat,lon,population', points) };
  return loadStudy(studyWith(candidates, { population: 'people.csv', ...settings }, { ...people, ...files }));
}

/** Some points within `spreadDeg` of each of `sites`, which are `[lat, lon]`. */
export function pointsAround(seed, sites, each, spreadDeg) {
  const random = generator(seed);
  const near = (degrees) => (degrees + spreadDeg * (2 * random() - 1)).toFixed(5);
  return sites.flatMap(([lat, lon]) =>
    Array.from({ length: each }, () => [near(lat), near(lon), 1 + Math.floor(random() * 5000)]),
  );
}

export const peopleAt = ({ population }, points) => [...points].reduce((sum, at) => sum + population.people[at], 0);
