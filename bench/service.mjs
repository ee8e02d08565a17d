// What counting people adds to a run, and what choosing channels gains at night.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { inTurn, plan, studyPath, TRACTS, withFiles } from './support.mjs';

/** @typedef {(name: string, measured: string, target: string, met: boolean) => void} Report */

const MADE_UP_POINTS = 240_000;
const REPEATS = [1, 2, 3];
const LARGEST_REPORT_MB = 10;

/**
 * Made-up points, as dense as the nation's block groups: each is a third of a tract, moved by up to 3 km.
 * @param {string} scratch
 */
function writeMadeUpPoints(scratch) {
  const tracts = parse(readFileSync(TRACTS), { columns: true, bom: true }).filter((tract) => tract.POPULATION > 0);
  const rows = Array.from({ length: MADE_UP_POINTS }, (_, point) => {
    const { LATITUDE, LONGITUDE, POPULATION } = tracts[point % tracts.length];
    const [lat, lon] = [Number(LATITUDE) + 0.02 * Math.sin(point), Number(LONGITUDE) + 0.02 * Math.cos(1.7 * point)];
    return `${lat.toFixed(6)},${lon.toFixed(6)},${Math.ceil(POPULATION / 3)}`;
  });
  const file = join(scratch, 'made-up-points.csv');
  writeFileSync(file, `lat,lon,population\n${rows.join('\n')}\n`);
  return file;
}

/**
 * A fixed effort makes the search the same with and without the population, so the difference is the service's.
 * @param {string} scratch
 * @param {Report} report
 * @param {{ name: string, points: string, population: string, mostS: number }} target
 */
async function addedCost(scratch, report, { name, points, population, mostS }) {
  const [out, flags] = [join(scratch, 'out'), ['--effort', 1]];
  const populated = withFiles(scratch, name, { population });
  const pairs = await inTurn(REPEATS, async () => ({
    bare: await plan(studyPath(name), out, flags),
    served: await plan(populated, out, flags),
  }));
  const leastS = (/** @type {'bare' | 'served'} */ kind) => Math.min(...pairs.map((pair) => pair[kind].seconds));
  const addedS = leastS('served') - leastS('bare');
  const peakMb = Math.max(...pairs.map(({ served }) => served.peakMb));
  const reportMb = statSync(join(out, 'report.html')).size / 1e6;
  const label = `${name} with ${points}`;
  report(label, `${addedS.toFixed(1)} s more than ${leastS('bare').toFixed(1)} s`, `${mostS} s more`, addedS <= mostS);
  report(`${label}, memory`, `${peakMb.toFixed(0)} MB`, '1,500 MB', peakMb < 1500);
  report(`${label}, report`, `${reportMb.toFixed(1)} MB`, `${LARGEST_REPORT_MB} MB`, reportMb < LARGEST_REPORT_MB);
}

/**
 * @param {string} scratch
 * @param {Report} report
 */
async function nightGains(scratch, report) {
  for (const [settingsFile, objective] of [
    ['study.json', 'count'],
    ['study.json', 'weight'],
    ['600km.json', 'count'],
    ['400km.json', 'count'],
  ]) {
    const study = withFiles(scratch, 'petitioners', { population: TRACTS }, settingsFile);
    const { allotted, service } = await plan(study, join(scratch, 'out'), ['--objective', objective, '--effort', 5]);
    const { nightPeople, nightPeopleGained: gained } = service;
    const percent = ((100 * gained) / (nightPeople - gained)).toFixed(1);
    const measured = `${allotted} allotments; ${nightPeople - gained} people at night, and ${gained} more (${percent} %)`;
    report(`choosing channels, petitioners/${settingsFile} by ${objective}`, measured, 'a gain', gained > 0);
  }
}

/**
 * @param {string} scratch
 * @param {Report} report
 */
export async function run(scratch, report) {
  await addedCost(scratch, report, { name: 'petitioners', points: 'the tracts', population: TRACTS, mostS: 3 });
  const population = writeMadeUpPoints(scratch);
  await addedCost(scratch, report, { name: 'nationwide', points: '240,000 made-up points', population, mostS: 15 });
  await nightGains(scratch, report);
}
