// What each guarantee costs the petitioners: five named points, and then every step.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { allot, studyPath } from './support.mjs';

/** @typedef {(name: string, measured: string, target: string, met: boolean) => void} Report */
/** @typedef {Record<'guarantee' | 'guaranteed' | 'value' | 'upper_bound', number>} Row */

/** Found apart from this solver's `required`, by heavy weights. SCIP confirms those of 0, 25 and 50. */
const NAMED = { 0: 111, 10: 109, 25: 104, 50: 97, 100: 90 };
const NAMED_LIMIT_S = 60;
const WHOLE_LIMIT_S = 1200;
const MOST_MB = 2048;

/**
 * @param {string} out
 * @param {number} limitS
 * @param {string[]} flags
 */
async function frontier(out, limitS, flags = []) {
  const settings = ['--out', out, '--threads', '2', '--time-limit', String(limitS)];
  const run = await allot(['frontier', studyPath('petitioners'), ...settings, ...flags]);
  /** @type {Row[]} */
  const rows = parse(readFileSync(join(out, 'frontier.csv')), { columns: true, cast: true });
  return { ...run, rows };
}

const isProven = (/** @type {Row} */ row) => row.value === row.upper_bound;

/**
 * @param {string} scratch
 * @param {Report} report
 */
export async function run(scratch, report) {
  const named = await frontier(join(scratch, 'named'), NAMED_LIMIT_S, ['--guarantees', Object.keys(NAMED).join(',')]);
  report(
    `guarantees of ${Object.keys(NAMED).join(', ')}`,
    `${named.rows.map((row) => `${row.value}/${row.upper_bound}`).join(' ')} in ${named.seconds.toFixed(1)} s`,
    `${Object.values(NAMED).join(', ')}, proven, in ${NAMED_LIMIT_S} s`,
    named.rows.every((row) => isProven(row) && row.value === NAMED[row.guarantee]),
  );

  const { rows, seconds, peakMb } = await frontier(join(scratch, 'whole'), WHOLE_LIMIT_S);
  const steps = rows.slice(1).flatMap((row, i) => (row.value < rows[i].value ? [[rows[i], row]] : []));
  const placed = steps.filter(([above, below]) => below.guaranteed === above.guaranteed + 1);
  const valueAt = (/** @type {string} */ guarantee) => rows.findLast((row) => row.guarantee <= +guarantee)?.value;
  const agrees = Object.entries(NAMED).every(([guarantee, value]) => valueAt(guarantee) === value);
  const proven = `${rows.filter(isProven).length} of ${rows.length} points proven`;
  report(
    'the whole frontier',
    `${placed.length} of ${steps.length} steps placed and ${proven}, in ${seconds.toFixed(0)} s`,
    `all, in ${WHOLE_LIMIT_S} s`,
    agrees && placed.length === steps.length && rows.every(isProven),
  );
  report('the whole frontier, peak memory', `${peakMb.toFixed(0)} MB`, 'under 2 GB', peakMb < MOST_MB);
}
