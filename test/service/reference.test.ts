import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { dayPoints } from '../../src/service/reach.js';
import { serviceOf } from '../../src/service/tally.js';
import { loadStudy } from '../../src/study/load.js';
import { readCsv } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { noSharedData, shared } from '../support/shared-data.js';
import { peopleAt } from './support.js';

const offBy = (found, expected) => Math.abs(found / expected - 1);

describe.skipIf(noSharedData)('the petitioners and the tracts of 2020, against a separate implementation', () => {
  let study: Awaited<ReturnType<typeof loadStudy>>;
  beforeAll(async () => {
    const file = (name) => shared('studies', 'petitioners', name);
    const settings = {
      ...JSON.parse(readFileSync(file('study.json'), 'utf8')),
      candidates: file('candidates.csv'),
      tis: file('tis.csv'),
      stations: shared('data', 'am-query-2026-01.txt'),
      conductivity: shared('data', 'm3.seq'),
      population: shared('data', 'census-tracts-2020.csv'),
    };
    study = await loadStudy(folderWith({ 'study.json': settings }));
  });

  /** Within 2 %, or off by just the people of one tract that lies near the site. */
  function agrees(found, expected, { latDeg, lonDeg }) {
    const { people, latDeg: lats, lonDeg: lons } = study.population;
    const isNear = (at) => Math.hypot(lats[at] - latDeg, lons[at] - lonDeg) < 1;
    const isTheTract = (count, at) => count === Math.abs(found - expected) && isNear(at);
    return found === expected || offBy(found, expected) <= 0.02 || people.some(isTheTract);
  }

  it("gives each site's people by day", () => {
    const wrong = study.candidates.filter(
      (site) => !agrees(peopleAt(study, dayPoints(study, site)), site.weight, site),
    );
    expect([study.candidates.length, wrong]).toEqual([712, []]);
  });

  it('gives each row of the rank-order plan, and its totals', () => {
    const rows = readCsv(shared('reference', 'petitioners-service.csv'));
    const entries = rows.map(({ id, khz }) => ({ id, khz: Number(khz) }));
    const { allotments, dayPeople, nightPeople } = serviceOf(study, entries);
    const wrong = rows.filter((row, at) => {
      const site = study.candidates.find(({ id }) => id === row.id);
      return !(
        agrees(allotments[at].dayPeople, Number(row.day_population), site) &&
        agrees(allotments[at].nightPeople, Number(row.night_population), site) &&
        offBy(allotments[at].nightLimitMvm, Number(row.night_limit_mvm)) <= 0.005
      );
    });
    expect([rows.length, wrong]).toEqual([83, []]);
    expect(offBy(dayPeople, 79_663_301)).toBeLessThan(0.003);
    expect(offBy(nightPeople, 32_145_698)).toBeLessThan(0.003);
  });
});
