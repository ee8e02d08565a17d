import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { polygonsContain } from '../../src/geo/polygon.js';
import { destination } from '../../src/geo/sphere.js';
import { contourPoints } from '../../src/groundwave/contour.js';
import { compareService, serviceChange } from '../../src/service/change.js';
import { coverageOf, groupByReach } from '../../src/service/coverage.js';
import { PointIndex } from '../../src/service/point-index.js';
import { dayPoints } from '../../src/service/reach.js';
import { serviceOf } from '../../src/service/tally.js';
import { loadStudy } from '../../src/study/load.js';
import { generator, RUNS } from '../solve/problems.js';
import { studyWith } from '../support/studies.js';
import { populatedStudy, table } from './support.js';

const populationOf = (points) => ({
  latDeg: Float64Array.from(points, ({ latDeg }) => latDeg),
  lonDeg: Float64Array.from(points, ({ lonDeg }) => lonDeg),
  people: new Float64Array(points.length).fill(1),
});

describe('the points inside a contour', () => {
  it.each([
    ['Kansas', 38, -98],
    ['the 180° meridian', 52, 179.9],
    ['its other side', -14, -179.9],
  ])('are those of a plain test of a jagged polygon, in %s', (_, latDeg, lonDeg) => {
    const random = generator(7);
    const site = { latDeg, lonDeg };
    const radiiKm = Array.from({ length: 36 }, () => 5 + 25 * random());
    const points = [site, ...Array.from({ length: 500 }, () => destination(site, 360 * random(), 35 * random()))];
    const ring = contourPoints(site, radiiKm).map((corner) => [corner.lonDeg, corner.latDeg]);
    const expected = [...points.keys()].filter((at) => polygonsContain([[[...ring, ring[0]]]], points[at]));
    expect(expected.length).toBeGreaterThan(150);
    expect([...new PointIndex(populationOf(points)).inside(site, radiiKm)]).toEqual(expected);
  });

  it('are none when nobody lives anywhere', () => {
    expect(new PointIndex(populationOf([])).inside({ latDeg: 38, lonDeg: -98 }, Array(8).fill(50))).toHaveLength(0);
  });
});

// On 8 mS/m the day contour lies at about 39 km, and the night contour at 23 km, or 15 km under a limit of 4 mV/m.
// A and B are 56 km apart, and C is 890 km south of A. Each count is a power of ten, so a sum names its points.
const SITES = table('id,lat,lon', ['A,40,-98', 'B,40.5,-98', 'C,32,-98']);
const POINTS = [
  [39.95, -98, 1],
  [39.81, -98, 10],
  [40.25, -98, 100],
  [40.5, -98, 1000],
  [32, -98.05, 10_000],
  [36, -98, 100_000],
];
const plan = (channels) => Object.entries(channels).map(([id, khz]) => ({ id, khz }));

describe('the service of a plan', () => {
  it('counts each person once, and says who is served when', async () => {
    const service = serviceOf(await populatedStudy(SITES, POINTS), plan({ A: 1620, B: 1680 }));
    expect(service).toMatchObject({ allPeople: 111_111, dayPeople: 1111, nightPeople: 1011 });
    expect(service.allotments).toMatchObject([
      { id: 'A', dayPeople: 111, soleDayPeople: 11, nightPeople: 11, nightLimitMvm: 0, interferers: [] },
      { id: 'B', dayPeople: 1100, soleDayPeople: 1000, nightPeople: 1000, soleNightPeople: 1000 },
    ]);
    expect([...service.served]).toEqual([3, 3, 1, 3, 0, 0]);
  });

  it('loses people at night to a newcomer on the same channel, and names it', async () => {
    const study = await populatedStudy(SITES, POINTS);
    const [before, after] = [plan({ A: 1620, B: 1680 }), plan({ A: 1620, C: 1620 })];
    expect(serviceChange(study, before, after)).toEqual({
      day: { before: 1111, after: 10_111, gained: 10_000, lost: 1000 },
      night: { before: 1011, after: 10_001, gained: 10_000, lost: 1010 },
    });
    const [{ interferers, nightLimitMvm }] = serviceOf(study, after).allotments;
    const distanceKm = expect.closeTo(8 * 111.18, 6);
    expect(interferers).toMatchObject([{ kind: 'allotment', id: 'C', distanceKm, limitMvm: nightLimitMvm }]);
    expect(serviceOf(study, before).nightPeople).toBe(1011);
    expect(() => compareService(study.population, serviceOf(study, []), { served: [] })).toThrow(RangeError);
  });

  it('follows the settings', async () => {
    const service = { radials: 12, dayLevelMvm: 25, coRatio: 1 };
    const [a] = serviceOf(await populatedStudy(SITES, POINTS, { service }), plan({ A: 1620, C: 1620 })).allotments;
    expect([a.dayContourKm.length, a.dayPeople, a.nightPeople]).toEqual([12, 1, 11]);
  });

  it('hears the protected stations in the band, and none on 1600 kHz or abroad', async () => {
    const rows = ['K1,32,-98,1610,US', 'K2,33,-98,1600,US', 'X1,31,-106,1610,MX'];
    const files = { 'stations.csv': table('id,lat,lon,khz,country', rows) };
    const heard = async (settings) => {
      const study = await populatedStudy(SITES, POINTS, settings, files);
      return serviceOf(study, plan({ A: 1610 })).allotments[0].interferers;
    };
    expect(await heard({})).toMatchObject([{ kind: 'station', id: 'K1' }]);
    expect(await heard({ rules: { protectIncumbents: false } })).toEqual([]);
    expect(await heard({ service: { incumbentsInterfere: false } })).toEqual([]);
  });

  it('says what to add when the study has no population', async () => {
    const study = await loadStudy(studyWith(SITES));
    expect(() => serviceOf(study, [])).toThrow(/Add "population" to study.json/);
    await expect(coverageOf(study)).rejects.toMatchObject({ name: 'InputError' });
  });
});

describe('coverage', () => {
  const groupsOf = ({ people, starts, sites }) =>
    Array.from(people, (count, group) => [sites.slice(starts[group], starts[group + 1]).join(), count]);

  it('has one group for each set of sites that reaches anybody', () => {
    const lists = fc.array(fc.subarray([...Array(12).keys()]), { maxLength: 6 });
    const people = Float64Array.from({ length: 12 }, (_, point) => 2 ** point);
    fc.assert(
      fc.property(lists, (pointsBySite) => {
        const expected = new Map();
        people.forEach((count, point) => {
          const key = [...pointsBySite.keys()].filter((site) => pointsBySite[site].includes(point)).join();
          if (key) expected.set(key, (expected.get(key) ?? 0) + count);
        });
        expect(groupsOf(groupByReach(people, pointsBySite))).toEqual([...expected]);
      }),
      RUNS(300),
    );
  });

  it('comes from the day contours, without the sites that may take no channel', async () => {
    const study = await populatedStudy(SITES, POINTS);
    expect([...dayPoints(study, study.candidates[1])]).toEqual([2, 3]);
    const coverage = await coverageOf(study, { allowed: Uint16Array.of(1, 1, 0) });
    expect(Object.fromEntries(groupsOf(coverage))).toEqual({ 0: 11, '0,1': 100, 1: 1000 });
  });

  it('ends at a signal', async () => {
    const stop = new AbortController();
    const pending = coverageOf(await populatedStudy(SITES, POINTS), { signal: stop.signal });
    stop.abort(new Error('stopped'));
    await expect(pending).rejects.toThrow('stopped');
  });
});
