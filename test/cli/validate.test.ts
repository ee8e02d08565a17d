import { describe, expect, it } from 'vitest';
import { lines, studyFolder } from '../study/fixtures.js';
import { allot } from '../support/cli.js';

const TIS = lines('id,lat,lon,federal,authorized', 'T1,40,-100,,', 'T2,41,-100,no,', 'T3,42,-100,no,');
const FAULTY = { 'candidates.csv': lines('id,lat,lon', 'A,38,98', 'A,39,-98'), 'tis.csv': lines('id,lat', 'T,40') };

describe('allot validate', () => {
  it('prints the counts on standard output and the warnings on standard error', async () => {
    const { status, stdout, stderr } = await allot('validate', studyFolder({ 'tis.csv': TIS }));
    expect(status).toBe(0);
    expect(stdout).toMatch(/tis: tis\.csv\n +3 read, 1 used, 2 left out\n +2 +not federal\n/);
    expect(stdout).toContain('Candidates: 2. Protected TIS: 1. Station sites: 0. Warnings: 1.');
    expect(stderr).toMatch(/^warning: .*tis\.csv, line 2: TIS taken as protected/);
    expect(stderr).toContain('not an Annex N plan');
  });

  it('prints the same as JSON', async () => {
    const { status, stdout } = await allot('validate', studyFolder({ 'tis.csv': TIS }), '--json');
    const report = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(report).toMatchObject({ valid: true, candidates: 2, tis: 1, errors: [], warnings: [{ line: 2 }] });
    expect(report.inputs.at(-1)).toMatchObject({ path: 'tis.csv', read: 3, used: 1, leftOut: { 'not federal': 2 } });
  });

  it('exits 2 with every error', async () => {
    const { status, stdout, stderr } = await allot('validate', studyFolder(FAULTY));
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr.trimEnd().split('\n')).toEqual([
      expect.stringMatching(/^error: .*candidates\.csv, line 2, column lon: /),
      expect.stringMatching(/^error: .*candidates\.csv, line 3, column id: /),
      expect.stringMatching(/^error: .*tis\.csv, line 1, column lon: /),
    ]);
  });

  it('gives the errors as JSON too', async () => {
    const { status, stdout } = await allot('validate', studyFolder(FAULTY), '--json');
    expect(status).toBe(2);
    expect(JSON.parse(stdout)).toMatchObject({ valid: false, errors: [{ line: 2 }, { line: 3 }, { line: 1 }] });
  });
});
