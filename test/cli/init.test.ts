import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { amQueryLine, lines } from '../study/fixtures.js';
import { allot, readCsv, readJson } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

describe('allot init', () => {
  it('writes a study that is marked as made up, validates without a warning, and plans', async () => {
    const study = join(folderWith(), 'new', 'my study');
    const { status, stdout } = await allot('init', study);
    expect(status).toBe(0);
    expect(stdout).toContain(`allot validate "${study}"`);
    expect(stdout).toMatch(/fcc\.gov\/media\/radio\/am-query.*fcc\.gov\/media\/radio\/m3-ground/s);
    const report = JSON.parse((await allot('validate', study, '--json')).stdout);
    expect(report).toMatchObject({ valid: true, warnings: [] });
    expect(report.caveats).toEqual([expect.stringContaining('made up'), expect.stringContaining('not an Annex N')]);
    expect((await allot('plan', study, '--out', join(study, 'plan'))).status).toBe(0);
    expect(readCsv(study, 'plan', 'allotments.csv').length).toBeGreaterThan(0);
  });

  it("drops the made-up stations when the FCC's files are plugged in as it says", async () => {
    const study = folderWith({ 'stations.txt': amQueryLine(), 'm3.seq': lines('1 36 98 37 98 8 4', '9998') });
    await allot('init', study);
    const settings = { ...readJson(study, 'study.json'), stations: 'stations.txt', conductivity: 'm3.seq' };
    writeFileSync(join(study, 'study.json'), JSON.stringify({ ...settings, notice: undefined }));
    expect(JSON.parse((await allot('validate', study, '--json')).stdout)).toMatchObject({ stations: 1, caveats: [] });
  });

  it('writes nothing when one of its files is there', async () => {
    const study = folderWith({ 'TIS.csv': 'mine' });
    expect(await allot('init', study)).toMatchObject({ status: 2, stderr: expect.stringMatching(/TIS\.csv.*exists/) });
    expect(readdirSync(study)).toEqual(['TIS.csv']);
    expect(readFileSync(join(study, 'TIS.csv'), 'utf8')).toBe('mine');
  });

  it('refuses a path that is a file', async () => {
    const file = join(folderWith({ taken: 'mine' }), 'taken');
    expect(await allot('init', file)).toMatchObject({ status: 2, stderr: expect.stringContaining('Cannot write') });
  });
});
