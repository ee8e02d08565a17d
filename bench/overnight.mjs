// Whether a run stops on time, and whether its memory stays flat. ALLOT_BENCH_MINUTES sets the long run (default 5).
import { join } from 'node:path';
import { MADE_UP, writeStudy } from './made-up-studies.mjs';
import { DATA, inTurn, listS, plan, studyPath } from './support.mjs';

const STOP_WITHIN_S = 3;
const MOST_GROWTH = 1.25;

export async function run(scratch, report) {
  const nationwide = (flags, options) => plan(studyPath('nationwide'), scratch, flags, options);
  const stops = await inTurn([3, 6, 12], async (stopAfterS) => (await nationwide([], { stopAfterS })).seconds);
  report('From SIGTERM to exit, nationwide', listS(stops), `${STOP_WITHIN_S} s`, Math.max(...stops) <= STOP_WITHIN_S);
  const limits = [5, 10];
  const ends = await inTurn(limits, async (limitS) => (await nationwide(['--time-limit', limitS])).seconds);
  report(
    'With a time limit, nationwide',
    listS(ends),
    listS(limits),
    ends.every((seconds, i) => seconds <= limits[i]),
  );

  // By weight this study is slow to prove, so its tree keeps growing.
  const minutes = process.env.ALLOT_BENCH_MINUTES ?? 5;
  const study = writeStudy(join(scratch, 'study'), join(DATA, 'data'), MADE_UP['towns-1500']);
  const { memoryMb, gapPercent } = await plan(study, scratch, ['--objective', 'weight', '--time-limit', `${minutes}m`]);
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
