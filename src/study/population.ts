/** Points with the people who live at each: the Census Bureau's centres of population, or any table like them. */

import { LIMITS } from '../common/limits.js';
import { refuse } from '../common/problem-log.js';
import { withCommas } from '../common/wording.js';
import type { SiteKey } from './coordinates/columns.js';
import { NORTH_AMERICA, within } from './coordinates/regions.js';
import { readSite } from './coordinates/site.js';
import { withSites } from './coordinates/table.js';
import { totalRows, warnOfDoubleCounts, warnOfMixedRows } from './double-counts.js';
import type { Source, StudyFiles } from './source.js';
import type { Population } from './study.js';
import { SHEET_NAMES, type TableSpec } from './table/columns.js';
import { TOTAL_ROW } from './table/data-rows.js';
import { readTable } from './table/table.js';

/** As in `POP2020` and `POP20`. `POP100` is the Census Bureau's full count. */
const YEARS: readonly string[] = Array.from({ length: 51 }, (_, i) => String(1990 + i)).flatMap((year) => [
  year,
  year.slice(2),
]);

const COLUMNS = {
  population: {
    aliases: ['pop', 'people', 'totalpopulation', 'populationtotal', 'totalpop', 'totpop', 'poptotal'],
    // The codes are the totals of the census and of the American Community Survey.
    fallbacks: [
      'persons',
      'residents',
      'inhabitants',
      'popestimate',
      'p1001n',
      'p0010001',
      'dp10001c',
      'b01003001e',
      'b01001001e',
      'dp050001e',
    ],
    units: [...YEARS, '100', 'count', 'persons', 'people'],
    numeric: 'large',
  },
} as const;

const POPULATION: TableSpec<keyof typeof COLUMNS | SiteKey> = withSites({
  columns: COLUMNS,
  required: [['population']],
  sheetName: SHEET_NAMES.population,
  open: true,
  rowNoun: 'place',
  mostLines: LIMITS.populationPoints + LIMITS.titleLines,
});

/** Sums stay exact in a double. */
const MOST_AT_A_POINT = 1e9;
type Points = Record<keyof Population, number[]>;

async function addPoints(source: Source, points: Points): Promise<void> {
  const { file, log, tally } = source;
  const [pointsBefore, errorsBefore] = [points.people.length, log.errorCount];
  const rows = await readTable(source, POPULATION);
  const parseCount = rows[0]?.number({ min: 0, max: MOST_AT_A_POINT, whole: true });
  const counts = rows.map((row) => row.required('population', parseCount));
  const totals = totalRows(rows, counts);
  for (const [i, row] of rows.entries()) {
    const count = counts[i];
    if (totals.has(i)) tally.leaveOut(TOTAL_ROW);
    else if (count === 0) tally.leaveOut('nobody lives there');
    const site = count && !totals.has(i) ? readSite(row) : undefined;
    if (!count || !site) continue;
    if (!within(site, NORTH_AMERICA)) {
      const subject = `${site.latDeg}, ${site.lonDeg}`;
      log.warn(row.place(), 'Points of population outside North America', 'Check the coordinates.', subject);
    }
    points.latDeg.push(site.latDeg);
    points.lonDeg.push(site.lonDeg);
    points.people.push(count);
  }
  warnOfMixedRows(rows.filter((_, i) => counts[i] && !totals.has(i)));
  if (points.people.length > LIMITS.populationPoints) {
    const message = `There are more than the limit of ${withCommas(LIMITS.populationPoints)} points of population.`;
    refuse({ file }, message, source.cureForSize);
  }
  if (points.people.length === pointsBefore && log.errorCount === errorsBefore) {
    refuse({ file }, 'The table has no people.', 'Add a row for each place, or take it out of "population".');
  }
}

function sharedArray(values: readonly number[]): Float64Array {
  const array = new Float64Array(new SharedArrayBuffer(values.length * Float64Array.BYTES_PER_ELEMENT));
  array.set(values);
  return array;
}

export async function readPopulation(files: StudyFiles, paths: readonly string[]): Promise<Population> {
  const points: Points = { latDeg: [], lonDeg: [], people: [] };
  await files.readEach('population', paths, async (source) => {
    if (points.people.length <= LIMITS.populationPoints) await addPoints(source, points);
  });
  const population = {
    latDeg: sharedArray(points.latDeg),
    lonDeg: sharedArray(points.lonDeg),
    people: sharedArray(points.people),
  };
  warnOfDoubleCounts(population, paths[paths.length - 1], files.log);
  return population;
}
