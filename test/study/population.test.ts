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
    CENSUS.replace('\r\n', '\r\nKansas and Alaska Total,,,,2753,40,-99\r\n'),
    lines(
      'name,lat,lon,pop',
      'a,38.5,-98.25,1775',
      'Subtotal,38,-98,1775',
      'b,52.75,173.125,978',
      'Subtotal,,,978',
      'Total,,,2753',
    ),
    table('lat,lon,P2_001N\nLatitude,Longitude,Count!!SEX AND AGE!!Total population'),
    table('lat,lon,P1_001N\nY,X, !!Total:'),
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

  it('is not needed for settings of service to be kept', async () => {
    expect((await load({}, { service: { radials: 16 } })).service.radials).toBe(16);
  });

  it('has each fault placed', async () => {
    const content = lines('lat,lon,population', '38,-98,-5', '38,-98,', '38,98,5', ',,331000000', '38,-98,1.5');
    const places = (await errors({ 'p.csv': content }, SETTINGS)).map(({ line, column }) => `${line} ${column}`);
    expect(places).toEqual(['2 population', '3 population', '4 lon', '5 lat', '5 lon', '6 population']);
  });

  it.each([
    ['lat,lon,population\n', /no people/],
    [table('lat,lon,pop\nLatitude,Longitude,Population in thousands'), /no column for population/],
    [table('lat,lon,Population (thousands)'), /no column for population/],
    ['lat,lon,pop2010,pop2020\n38,-98,1,2\n', /could be the population column/],
    [`lat,lon,population\n${'\n'.repeat(500_100)}`, /limit of 500,050 lines\. Use block groups(?!.*split)/],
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

  const places = (header, ...rows) => ({
    'p.csv': lines(`lat,lon,pop,${header}`, ...rows.map((row, i) => `38.${i + 1},-98,${row}`)),
  });

  it.each([
    [places('SUMLEV', '900,050', '412,140'), /summary levels/],
    [places('kind', '900,County', '412,Census Tract'), /kinds of area/],
    [places('Year', '900,2010', '412,2020'), /years/],
    [places('GEO_ID', '900,0500000US20001', '412,1400000US20001952600'), /area "20001"/],
    [places('FIPS', '900,20000', '412,20001'), /area "20000"/],
    [places('TRACTCE', '900,', '412,020100'), /no "TRACTCE"/],
    [places('as of', '900,2010', '412,2020', '303,2010', '97,2020'), /years/],
    [places('name', '100,a', '300,Kansas', '200,b'), /total of others/],
    [places('name', '900,Total', '412,a', '303,b'), /marked as a total/],
    [places('name', '412,a', '715,Kansas', '303,b'), /total of others/],
    [places('name', '715,A', '412,a', '303,b', '97,c', '88,d', '185,B'), /total of others/],
    [places('name', '715,A', '185,B', '412,a', '97,c', '303,b', '88,d'), /total of others/],
    [{ 'p.csv': 'lat,lon,pop,sex\n38,-98,412,F\n38,-98,303,M\n' }, /same site/],
  ])('may count people twice in %j', async (files, warning) =>
    expect(warningText(await load(files, SETTINGS))).toMatch(warning),
  );

  it.each([
    places('name', '100,a', '200,b', '300,c'),
    places('measure', '412,Total population', '303,Total population'),
    places('GEOID,year', '412,20001,2020', '303,20003,2020', '97,20005,2020'),
  ])('counts nobody twice in %j', async (files) =>
    expect(warningText(await load(files, SETTINGS))).not.toMatch(/twice|again/),
  );

  it.skipIf(noSharedData)("has the census's count for the states and Puerto Rico", async () => {
    const study = await load({}, { population: shared('data', 'census-tracts-2020.csv') });
    expect(study.population.people.reduce((sum, count) => sum + count)).toBe(331_449_281 + 3_285_874);
    expect([inputOf(study, 'population').read, study.warnings]).toEqual([85_395, []]);
  });
});
