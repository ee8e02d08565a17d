// Made-up studies, as a guard against tuning to the reference ones. They have no known answers, so no targets.
import { join } from 'node:path';
import { MADE_UP, writeStudy } from './made-up-studies.mjs';
import { DATA, plan } from './support.mjs';

const TIME_LIMIT_S = 30;
const CASES = [
  ...Object.keys(MADE_UP).map((name) => [name, 'count']),

  ['towns-3000', 'weight'],
];

export async function run(scratch) {
  for (const [name, objective] of CASES) {
    const study = writeStudy(join(scratch, name), join(DATA, 'data'), MADE_UP[name]);
    const result = await plan(study, join(scratch, 'out'), ['--objective', objective, '--time-limit', TIME_LIMIT_S]);
    const { value, upperBound, gapPercent, seconds, rankOrderAllotted } = result;
    const rankOrder = rankOrderAllotted === null ? '' : `; rank order ${rankOrderAllotted}`;
    console.log(
      `${name}, ${objective}: ${value}/${upperBound}, gap ${gapPercent} %, ${seconds.toFixed(1)} s${rankOrder}`,
    );
  }
}
