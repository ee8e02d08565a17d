// @ts-check
// Whole processes on two threads, side by side with another build and with the rival solvers.
//   ALLOT_BENCH_BUILD    the folder of a built copy to compare with, such as the last release
//   ALLOT_BENCH_SEEDS    3 for the seeds from 1 to 3, or 2-4 (default 5)
//   ALLOT_BENCH_LIMIT_S  a time limit in place of each row's own
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { INSTALLED_RIVALS, runRivals } from './rivals.mjs';
import { ROWS } from './speed-rows.mjs';
import { median, SEEDS } from './support.mjs';

/** @typedef {import('./support.mjs').Report} Report */
/** @typedef {import('./speed-rows.mjs').Row} Row */
/** @typedef {import('./speed-rows.mjs').Result} Result */

export const ROW_NAMES = Object.keys(ROWS);

const OTHER_BUILD = process.env.ALLOT_BENCH_BUILD;
const MOST_MEMORY_GROWTH = 1.25;
/** A run with this many samples of its memory is shown over time, in so many parts. */
const [LONG_RUN_SAMPLES, PARTS] = [48, 6];

const medianS = (/** @type {Result[]} */ results) => median(results.map(({ seconds }) => seconds));
const peakMb = (/** @type {Result[]} */ results) => Math.max(...results.map((result) => result.peakMb));

/** @param {Result} result */
function showOverTime({ memoryMb, history, seconds }) {
  if (!history || memoryMb.length < LONG_RUN_SAMPLES) return;
  for (let part = 1; part <= PARTS; part++) {
    const endS = (seconds * part) / PARTS;
    const step = history.findLast(({ elapsedS }) => elapsedS <= endS);
    const samples = memoryMb.slice(((part - 1) * memoryMb.length) / PARTS, (part * memoryMb.length) / PARTS);
    console.log(
      `    by ${endS.toFixed(0)} s: ${step?.value} / ${step?.upperBound}, ${Math.max(...samples).toFixed(0)} MB`,
    );
  }
}

/** @type {(name: string, row: Row, limitS: number, own: Result[], report: Report) => void} */
function reportOwn(name, { gapPercent, withinS }, limitS, own, report) {
  const solvesS = own.flatMap(({ timings }) => timings?.solvingS ?? []);
  const solve = solvesS.length > 0 ? `, solve ${median(solvesS).toFixed(2)} s` : '';
  const unproven = (/** @type {number | undefined} */ gap) => (gap === undefined ? 'not proven' : `gap ${gap} %`);
  const ends = own.map((each) => (each.isProven ? 'proven' : unproven(each.gapPercent))).join(', ');
  report(
    name,
    `${ends}; median ${medianS(own).toFixed(2)} s${solve}`,
    `${gapPercent === undefined ? 'proven' : `a gap of ${gapPercent} %`}, in ${withinS ?? limitS} s`,
    own.every((each) => each.isProven || (each.gapPercent ?? Infinity) <= (gapPercent ?? -1)) &&
      medianS(own) <= (withinS ?? Infinity),
  );
}

/** @type {(name: string, row: Row, own: Result[], other: Result[], report: Report) => void} */
function reportAgainstBuild(name, { sooner }, own, other, report) {
  const gain = medianS(other) / medianS(own);
  const times = `${gain.toFixed(1)} times sooner than ${medianS(other).toFixed(2)} s`;
  if (sooner) report(`${name}, time`, times, `${sooner} times`, gain >= sooner);
  else console.log(`${name}, time: ${times}`);
  const [mb, otherMb] = [peakMb(own), peakMb(other)];
  const memory = `${mb.toFixed(0)} MB for ${otherMb.toFixed(0)} MB`;
  report(`${name}, memory`, memory, `at most ${MOST_MEMORY_GROWTH} times`, mb <= MOST_MEMORY_GROWTH * otherMb);
  const differ = own.some((each, i) => each.isProven && other[i].isProven && each.answer !== other[i].answer);
  if (differ) report(`${name}, proven values`, 'differ', 'the same', false);
}

/** @type {(name: string, row: Row, own: Result, rivals: import('./rivals.mjs').RivalResult[], report: Report) => void} */
function reportAgainstRivals(name, { beforeRivals }, { value = 0, upperBound = Infinity, seconds }, rivals, report) {
  for (const rival of rivals) {
    const isLevel = rival.value <= value && rival.upperBound >= upperBound;
    const isSooner = rival.value < rival.upperBound || seconds < rival.seconds;
    report(
      `${name}, beside ${rival.name}`,
      `${value} / ${upperBound} in ${seconds.toFixed(2)} s, for ${rival.value} / ${rival.upperBound} in ${rival.seconds.toFixed(2)} s`,
      `no better plan or bound${beforeRivals ? ', and no sooner proof' : ''}`,
      isLevel && (!beforeRivals || isSooner),
    );
  }
}

/**
 * @param {string} scratch
 * @param {Report} report
 * @param {string[]} names
 */
export async function run(scratch, report, names) {
  if (!OTHER_BUILD) console.log('Not compared with another build: ALLOT_BENCH_BUILD is not set.');
  console.log(`Rivals on the PATH: ${INSTALLED_RIVALS.map(({ name }) => name).join(', ') || 'none'}.`);
  for (const name of names.length > 0 ? names : ROW_NAMES.filter((each) => !ROWS[each].onlyByName)) {
    const row = ROWS[name];
    const limitS = Number(process.env.ALLOT_BENCH_LIMIT_S ?? row.limitS);
    /** @type {(seed: number, build?: string) => import('./speed-rows.mjs').Trial} */
    const trial = (seed, build) => ({
      scratch,
      out: join(mkdtempSync(join(scratch, name)), 'out'),
      seed,
      limitS,
      build,
    });
    /** @type {Result[][]} */
    const [own, other] = [[], []];
    console.log(`-- ${name}`);
    // In turns, so that a change in the machine's load falls on both.
    for (const seed of row.once ? SEEDS.slice(0, 1) : SEEDS) {
      own.push(await row.measure(trial(seed)));
      showOverTime(own[own.length - 1]);
      if (OTHER_BUILD) other.push(await row.measure(trial(seed, OTHER_BUILD)));
    }
    reportOwn(name, row, limitS, own, report);
    if (OTHER_BUILD) reportAgainstBuild(name, row, own, other, report);
    if (!row.model) continue;
    const rivals = await runRivals(scratch, await row.model.study(trial(SEEDS[0])), row.model.objective, limitS);
    reportAgainstRivals(name, row, own[0], rivals, report);
  }
}
