// The count objective on the reference studies: how soon the plan comes, and how soon it is proven.
import { inTurn, listS, plan, SEEDS, studyPath } from './support.mjs';

const TARGETS = {
  small: { count: 44, withinS: 15 },
  today: { count: 72, withinS: 15 },
  plan688: { count: 125, withinS: 30 },
  nationwide: { count: 145, withinS: 120 },
};

export async function run(scratch, report) {
  for (const [name, { count, withinS }] of Object.entries(TARGETS)) {
    const runs = await inTurn(SEEDS, (seed) =>
      plan(studyPath(name), scratch, ['--seed', seed, '--time-limit', withinS]),
    );
    const foundS = runs.map(({ history, value }) => history.find((each) => each.value === value).elapsedS);
    report(
      name,
      `${runs.map(({ value, upperBound }) => `${value}/${upperBound}`).join(' ')}; found at ${listS(foundS)}; ended at ${listS(runs.map(({ seconds }) => seconds))}`,
      `${count}, proven, in ${withinS} s`,
      runs.every(({ value, status }) => value >= count && status === 'optimal'),
    );
    const peakMb = Math.max(...runs.map((each) => each.peakMb));
    report(`${name}, peak memory`, `${peakMb.toFixed(0)} MB`, 'under 1 GB', peakMb < 1024);
  }
}
