/** `allot explain` on the nationwide study, timed as a whole process. */

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { allot, spread, studyPath } from './support.mjs';

const TARGET_S = 2;
const SPREAD = { allotted: 3, unallotted: 9 };
/** Contours that meet over the sea make the search for another site slowest. */
const COASTAL_STATES = ['FL', 'LA', 'TX', 'NH', 'NY', 'CA'];

export async function run(plan, report) {
  const study = studyPath('nationwide');
  await allot(['plan', study, '--out', plan, '--time-limit', '10']);
  const [allotted, unallotted] = ['allotments.csv', 'unallotted.csv'].map((name) =>
    parse(readFileSync(join(plan, name)), { columns: true }),
  );
  const overSea = unallotted.filter(({ reason }) => reason.includes('harmonic'));
  const times = [];
  for (const { id } of [
    ...spread(allotted, SPREAD.allotted),
    ...spread(unallotted, SPREAD.unallotted),
    ...COASTAL_STATES.flatMap((state) => overSea.filter((row) => row.state === state).slice(0, 2)),
  ]) {
    times.push((await allot(['explain', study, id, '--plan', plan])).seconds);
  }
  times.sort((a, b) => a - b);
  const measured = `median ${times[times.length >> 1].toFixed(2)} s, worst ${times.at(-1).toFixed(2)} s`;
  report(`explain, nationwide, ${times.length} candidates`, measured, `${TARGET_S} s`, times.at(-1) <= TARGET_S);
}
