// @ts-check
/** `allot amend` on the petitioners' plan, after withdrawals and after made-up corrections, timed as a whole process. */

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { allot, plan, studyPath } from './support.mjs';

/** @typedef {Record<string, string>} Row */

const TARGET_S = 10;
const STUDY = studyPath('petitioners');

const readRows = (/** @type {string[]} */ ...path) =>
  /** @type {Row[]} */ (parse(readFileSync(join(...path)), { columns: true }));

/** @type {(rows: Row[], count: number) => string[]} */
const someIds = (rows, count) =>
  Array.from({ length: count }, (_, i) => rows[Math.floor(((i + 0.5) * rows.length) / count)].id);

/**
 * The study with some rows changed, as a settings file in `scratch`.
 * @param {string} scratch
 * @param {(row: Row) => Row} correct
 * @param {object} [rules]
 */
function corrected(scratch, correct, rules) {
  const settings = JSON.parse(readFileSync(join(STUDY, 'study.json'), 'utf8'));
  const rows = readRows(STUDY, 'candidates.csv').map((row) => correct({ ...row, channels: '' }));
  writeFileSync(join(scratch, 'candidates.csv'), stringify(rows, { header: true }));
  const inStudy = (/** @type {string} */ path) => join(STUDY, path);
  const paths = {
    stations: settings.stations.map(inStudy),
    conductivity: inStudy(settings.conductivity),
    tis: inStudy('tis.csv'),
  };
  const file = join(scratch, 'corrected.json');
  writeFileSync(file, JSON.stringify({ ...settings, ...paths, rules: { ...settings.rules, ...rules } }));
  return file;
}

/**
 * @param {string} scratch
 * @param {import('./support.mjs').Report} report
 */
export async function run(scratch, report) {
  const [old, out] = [join(scratch, 'adopted'), join(scratch, 'amended')];
  await plan(STUDY, old, []);
  const holders = readRows(old, 'allotments.csv');
  /** @type {(count: number, change: (row: Row) => Row) => string} */
  const changing = (count, change) =>
    corrected(scratch, (row) => (someIds(holders, count).includes(row.id) ? { ...row, ...change(row) } : row));
  const north = (/** @type {Row} */ { lat }) => ({ lat: (Number(lat) + 0.45).toFixed(5) });
  const offItsChannel = (/** @type {Row} */ { id }) => {
    const held = Number(holders.find((holder) => holder.id === id)?.khz);
    return {
      channels: Array.from({ length: 10 }, (_, i) => 1610 + 10 * i)
        .filter((khz) => khz !== held)
        .join(' '),
    };
  };
  /** @type {Record<string, () => string[]>} */
  const cases = {
    '3 withdraw': () => [STUDY, '--withdraw', someIds(holders, 3).join()],
    '23 withdraw': () => [STUDY, '--withdraw', someIds(holders, 23).join()],
    '3 sites 50 km off': () => [changing(3, north)],
    '20 sites 50 km off': () => [changing(20, north)],
    '5 lose their channel': () => [changing(5, offItsChannel)],
    'co-channel spacing of 820 km': () => [corrected(scratch, (row) => row, { allotmentSpacing: { coKm: 820 } })],
    'stations in the band protected': () => [corrected(scratch, (row) => row, { protectIncumbents: true })],
  };
  for (const [name, argumentsOf] of Object.entries(cases)) {
    const { seconds, cpuS } = await allot(['amend', ...argumentsOf(), '--plan', old, '--out', out, '--threads', '2']);
    const { exact } = JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8')).amendment;
    const measured = `${seconds.toFixed(1)} s, ${cpuS.toFixed(1)} s of CPU, ${readRows(out, 'changes.csv').length} changes${exact ? '' : ', not exact'}`;
    report(`amend, petitioners, ${name}`, measured, `${TARGET_S} s`, exact && seconds <= TARGET_S);
  }
}
