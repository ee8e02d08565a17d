/** Points with the people who live at each: the Census Bureau's centres of population, or any table like them. */

import { LIMITS } from '../common/limits.js';
import { refuse } from '../common/problem-log.js';
import { withCommas } from '../common/wording.js';
import { SITE_COLUMNS, SITE_REQUIRED } from './coordinates/columns.js';
import { isInNorthAmerica, readSite } from './coordinates/site.js';
import type { Source, StudyFiles } from './source.js';
import type { Population } from './study.js';
import { SHEET_NAMES, type TableSpec } from './table/columns.js';
import type { Row } from './table/row.js';
import { readTable } from './table/table.js';

/** As in `POP2020` and `POP20`. `POP100` is the Census Bureau's full count. */
const YEARS: readonly string[] = Array.from({ length: 51 }, (_, i) => String(1990 + i)).flatMap((year) => [
  year,
  year.slice(2),
]);

const COLUMNS = {
  ...SITE_COLUMNS,
  population: {
    aliases: ['pop', 'people', 'totalpopulation', 'populationtotal', 'totalpop', 'totpop', 'poptotal'],
    // The last three are the totals of the census and of the American Community Survey.
    fallbacks: ['persons', 'residents', 'inhabitants', 'popestimate', 'p1001n', 'p0010001', 'b01003001e'],
    units: [...YEARS, '100', 'count', 'persons', 'people'],
    numeric: 'large',
  },
} as const;

const POPULATION: TableSpec<keyof typeof COLUMNS> = {
  columns: COLUMNS,
  required: [['population'], ...SITE_REQUIRED],
  sheetName: SHEET_NAMES.population,
  open: true,
  mostLines: LIMITS.populationPoints + LIMITS.titleLines,
};

/** Sums stay exact in a double. */
const MOST_AT_A_POINT = 1e9;
/** More than live in the United States, Canada and Mexico together. */
const IMPLAUSIBLE_PEOPLE = 600e6;

/** The share of points that may repeat another because their coordinates were rounded. */
const REPEATS_BY_CHANCE = 0.001;

type Points = Record<keyof Population, number[]>;

function isLabelledTotal(row: Row<keyof typeof COLUMNS>): boolean {
  const texts = [row.text('lat'), row.text('lon'), ...row.otherCells().map(({ text }) => text)];
  return texts.some((text) => /^(grand )?(totals?|sum)\b/i.test(text));
}

async function addPoints(source: Source, points: Points): Promise<void> {
  const { file, log, tally } = source;
  const [pointsBefore, errorsBefore] = [points.people.length, log.errorCount];
  const rows = await readTable(source, POPULATION);
  const parseCount = rows[0]?.number({ min: 0, max: MOST_AT_A_POINT, whole: true });
  let sum = 0;
  for (const row of rows) {
    const count = row.required('population', parseCount);
    if (count && count === sum && isLabelledTotal(row)) {
      tally.leaveOut('the total of the rows above');
      continue;
    }
    sum += count ?? 0;
    if (count === 0) tally.leaveOut('nobody lives there');
    const site = count ? readSite(row) : undefined;
    if (!count || !site) continue;
    if (!isInNorthAmerica(site)) {
      log.warn(
        row.place(),
        'Points of population outside North America',
        'Check the coordinates.',
        `${site.latDeg}, ${site.lonDeg}`,
      );
    }
    points.latDeg.push(site.latDeg);
    points.lonDeg.push(site.lonDeg);
    points.people.push(count);
  }
  if (points.people.length > LIMITS.populationPoints) {
    const message = `There are more than the limit of ${withCommas(LIMITS.populationPoints)} points of population.`;
    refuse({ file }, message, 'Use block groups or tracts, not blocks.');
  }
  if (points.people.length === pointsBefore && log.errorCount === errorsBefore) {
    refuse({ file }, 'The table has no people.', 'Add a row for each place, or take it out of "population".');
  }
}

/** Files that were joined may overlap. Two places seldom have both the same site and the same count. */
function repeatsIn({ latDeg, lonDeg, people }: Points): number {
  const keys = Float64Array.from(people, (count, i) => latDeg[i] + Math.PI * lonDeg[i] + Math.E * count).sort();
  return keys.reduce((repeats, key, i) => repeats + Number(key === keys[i - 1]), 0);
}

function warnOfDoubleCounts({ log }: StudyFiles, file: string, points: Points): void {
  const cure = 'List each person once: tracts or block groups, not both, and no state beside the nation.';
  const total = points.people.reduce((sum, count) => sum + count, 0);
  if (total > IMPLAUSIBLE_PEOPLE)
    log.warn({ file }, `The population adds up to ${withCommas(total)}, which is too many.`, cure);
  const repeats = repeatsIn(points);
  if (repeats > REPEATS_BY_CHANCE * points.people.length) {
    log.warn(
      { file },
      `Points of population with the site and the count of another, counted again: ${withCommas(repeats)}.`,
      cure,
    );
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
  warnOfDoubleCounts(files, paths[paths.length - 1], points);
  return { latDeg: sharedArray(points.latDeg), lonDeg: sharedArray(points.lonDeg), people: sharedArray(points.people) };
}
