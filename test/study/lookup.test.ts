import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { distanceKm } from '../../src/geo/sphere.js';
import { loadStudy } from '../../src/study/load.js';
import { noSharedData, shared } from '../support/shared-data.js';
import { amQueryLine, errors, errorText, lines, load, warningText, workbook } from './fixtures.js';

const at = (latDeg) => `N ${latDeg} 0 0.0 W 98 0 0.0`;
const LISTING = [
  { id: 1, call: 'KAAA', khz: 1230, hours: 'NIG', site: at(37) },
  { id: 1, call: 'KAAA', khz: 1230, status: 'APP', site: at(39) },
  { id: 1, call: 'KAAA', khz: 1230, status: 'CP', site: at(40) },
  { id: 1, call: 'KAAA', khz: 1230, site: at(38) },
  { id: 2, call: 'KBBB', khz: 1600, hours: 'UNL', site: at(39) },
  { id: 3, call: 'KCCC', khz: 990, site: at(38) },
  { id: 3, call: 'KCCC', khz: 990, site: at(39) },
  { id: 4, call: 'KDDD', khz: 810, status: 'CP', site: at(38) },
  { id: 5, call: 'KEEE', khz: 700, site: at(38) },
  { id: 6, call: 'KEEE', khz: 710, site: at(38) },
].map((record) => amQueryLine(record));
const files = (list, listing = LISTING) => ({ 'candidates.csv': list, 'stations.txt': lines(...listing) });
const FOUND = [
  { call: expect.stringMatching(/^KAAA/i), city: 'MADE UP', state: 'KS', latDeg: 38, lonDeg: -98, rank: 1 },
  { call: expect.stringMatching(/^KBBB/i), latDeg: 39, lonDeg: -98, rank: 2 },
];

describe('candidates with no coordinates', () => {
  it.each([
    'id\n1\n2\n',
    'Facility ID,rank\n0002,2\n1.0,1\n',
    'call\nkaaa\nKBBB-AM\n',
    'id\nKAAA\nKBBB\n',
    'id,Facility ID\n2,1\n1,2\n',
    'candidate_id,station_id,call\n5,,KAAA\n6,2,\n',
    'id,call\n2,KAAA\n1,KBBB\n',
    'id,call\nfirst,KAAA\nsecond,KBBB\n',
    'Applicants of 1994\n\nFacility ID;Call Sign\n1;KAAA\n2;\n',
    workbook({ Sheet1: [['Facility ID'], [1], [2]] }),
  ])('take the licensed daytime site, on any frequency and in any order of records: %#', async (list) => {
    for (const listing of [LISTING, LISTING.toReversed()]) {
      const { candidates, warnings } = await load(files(list, listing));
      expect([candidates, warnings]).toMatchObject([FOUND, []]);
    }
  });

  it('are found in a table, and may stand beside a file that has coordinates', async () => {
    const tables = {
      'a.csv': 'call\nKAAA\n',
      'b.csv': 'id,lat,lon\nKBBB,41,-93\n',
      'stations.csv': 'call,khz,lat,lon,hours\nKAAA,990,37,-98,N\nKAAA,990,38,-98,D\nKBBB,990,39,-98,D\n',
    };
    const { candidates } = await load(tables, { candidates: ['a.csv', 'b.csv'] });
    expect(candidates.map(({ latDeg }) => latDeg)).toEqual([38, 41]);
  });

  it("are not found by a station table's row numbers", async () => {
    const stations = 'id,facility_id,khz,lat,lon\n1,2,990,37,-98\n2,1,990,38,-98\n';
    const { candidates } = await load({ 'candidates.csv': 'facility_id\n1\n', 'stations.csv': stations });
    expect(candidates).toMatchObject([{ latDeg: 38 }]);
  });

  it('are each named when missing or ambiguous', async () => {
    const problems = await errors(files('id,call\n1,\n99,\n3,\n4,\nKEEE,\n2,KAAA\n'));
    expect(problems.map(({ line, message }) => `${line} ${message}`)).toEqual([
      expect.stringMatching(/^3 No station file has .* "99"/),
      expect.stringMatching(/^4 "3" is ambiguous.* at 38\.0.* at 39\.0/),
      expect.stringMatching(/^5 .* "4" is missing.* only a construction permit at 38\.0/),
      expect.stringMatching(/^6 "KEEE" is ambiguous.*\(5\).*\(6\)/),
      expect.stringMatching(/^7 .*different stations/),
    ]);
  });

  it.each([
    ['id,call\n1,KOLD\n', /another call sign: 1 \(KOLD, there KAAA\)/],
    ['facility_id,call\n77,KAAA\n', /another facility id: KAAA \(77, there 1\)/],
    ['id\n1\nKAAA\n', /the same station as another/],
    ['facility_id,station_id\n1,2\n', /not read: "station_id"/],
    ['id,state\n1,OH\n', /outside their stated state/],
  ])('draw a warning in %j', async (list, warning) => expect(warningText(await load(files(list)))).toMatch(warning));

  it.each(['Lattitude,Longtitude', 'Easting,Northing', 'Lat of new site,Lon of new site', 'lat,other', 'Up,Across'])(
    'are not looked up when they have coordinates under %s',
    async (headers) => expect(await errorText(files(`id,${headers}\n1,38.5,-98.5\n`))).toMatch(/no column for l/),
  );

  it('are not looked up when a later row has coordinates, or by their row number', async () => {
    expect(await errorText(files('id,moved to\n1,\n2,38.5 -98.5\n'))).toMatch(/no column for lat/);
    expect(await errorText(files('id,facility_id\n1,\n'))).toMatch(/facility_id is missing/);
  });

  it('may have a street address for a location', async () => {
    expect((await load(files('id,Location\n1,12 Route 66\n'))).candidates).toMatchObject([FOUND[0]]);
  });

  it('need a station file', async () => {
    expect(await errorText({ 'candidates.csv': 'id\n1\n' })).toMatch(/no column for lat.*station file/);
  });

  it.skipIf(noSharedData)("find the petitioners' sites, but for two that have no licence", async () => {
    const folder = shared('studies', 'petitioners');
    const ids = readFileSync(`${folder}/candidates.csv`, 'utf8').replace(/,.*/g, '');
    const settings = { stations: shared('data', 'am-query-2026-01.txt') };
    expect(await errorText({ 'candidates.csv': ids }, settings)).toMatch(/^.*"22342".*\n.*"46528".*$/);
    const { candidates } = await load({ 'candidates.csv': ids.replace(/^(22342|46528)\n/gm, '') }, settings);
    const known = new Map((await loadStudy(folder)).candidates.map((each) => [each.id, each]));
    expect(candidates).toHaveLength(710);
    const differs = (found, own) => distanceKm(found, own) > 0.05 || found.call !== own.call || found.city !== own.city;
    expect(candidates.filter((found) => differs(found, known.get(found.id)))).toEqual([]);
  });
});
