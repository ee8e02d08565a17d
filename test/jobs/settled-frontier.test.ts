/** A settled frontier's points are the plans that `plan` settles alone, though they share searches. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { frontierInto, loadStudy, plan } from '../../src/index.js';
import { frontierText } from '../../src/report/frontier-files.js';
import { entriesOf } from '../planning/support.js';
import { readCsv, readJson } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { scatter, studyWith } from '../support/studies.js';

const SEEDS = Array.from({ length: Number(process.env.ALLOT_FUZZ_ROUNDS ?? 1) }, (_, i) => i + 1);
const START = [
  { id: 'C20', khz: 1650 },
  { id: 'C21', khz: 1680 },
];

describe.each(SEEDS)('on made-up study %i', (seed) => {
  const candidates = scatter(seed, 30, ['C', 'weight'], (random) => [1 + Math.floor(3 * random())]);
  const load = () => loadStudy(studyWith(candidates, { rules: { channelsKhz: [1650, 1660, 1680] } }));

  async function expectSettledAlone(study, out, points, { objective, start } = {}) {
    expect(points.length).toBeGreaterThan(2);
    for (const { guarantee, folder, ...point } of points) {
      const alone = await plan(study, { objective, start, guarantee, settle: true, seed: 7, threads: 1 });
      expect([point.settled, point.plan.allotments]).toEqual([true, entriesOf(alone)]);
      expect(readJson(out, folder, 'summary.json')).toMatchObject({ settled: true, status: 'optimal' });
    }
    expect(readCsv(out, 'frontier.csv').map(({ settled }) => settled)).toEqual(points.map(() => 'yes'));
    expect(frontierText(points, '')).toContain('Every plan is settled.');
    expect(readFileSync(join(out, 'report.html'), 'utf8')).toContain('Proven best, and settled');
  }

  it.each([{ guarantees: [0, 2, 5, 'all'] }, { guarantees: [0, 5, 'all'], start: START }, {}, { objective: 'weight' }])(
    'with %j',
    async (options) => {
      const [study, out] = [await load(), folderWith()];
      await expectSettledAlone(
        study,
        out,
        await frontierInto(out, study, { ...options, settle: true, threads: 1 }),
        options,
      );
    },
  );

  it.each([{ guarantees: [0, 2, 5, 'all'] }, {}])('with %j, stopped while it settles and resumed', async (options) => {
    const [study, out, stop] = [await load(), folderWith(), new AbortController()];
    const onProgress = ({ settling, guarantee }) => settling && guarantee === 0 && stop.abort();
    const stopped = await frontierInto(out, study, {
      ...options,
      settle: true,
      threads: 1,
      signal: stop.signal,
      onProgress,
    });
    expect(stopped[0].settled).toBe(false);
    expect(frontierText(stopped, '')).toContain('not settled');
    // The checkpoints say that it is to be settled.
    await expectSettledAlone(study, out, await frontierInto(out, study, { ...options, resume: true, threads: 1 }));
  });

  it('when one that was not settled is resumed with the flag', async () => {
    const [study, out] = [await load(), folderWith()];
    await frontierInto(out, study, { threads: 1 });
    await expectSettledAlone(study, out, await frontierInto(out, study, { resume: true, settle: true, threads: 1 }));
  });
});
