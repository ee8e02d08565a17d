import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { HOME, north, studyFolder, tisAt } from '../rules/studies.js';
import { allot, readCsv } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { noSharedData, shared } from '../support/shared-data.js';

const PARTS = {
  candidates: [
    { id: 'A', ...HOME },
    { id: 'B', ...north(-150) },
  ],
  tis: [tisAt(north(180), { id: 'far' }), tisAt(north(150), { id: 'near' })],
};

describe('allot screen', () => {
  it('writes the worst finding of each rule, and the pairs when asked', async () => {
    const out = folderWith();
    expect(await allot('screen', studyFolder(PARTS), '--out', out, '--conflicts')).toMatchObject({
      status: 0,
      stdout: '',
    });
    expect(readdirSync(out).sort()).toEqual(['conflicts.csv', 'preclusions.csv']);
    expect(readFileSync(join(out, 'preclusions.csv'), 'utf8')).toMatch(
      /^id,khz,rule,protected_id,distance_km,required_km,margin_km,notes.*\nA,1610,tis-co,near,150\.000,200\.8\d+,-50\.8\d+,.*\n$/,
    );
    expect(readCsv(out, 'conflicts.csv')).toEqual([
      { id_a: 'A', id_b: 'B', distance_km: '150.000', min_separation_khz: '20' },
    ]);
  });

  it('runs a what-if, and says that it is one', async () => {
    const out = folderWith();
    const { stderr } = await allot('screen', studyFolder(PARTS), '--out', out, '--without', 'tis', '--threads', 20);
    expect(stderr).toMatch(/What-if.*tis-co/);
    expect(readdirSync(out)).toEqual(['preclusions.csv']);
    expect(readCsv(out, 'preclusions.csv')).toEqual([]);
  });

  it.each([
    ['a bad row', { candidates: [{ id: 'A', lat: 'x', lon: -98 }] }, [], /candidates\.csv, line 2, column lat/],
    ['an unknown rule', PARTS, ['--without', 'canda'], /canada/],
    ['no threads', PARTS, ['--threads', 0], /--threads/],
  ])('exits 2 on %s, and leaves earlier outputs alone', async (_, parts, flags, message) => {
    const out = folderWith({ 'preclusions.csv': 'earlier' });
    const { status, stderr } = await allot('screen', studyFolder(parts), '--out', out, ...flags);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(readFileSync(join(out, 'preclusions.csv'), 'utf8')).toBe('earlier');
  });
});

describe.skipIf(noSharedData)("allot screen on the FCC's data", () => {
  it('writes the same bytes for any --threads', async () => {
    const written = async (threads) => {
      const out = folderWith();
      await allot('screen', shared('studies', 'today'), '--out', out, '--threads', threads);
      return readFileSync(join(out, 'preclusions.csv'), 'utf8');
    };
    const one = await written(1);
    expect(one.length).toBeGreaterThan(100_000);
    expect((await written(3)) === one).toBe(true);
  });
});
