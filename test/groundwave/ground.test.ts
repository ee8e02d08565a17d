import { describe, expect, it } from 'vitest';
import { destination } from '../../src/geo/sphere.js';
import { Contour } from '../../src/groundwave/contour.js';
import { graphFor } from '../../src/groundwave/curve.js';
import { MappedGround, uniformGround } from '../../src/groundwave/ground.js';
import { MixedPath } from '../../src/groundwave/mixed-path.js';
import { Radials } from '../../src/groundwave/radials.js';
import { readConductivity } from '../../src/study/conductivity.js';
import { readCsv } from '../support/cli.js';
import { noSharedData, shared } from '../support/shared-data.js';
import { area, boundaries, box, CONTINENT } from './maps.js';

const at = (latDeg, lonDeg) => ({ latDeg, lonDeg });
const groundOf = (...layers) => new MappedGround(layers, 4);
const modelI = (ground, site) => new Contour(new Radials(ground, site), 1700, () => 971, 0.5);

function sample(ground, site) {
  const { sigmaMsm, assumed } = new Radials(ground, site).atSite;
  return assumed ? `${sigmaMsm} assumed` : sigmaMsm;
}

/** The contour found by asking the map every 50 m, with no use of its boundaries. */
function marchedKm(ground, site, azimuthDeg) {
  const terrain = ground.around(site);
  const path = new MixedPath(graphFor(1700), terrain.sample(site).sigmaMsm);
  let km = 0.05;
  for (; path.logField(km) > Math.log(0.5 / 971); km += 0.05) {
    path.enter(km, terrain.sample(destination(site, azimuthDeg, km + 0.025)).sigmaMsm);
  }
  return km;
}

function expectToAgreeWithMarching(ground, site) {
  const contour = modelI(ground, site);
  for (let azimuthDeg = 3; azimuthDeg < 360; azimuthDeg += 24) {
    const expectedKm = marchedKm(ground, site, azimuthDeg);
    expect(Math.abs(contour.radialKm(azimuthDeg) / expectedKm - 1), `at ${azimuthDeg}°`).toBeLessThan(0.01);
  }
}

describe('a contour on mapped ground', () => {
  it('follows the example of 47 CFR 73.183(e), laid out northward', () => {
    const northOf = (km) => 40 + km / 111.18;
    const strip = (km, ...sides) => [[northOf(km), -128, northOf(km), -60, ...sides]];
    const ground = groundOf(boundaries(strip(20, 5, 10), strip(50, 15, 5), box([-100.5, 30, -99.5, 35], 10, 10)));
    const contour = (levelMvm) => new Contour(new Radials(ground, at(40, -100)), 1000, () => 100, levelMvm);
    expect(Math.abs(contour(0.5).radialKm(0) - 41.19)).toBeLessThan(0.2);
    expect(Math.abs(contour(0.025).radialKm(0) - 183.7)).toBeLessThan(0.9);
    const stretches = contour(0.025).groundAlong(0);
    expect(stretches.map(({ sigmaMsm }) => sigmaMsm)).toEqual([10, 5, 15]);
    expect(stretches.map(({ endKm }) => Math.round(endKm))).toEqual([20, 50, 184]);
  });

  it('agrees with small steps across boundaries and polygons together', () => {
    const continent = boundaries(box(CONTINENT, 8), box([-99.8, 39.7, -99.3, 40.6], 30, 8));
    const ground = groundOf(continent, area([-100.4, 40.1, -99.6, 40.3], 1), area([-101, 39, -100.1, 39.9], 5000));
    expectToAgreeWithMarching(ground, at(40, -100));
    expectToAgreeWithMarching(ground, at(40.2, -99.9));
  });

  it('takes each side for itself from a site on a boundary', () => {
    const contour = modelI(groundOf(boundaries(box(CONTINENT, 8), box([-100, 35, -95, 45], 1, 8))), at(40, -100));
    expect(contour.radialKm(90)).toBeCloseTo(32.7, 1);
    expect(contour.radialKm(270)).toBeCloseTo(70.8, 1);
  });

  it('has no reach where the antenna radiates nothing', () => {
    const contour = new Contour(new Radials(uniformGround(8), at(40, -100)), 1700, (az) => (az < 180 ? 971 : 0), 0.5);
    expect([contour.radialKm(-270).toFixed(1), contour.radialKm(270)]).toEqual(['70.8', 0]);
  });
});

describe('a faulty boundary map', () => {
  const patch = box([-100, 39, -98, 41], 1, 8);
  const radii = (rows) => modelI(groundOf(boundaries(box(CONTINENT, 8), rows)), at(40, -100.3)).radiiKm();
  const expectSameContour = (rows) => {
    const sound = radii(patch);
    expect(sound[90]).toBeLessThan(60);
    expect(Math.max(...radii(rows).map((km, i) => Math.abs(km - sound[i])))).toBeLessThan(0.05);
  };

  it('reads right where a segment has its sides swapped', () => {
    expectSameContour(patch.with(0, [39, -100, 41, -100, 8, 1]));
  });

  it('lets no radial slip through a gap', () => {
    const halves = [
      [39, -100, 39.99, -100, 1, 8],
      [40.01, -100, 41, -100, 1, 8],
    ];
    expectSameContour([...halves, ...patch.slice(1)]);
  });

  it('reads right where a segment is drawn twice, or changes nothing', () => {
    expectSameContour([...patch, patch[0], [39.5, -100.1, 40.5, -100.1, 8, 8]]);
  });
});

describe('several conductivity files', () => {
  const continent = box(CONTINENT, 8);
  const hawaii = boundaries(box([-158.4, 21.2, -157.6, 21.8], 2));

  it('let polygons hold over boundaries, and a later file over an earlier', () => {
    const ground = groundOf(area([-101, 39, -99, 41], 2), boundaries(continent), area([-100, 39, -98, 41], 30));
    expect([-102, -100.5, -99.5, -98.5].map((lonDeg) => sample(ground, at(40, lonDeg)))).toEqual([8, 2, 30, 30]);
  });

  it('read a map cut in two as the whole map', () => {
    const rows = [...continent, ...box([-99.8, 39.7, -99.3, 40.6], 30, 8)];
    const halves = [0, 1].map((half) => boundaries(rows.filter((_, i) => i % 2 === half)));
    const whole = modelI(groundOf(boundaries(rows)), at(40, -100));
    const cut = modelI(groundOf(...halves), at(40, -100));
    expect(cut.radiiKm().map((km) => km.toFixed(3))).toEqual(whole.radiiKm().map((km) => km.toFixed(3)));
  });

  it("use an island's own map there, and nowhere else", () => {
    const ground = groundOf(boundaries(continent), hawaii);
    const sites = [at(21.45, -158), at(40, -100), at(19.6, -155.5), at(61.2, -149)];
    expect(sites.map((site) => sample(ground, site))).toEqual([2, 8, '4 assumed', '4 assumed']);
  });

  it('note an assumption only when the contour meets land that no file draws', () => {
    const puertoRico = at(18.2, -66.5);
    expect(modelI(groundOf(area([-75, 12, -58, 24], 2)), puertoRico).restsOnAssumedGround()).toBe(false);
    expect(modelI(groundOf(area([-66.6, 18.1, -66.4, 18.3], 2)), puertoRico).restsOnAssumedGround()).toBe(true);
  });

  it('may draw a polygon across 180°', () => {
    const contour = modelI(groundOf(area([175, 48, -175, 56], 8)), at(52, 179.9));
    expect(new Set(contour.radiiKm().map((km) => km.toFixed(1)))).toEqual(new Set(['70.8']));
  });
});

describe('ground that Figure M3 does not draw', () => {
  const ground = groundOf(boundaries(box(CONTINENT, 8)));

  it.each([
    ['Fairbanks', 64.84, -147.72],
    ['Attu, east of 180°', 52.9, 172.95],
    ['Oahu', 21.45, -158],
    ['Puerto Rico', 18.2, -66.5],
    ['St Croix', 17.73, -64.77],
    ['Cuba', 22, -79.5],
    ['Costa Rica', 10, -84],
    ['Guam', 13.4, 144.73],
  ])('is land of 4 mS/m in %s', (_, latDeg, lonDeg) => {
    expect(sample(ground, at(latDeg, lonDeg))).toBe('4 assumed');
    expect(modelI(ground, at(latDeg, lonDeg)).restsOnAssumedGround()).toBe(true);
  });

  it('is sea water off the coast', () => {
    expect(sample(ground, at(30, -150))).toBe('5000 assumed');
    expect(Math.abs(modelI(ground, at(30, -150)).largestRadiusKm() - 465.6)).toBeLessThan(1);
  });

  it.each([
    ['Honolulu', 21.33, -157.83],
    ['Semisopochnoi, beside 180°', 51.95, 179.6],
  ])('follows the real coast from %s', (_, latDeg, lonDeg) => {
    expectToAgreeWithMarching(ground, at(latDeg, lonDeg));
  });
});

describe.skipIf(noSharedData)('Figure M3', () => {
  const figureM3 = async () => new MappedGround(await readConductivity([shared('data', 'm3.seq')]), 4);

  it('gives at least 99 % of the reference radials within 1 % or 0.3 km', async () => {
    const ground = await figureM3();
    const rows = readCsv(shared('reference', 'contours-m3.csv'));
    const misses = rows.filter((row) => {
      const radials = new Radials(ground, at(Number(row.lat), Number(row.lon)));
      const contour = new Contour(radials, Number(row.khz), () => Number(row.field_mvm), Number(row.level_mvm));
      return !(Math.abs(contour.radialKm(Number(row.azimuth)) - row.km) <= Math.max(0.3, 0.01 * row.km));
    });
    expect(rows.length).toBeGreaterThan(2000);
    expect(misses.length).toBeLessThanOrEqual(0.01 * rows.length);
  });

  it('does not pass Alaska, Hawaii or Puerto Rico off as sea', async () => {
    const ground = await figureM3();
    const sites = [at(64.84, -147.72), at(21.45, -158), at(18.2, -66.5), at(35, -70)];
    expect(sites.map((site) => sample(ground, site))).toEqual(['4 assumed', '4 assumed', '4 assumed', 5000]);
  });
});
