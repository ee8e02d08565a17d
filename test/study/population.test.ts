import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { noSharedData, shared } from '../support/shared-data.js';
import { errors, errorText, inputOf, lines, load, warningText, workbook } from './fixtures.js';

/** Made-up rows in the Census Bureau's form. */
const CENSUS =
  '\ufeffSTATEFP,COUNTYFP,TRACTCE,BLKGRPCE,POPULATION,LATITUDE,LONGITUDE\r\n' +
  '20,001,952600,1,1775,+38.500000,-098.250000\r\n' +
  '20,001,990000,0,0,+.,-.\r\n' +
  '02,016,000100,1,978,+52.750000,+173.125000\r\n';
const POINTS = [
  [38.5, -98.25, 1775],
  [52.75, 173.125, 978],
];
const SETTINGS = { population: 'p.csv' };
const pointsOf = ({ population: { latDeg, lonDeg, people } }) => [...people].map((n, i) => [latDeg[i], lonDeg[i], n]);
const table = (header) => lines(header, ...POINTS.map((point) => point.join()));

describe('a population', () => {
  it('is counted and hashed like any input', async () => {
    const study = await load({ 'p.csv': CENSUS }, SETTINGS);
    const sha256 = createHash('sha256').update(CENSUS).digest('hex');
    expect(inputOf(study, 'population')).toMatchObject({
      sha256,
      read: 3,
      used: 2,
      leftOut: { 'nobody lives there': 1 },
    });
  });

  it.each([
    CENSUS,
    `${CENSUS}Total,,,,2753,,\r\n`,
    `\`\`\`csv\n${table('lat,lon,people')}\`\`\`\n`,
    table('lat,lon,population'),
    table('INTPTLAT20,INTPTLON20,POP20'),
    table('Y,X,Total Population (2020)'),
    'Breite;lat;lon;pop\nx;38,5;-98,25;1.775\ny;52,75;173,125;978\n',
    workbook({ Notes: [['Made up']], Tracts: [['lat', 'lon', 'P1_001N'], ...POINTS] }),
    JSON.stringify({
      features: POINTS.map(([y, x, POP100]) => ({
        properties: { POP100 },
        geometry: { type: 'Point', coordinates: [x, y] },
      })),
    }),
  ])('is read from form %#', async (content) => {
    const study = await load({ 'p.csv': content, 'candidates.csv': 'id,lat,lon\nA,38.5,-98.25\n' }, SETTINGS);
    expect([pointsOf(study), study.warnings]).toEqual([POINTS, []]);
  });

  it('has each fault placed', async () => {
    const content = lines('lat,lon,population', '38,-98,-5', '38,-98,', '38,98,5', ',,331000000', '38,-98,1.5');
    const places = (await errors({ 'p.csv': content }, SETTINGS)).map(({ line, column }) => `${line} ${column}`);
    expect(places).toEqual(['2 population', '3 population', '4 lon', '5 lat', '5 lon', '6 population']);
  });

  it.each([
    ['lat,lon,population\n', /no people/],
    [table('lat,lon,Population (thousands)'), /no column for population/],
    ['lat,lon,pop2010,pop2020\n38,-98,1,2\n', /could be the population column/],
    [`lat,lon,population\n${'\n'.repeat(500_100)}`, /limit of 500,050 lines/],
  ])('is refused in case %#', async (content, cause) =>
    expect(await errorText({ 'p.csv': content }, SETTINGS)).toMatch(cause),
  );

  it('may have more lines than another table', async () => {
    const content = CENSUS.replace('02,016', `${'\n'.repeat(300_000)}$&`);
    expect(pointsOf(await load({ 'p.csv': content }, SETTINGS))).toEqual(POINTS);
  });

  it.each([
    [CENSUS, /counted again: 2/],
    ['lat,lon,pop\n38,-98,331000000\n39,-98,331000000\n', /adds up to 662,002,753/],
    ['lat,lon,pop\n-38,-98,5\n', /line 2: .*outside North America/],
  ])('draws a warning beside second file %#', async (second, warning) => {
    const study = await load({ 'p.csv': CENSUS, 'q.csv': second }, { population: ['p.csv', 'q.csv'] });
    expect(warningText(study)).toMatch(warning);
  });

  it.skipIf(noSharedData)("has the census's count for the states and Puerto Rico", async () => {
    const study = await load({}, { population: shared('data', 'census-tracts-2020.csv') });
    expect(study.population.people.reduce((sum, count) => sum + count)).toBe(331_449_281 + 3_285_874);
    expect([inputOf(study, 'population').read, study.warnings]).toEqual([85_395, []]);
  });
});
