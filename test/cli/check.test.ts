import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import { describe, expect, it } from 'vitest';
import { HOME, north, studyFolder, tisAt } from '../rules/studies.js';
import { allot, parseCsv } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { noSharedData, shared } from '../support/shared-data.js';

function check(planText, ...flags) {
  const candidates = [
    { id: 'A', ...HOME },
    { id: 'B', ...north(-150) },
  ];
  const folder = studyFolder({ candidates, tis: [tisAt(north(150))], files: { 'plan.csv': planText } });
  return allot('check', folder, join(folder, 'plan.csv'), ...flags);
}

describe('allot check', () => {
  it('exits 0 on a legal plan, whatever other columns it has', async () => {
    const { status, stdout } = await check('remark,khz,id\nx,1620,A\ny,1640,B\n');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^id,khz,rule,protected_id,distance_km,required_km,margin_km,notes.*\n$/);
  });

  it('exits 1 and prints each violation', async () => {
    const { status, stdout } = await check('id,khz\nA,1610\nB,1620\nZ,1700\n');
    expect(status).toBe(1);
    expect(parseCsv(stdout)).toMatchObject([
      { id: 'Z', rule: 'unknown-id', distance_km: '' },
      { id: 'A', khz: '1610', rule: 'tis-co', protected_id: 'T', distance_km: '150.000' },
      { id: 'A', rule: 'allotment-spacing', protected_id: 'B', required_km: '200.000', margin_km: '-50.000' },
    ]);
  });

  it('audits a what-if', async () => {
    expect(await check('id,khz\nA,1610\n', '--without', 'tis')).toMatchObject({ status: 0 });
  });

  it('exits 2 on a table that is no plan', async () => {
    expect(await check('id,lat\nA,38\n')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/khz/),
    });
  });
});

/** One site of each station, by day where it has two; read by column, and not by the reader under test. */
function licensedInTheBand() {
  const stations = new Map();
  for (const line of readFileSync(shared('data', 'am-query-2026-01.txt'), 'latin1').split('\n')) {
    const field = (from, to) => line.slice(from + 1, to).trim();
    const degrees = (at) => field(at, at + 18).replace(/^(\w)\s+(\S+)\s+(\S+)\s+([\d.]+).*/, '$2 $3 $4 $1');
    const [id, khz] = [field(0, 13), Number.parseInt(field(13, 24), 10)];
    if (!(khz >= 1610) || field(67, 75) !== 'LIC' || (stations.has(id) && field(33, 38) === 'NIG')) continue;
    stations.set(id, { id, khz, lat: degrees(186), lon: degrees(204) });
  }
  return [...stations.values()];
}

describe.skipIf(noSharedData)('allot check on the stations licensed in the band today', () => {
  it('finds no spacing violation among them', async () => {
    const stations = licensedInTheBand();
    const folder = folderWith({
      'candidates.csv': stringify(stations, { header: true }),
      'study.json': {
        tis: [],
        stations: shared('data', 'am-query-2026-01.txt'),
        conductivity: shared('data', 'm3.seq'),
        // Otherwise each would be in the way of itself.
        rules: { protectIncumbents: false },
      },
    });
    const { status, stdout } = await allot('check', folder, join(folder, 'candidates.csv'));
    const flagged = (rule) => [...new Set(parseCsv(stdout).flatMap((row) => (row.rule === rule ? [row.id] : [])))];
    expect([status, stations.length]).toEqual([1, 50]);
    expect([flagged('allotment-spacing'), flagged('station-spacing'), flagged('region2')]).toEqual([[], [], []]);
    expect(flagged('canada')).toEqual(['WVON']);
    // A separate implementation flags about 18, with estimated fields and no patterns.
    expect(Math.abs(flagged('harmonic').length - 18)).toBeLessThanOrEqual(1);
  });
});
