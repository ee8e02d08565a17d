// Whether a run stops on time, and whether its memory stays flat. ALLOT_BENCH_MINUTES sets the long run (default 5).
import { join } from 'node:path';
import { MADE_UP, writeStudy } from './made-up-studies.mjs';
import { DATA, inTurn, listS, plan } from './support.mjs';

const STOP_WITHIN_S = 3;
const MOST_GROWTH = 1.25;

export async function run(scratch, report) {
  // This study is far from a proof, so every run has to be stopped, and its tree keeps growing.
  const study = writeStudy(join(scratch, 'study'), join(DATA, 'data'), MADE_UP['400km-1500']);
  const cutShort = async (flags, options) => {
    const run = await plan(study, scratch, flags, options);
    if (run.status === 'optimal') throw new Error('The study was proven, so nothing was measured. Use a harder one.');
    return run;
  };
  const stops = await inTurn([3, 6, 12], async (stopAfterS) => (await cutShort([], { stopAfterS })).seconds);
  report('From SIGTERM to exit', listS(stops), `${STOP_WITHIN_S} s`, Math.max(...stops) <= STOP_WITHIN_S);
  const limits = [5, 10];
  const ends = await inTurn(limits, async (limitS) => (await cutShort(['--time-limit', limitS])).seconds);
  report(
    'With a time limit',
    listS(ends),
    listS(limits),
    ends.every((seconds, i) => seconds <= limits[i]),
  );

  const minutes = process.env.ALLOT_BENCH_MINUTES ?? 5;
  const { memoryMb, gapPercent } = await cutShort(['--time-limit', `${minutes}m`]);
  const quarters = [0, 1, 2, 3].map((i) =>
    Math.max(...memoryMb.slice((i * memoryMb.length) / 4, ((i + 1) * memoryMb.length) / 4)),
  );
  report(
    `Memory in each quarter of ${minutes} min`,
    `${quarters.map(Math.round).join(', ')} MB, ending at a gap of ${gapPercent} %`,
    `the last at most ${MOST_GROWTH} times the second`,
    quarters[3] <= MOST_GROWTH * quarters[1],
  );
}
