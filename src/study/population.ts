/** Points with the people who live at each: the Census Bureau's centres of population, or any table like them. */

import { LIMITS } from './limits.js';
import { refuse } from './problem-log.js';
import { readSite } from './sites.js';
import type { StudyFiles } from './source.js';
import type { Population } from './study.js';
import type { TableSpec } from './table/columns.js';
import { SITE_COLUMNS, SITE_REQUIRED } from './table/site-columns.js';
import { readTable } from './table/table.js';
import { withCommas } from './wording.js';

const COLUMNS = {
  ...SITE_COLUMNS,
  population: { aliases: ['pop', 'people'], numeric: 'large' },
} as const;

const POPULATION: TableSpec<keyof typeof COLUMNS> = {
  columns: COLUMNS,
  required: [['population'], ...SITE_REQUIRED],
  sheetName: /pop|people|tract|block/i,
  open: true,
};

function sharedArray(values: readonly number[]): Float64Array {
  const array = new Float64Array(new SharedArrayBuffer(values.length * Float64Array.BYTES_PER_ELEMENT));
  array.set(values);
  return array;
}

export async function readPopulation(files: StudyFiles, paths: readonly string[]): Promise<Population> {
  const latDeg: number[] = [];
  const lonDeg: number[] = [];
  const people: number[] = [];
  await files.readEach('population', paths, async (source) => {
    for (const row of await readTable(source, POPULATION)) {
      const count = row.required('population', row.number({ min: 0, max: 1e9, whole: true }));
      if (count === 0) source.tally.leaveOut('nobody lives there');
      const site = count ? readSite(row) : undefined;
      if (!count || !site) continue;
      latDeg.push(site.latDeg);
      lonDeg.push(site.lonDeg);
      people.push(count);
    }
    if (people.length > LIMITS.populationPoints) {
      const message = `There are more than the limit of ${withCommas(LIMITS.populationPoints)} points of population.`;
      refuse({ file: source.file }, message, 'Use block groups or tracts, not blocks.');
    }
  });
  return { latDeg: sharedArray(latDeg), lonDeg: sharedArray(lonDeg), people: sharedArray(people) };
}
