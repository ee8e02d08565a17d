import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { frontierInto, loadStudy } from '../../src/index.js';
import { tinyStudy } from '../planning/support.js';
import { allot, readCsv, readJson, start } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { inLine, scatter, studyWith } from '../support/studies.js';

describe('allot frontier', () => {
  it('writes a row and a plan for each named guarantee, and a page that links to them', async () => {
    const [study, out] = [tinyStudy(4), folderWith()];
    const { status, stdout } = await allot('frontier', study, '--out', out, '--guarantees', 'all, 0,3', '--threads', 1);
    expect([status, stdout.split('\n')[0]]).toEqual([
      0,
      'Found 5 allotments without a guarantee, against 3 allotments with a guarantee of 12. Every plan listed is proven optimal. 3 plans are not settled, so other plans may be as good: --settle decides by rank.',
    ]);
    // The values are brute force's.
    expect(readFileSync(join(out, 'frontier.csv'), 'utf8').split('\n')).toEqual([
      'guarantee,guaranteed,allotted,value,upper_bound,status,folder,settled',
      '0,0,5,5,5,optimal,guarantee-0,no',
      '3,2,4,4,4,optimal,guarantee-3,no',
      '12,3,3,3,3,optimal,guarantee-12,no',
      '',
    ]);
    expect(readJson(out, 'guarantee-3', 'summary.json')).toMatchObject({ guarantee: 3, guaranteed: ['C1', 'C2'] });
    const noted = readCsv(out, 'guarantee-3', 'allotments.csv').filter(({ notes }) => notes.includes('guaranteed'));
    expect(noted.map(({ id }) => id).sort()).toEqual(['C1', 'C2']);
    expect(readFileSync(join(out, 'report.html'), 'utf8')).toContain('href="./guarantee-3/report.html"');

    const changed = frontierInto(out, await loadStudy(study), { resume: true, objective: 'weight' });
    await expect(changed).rejects.toThrow('from count to weight');
  });

  it.skipIf(process.platform === 'win32')('goes on after kill -9 with the plan and the bound that it had', async () => {
    const study = studyWith(scatter(1, 250, ['C']), { rules: { allotmentSpacing: { coKm: 400 } } });
    const flags = ['--out', folderWith(), '--guarantees', 0, '--threads', 1];
    const folder = join(flags[1], 'checkpoints', '0');
    const checkpoint = () => existsSync(join(folder, 'checkpoint.json')) && readJson(folder, 'checkpoint.json');
    const { child, done } = start(['frontier', study, ...flags, '--time-limit', '8h']);
    await vi
      .waitUntil(() => checkpoint().value > checkpoint().history?.[0].value, { timeout: 120_000, interval: 50 })
      .finally(() => child.kill('SIGKILL'));
    await done;
    const saved = checkpoint();
    expect((await allot('frontier', study, ...flags, '--resume', '--time-limit', 0.01)).status).toBe(0);
    const { value, upperBound, history } = readJson(flags[1], 'guarantee-0', 'summary.json');
    expect([value >= saved.value, upperBound <= saved.upperBound]).toEqual([true, true]);
    expect(history.slice(0, saved.history.length)).toEqual(saved.history);
  });

  it.each([
    [{ guarantees: [0, 'ten'] }, {}, 'guarantee cannot be ten'],
    [{ proof: true }, {}, 'Give --guarantees'],
    [{ objective: 'rank' }, {}, 'Rank order gives one plan'],
    [{ resume: true }, {}, 'no checkpoint'],
    [{}, { 'summary.json': {} }, "another command's results"],
  ])('refuses %j in a folder of %j', async (options, files, message) => {
    await expect(frontierInto(folderWith(files), await loadStudy(studyWith(inLine())), options)).rejects.toThrow(
      message,
    );
  });
});

it('allot plan exits 1 for required candidates that clash, and names just those', async () => {
  const table = `${inLine(',required', ',yes', ',no', ',yes')}\nFar,36,-80,yes`;
  const { status, stderr } = await allot(
    'plan',
    studyWith(table, { rules: { channelsKhz: [1650] } }),
    '--out',
    folderWith(),
  );
  expect([status, stderr]).toEqual([1, expect.stringContaining('cannot all have channels: "A", "C". Without any one')]);
});
