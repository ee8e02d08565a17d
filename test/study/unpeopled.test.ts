import { expect, it } from 'vitest';
import { loadStudy } from '../../src/index.js';
import { studyWith } from '../support/studies.js';

const CANDIDATES = 'id,lat,lon\nSanJuan,18.4,-66.1\nStThomas,18.34,-64.93\nPlains,38.5,-101';
/** Made up: San Juan, Culebra, and Kansas far from its candidate. */
const POINTS = ['18.42,-66.07,900', '18.31,-65.29,20', '39,-95.7,500'];

async function warningsWith(points) {
  const files = { 'people.csv': ['lat,lon,population', ...points].join('\n') };
  const { warnings } = await loadStudy(studyWith(CANDIDATES, { population: 'people.csv' }, files));
  return warnings.map(({ message }) => message);
}

it('warns of a territory that the population leaves out, and not of thinly peopled country', async () => {
  expect(await warningsWith(POINTS)).toEqual([expect.stringMatching(/Virgin Islands.*Candidates there: StThomas\.$/)]);
  expect(await warningsWith([...POINTS, '18.345,-64.92,70'])).toEqual([]);
});
