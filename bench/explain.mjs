/** `allot explain` on the nationwide study, timed as a whole process. */

import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';

const TARGET_S = 2;
const SPREAD = { allotted: 3, unallotted: 9 };
/** Contours that meet over the sea make the search for another site slowest. */
const COASTAL_STATES = ['FL', 'LA', 'TX', 'NH', 'NY', 'CA'];

const root = fileURLToPath(new URL('..', import.meta.url));
const study = resolve(root, process.env.ALLOT_TEST_DATA ?? '../shared', 'studies', 'nationwide');

/** Seconds from start to exit. */
function timed(...args) {
  const startMs = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [join(root, 'dist', 'cli', 'main.js'), ...args]);
  if (status !== 0) throw new Error(`allot ${args.join(' ')} failed:\n${stderr}`);
  return (performance.now() - startMs) / 1000;
}

function spread(rows, count) {
  return Array.from({ length: count }, (_, i) => rows[Math.floor(((i + 0.5) * rows.length) / count)]);
}

export async function run() {
  if (!existsSync(study)) {
    console.log('explain: skipped, since ALLOT_TEST_DATA holds no nationwide study.');
    return [];
  }
  const plan = mkdtempSync(join(tmpdir(), 'allot-bench-'));
  try {
    timed('plan', study, '--out', plan, '--time-limit', '10', '--quiet');
    const [allotted, unallotted] = ['allotments.csv', 'unallotted.csv'].map((name) =>
      parse(readFileSync(join(plan, name)), { columns: true }),
    );
    const overSea = unallotted.filter(({ reason }) => reason.includes('harmonic'));
    const runs = [
      ...spread(allotted, SPREAD.allotted),
      ...spread(unallotted, SPREAD.unallotted),
      ...COASTAL_STATES.flatMap((state) => overSea.filter((row) => row.state === state).slice(0, 2)),
    ]
      .map(({ id }) => ({ id, seconds: timed('explain', study, id, '--plan', plan) }))
      .sort((a, b) => a.seconds - b.seconds);
    const [median, worst] = [runs[runs.length >> 1], runs.at(-1)];
    console.log(
      `explain, nationwide, ${runs.length} candidates: median ${median.seconds.toFixed(2)} s,`,
      `worst ${worst.seconds.toFixed(2)} s (candidate ${worst.id})`,
    );
    return Object.entries({ median, worst }).map(([which, { seconds }]) => ({
      name: `explain on nationwide, ${which}`,
      measured: `${seconds.toFixed(2)} s`,
      target: `at most ${TARGET_S} s`,
      met: seconds <= TARGET_S,
    }));
  } finally {
    rmSync(plan, { recursive: true, force: true });
  }
}
