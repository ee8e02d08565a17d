// Ten times the nation's candidates, against the first 3,222 of them.
import { join } from 'node:path';
import { writeStudy } from './made-up-studies.mjs';
import { DATA, inTurn, plan } from './support.mjs';

const TIME_LIMIT_S = 240;
const WIDEST_GAP_PERCENT = 5;

export async function run(scratch, report) {
  const [subset, whole] = await inTurn([3222, 32_000], (candidates) => {
    const study = writeStudy(join(scratch, 'study'), join(DATA, 'data'), { seed: 7, candidates, tis: 200 });
    return plan(study, join(scratch, 'out'), ['--time-limit', TIME_LIMIT_S]);
  });
  report(
    '32,000 made-up candidates',
    `${whole.value}/${whole.upperBound} in ${whole.seconds.toFixed(0)} s (${whole.timings.screeningS.toFixed(0)} s to screen) and ${whole.peakMb.toFixed(0)} MB; the subset has ${subset.value}/${subset.upperBound}`,
    `no fewer than the subset and a gap of ${WIDEST_GAP_PERCENT} %, in ${TIME_LIMIT_S} s and 4 GB`,
    whole.value >= subset.value &&
      whole.gapPercent <= WIDEST_GAP_PERCENT &&
      whole.seconds <= TIME_LIMIT_S &&
      whole.peakMb < 4096,
  );
}
