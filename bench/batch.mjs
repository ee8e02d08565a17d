// @ts-check
// A night of scenarios: whether they share their contours, end on time and keep memory flat.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { allot, studyPath } from './support.mjs';

const HEADER = 'name,objective,guarantee,rules.allotmentSpacing.coKm';
const TEN = [
  'fcc-order,rank,,',
  'most,count,,',
  'top-10,count,10,',
  'top-25,count,25,',
  'top-50,count,50,',
  'top-100,count,100,',
  'weight,weight,,',
  'closer,count,,600',
  'closer-top-25,count,25,600',
  'closest,count,,400',
];
const TEN_LIMIT_S = 120;
const MOST_GROWTH = 1.25;
/** A fifth of what the first release took on a busy machine. */
const HUNDRED_LIMIT_S = 684 / 5;

/** @typedef {(name: string, measured: string, target: string, met: boolean) => void} Report */

/**
 * @param {string} folder
 * @param {string} study
 * @param {string[]} rows
 * @param {number} limitS
 */
async function night(folder, study, rows, limitS) {
  const table = `${folder}.csv`;
  writeFileSync(table, [HEADER, ...rows].join('\n'));
  const flags = ['--study', studyPath(study), '--out', folder, '--threads', '2', '--time-limit', String(limitS)];
  const run = await allot(['batch', table, ...flags], { stdoutFile: `${folder}.txt` });
  /** @type {Record<string, string>[]} */
  const results = parse(readFileSync(join(folder, 'comparison.csv')), { columns: true });
  const passes = Number(/^Traced (\d+)/m.exec(readFileSync(`${folder}.txt`, 'utf8'))?.[1]);
  return { ...run, results, passes, proven: results.filter(({ status }) => status === 'optimal').length };
}

/**
 * @param {string} scratch
 * @param {Report} report
 */
export async function run(scratch, report) {
  const ten = await night(join(scratch, 'ten'), 'petitioners', TEN, TEN_LIMIT_S);
  for (const { name, value, upper_bound } of ten.results) console.log(`  ${name}: ${value} / ${upper_bound}`);
  report(
    'Ten scenarios of petitioners',
    `${ten.proven} proven, ${ten.passes} pass of contours, ${ten.seconds.toFixed(1)} s, ${Math.round(ten.peakMb)} MB`,
    `1 pass, within ${TEN_LIMIT_S} s`,
    ten.passes === 1 && ten.seconds <= TEN_LIMIT_S,
  );

  // No two share a spacing, so each has a study and a set of conflicts of its own.
  const rows = Array.from({ length: 100 }, (_, i) => `s${i},${i % 2 ? 'count' : 'rank'},${i % 20},${700 + i}`);
  const half = await night(join(scratch, 'fifty'), 'small', rows.slice(0, 50), 1200);
  const { peakMb, seconds, proven } = await night(join(scratch, 'hundred'), 'small', rows, 1200);
  report(
    '100 scenarios of small',
    `${proven} proven in ${seconds.toFixed(1)} s; ${Math.round(peakMb)} MB, and ${Math.round(half.peakMb)} MB for the first 50`,
    `all within ${Math.round(HUNDRED_LIMIT_S)} s, in at most ${MOST_GROWTH} times the memory of 50`,
    proven === rows.length && seconds <= HUNDRED_LIMIT_S && peakMb <= MOST_GROWTH * half.peakMb,
  );
}
