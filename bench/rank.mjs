// The rank objective against the sets that a separate implementation admits.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { parse } from 'csv-parse/sync';
import { DATA, inTurn, listS, plan, SEEDS, studyPath } from './support.mjs';

export async function run(scratch, report) {
  const reference = JSON.parse(readFileSync(join(DATA, 'reference', 'admitted-ranks.json'), 'utf8'));
  for (const [name, withinS] of Object.entries({ plan688: 10, nationwide: 60 })) {
    const runs = await inTurn(SEEDS, async (seed) => {
      const { seconds, status } = await plan(studyPath(name), scratch, ['--objective', 'rank', '--seed', seed]);
      const ranks = parse(readFileSync(join(scratch, 'allotments.csv')), { columns: true }).map(({ rank }) =>
        Number(rank),
      );
      return {
        seconds,
        same:
          status === 'optimal' &&
          isDeepStrictEqual(
            ranks.sort((a, b) => a - b),
            reference[name],
          ),
      };
    });
    const same = runs.every((each) => each.same);
    const times = runs.map(({ seconds }) => seconds);
    report(
      name,
      `${same ? 'the same set' : 'another set'} in ${listS(times)}`,
      `${withinS} s`,
      same && Math.max(...times) <= withinS,
    );
  }
}
