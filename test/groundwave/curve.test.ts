import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { farthestReachKm } from '../../src/groundwave/contour.js';
import { graphFor, graphKhz } from '../../src/groundwave/curve.js';
import { contourDistanceKm, MixedPath } from '../../src/groundwave/mixed-path.js';
import { readCsv } from '../support/cli.js';
import { noSharedData, shared } from '../support/shared-data.js';

const reachKm = (khz, sigmaMsm, fieldMvm, levelMvm) =>
  graphFor(khz)
    .curve(sigmaMsm)
    .distanceKm(Math.log(levelMvm / fieldMvm));

/** Stretches as [end in km, mS/m]. */
function walkOver(stretches) {
  const rest = [...stretches];
  const walk = {
    advance() {
      [walk.endKm, walk.sigmaMsm] = rest.shift();
    },
  };
  walk.advance();
  return walk;
}

const expectWithin = (actual, expected, share) => expect(Math.abs(actual / expected - 1)).toBeLessThan(share);

describe('the graphs of 47 CFR 73.184', () => {
  // biome-ignore format: a table
  const groups = [
    [540, 560, 550], [570, 590, 580], [600, 620, 610], [630, 650, 640], [660, 680, 670], [690, 710, 700],
    [720, 760, 740], [770, 810, 790], [820, 860, 840], [870, 910, 890], [920, 960, 940], [970, 1030, 1000],
    [1040, 1100, 1070], [1110, 1170, 1140], [1180, 1240, 1210], [1250, 1330, 1290], [1340, 1420, 1380],
    [1430, 1510, 1470], [1520, 1600, 1560], [1610, 1700, 1655],
  ];

  it.each(groups)('serve %d to %d kHz with the one for %d', (lowestKhz, highestKhz, drawnForKhz) => {
    expect([graphKhz(lowestKhz), graphKhz(highestKhz)]).toEqual([drawnForKhz, drawnForKhz]);
  });

  it('give the example of 73.183(c)', () => {
    expectWithin(reachKm(1000, 6, 282, 0.5), 62.5, 0.005);
  });

  it.each([
    [1, [32.7, 10.7, 4.8]],
    [8, [70.8, 26.5, 12.4]],
    [5000, [465.6, 146.9, 37.3]],
  ])('give the Model I contours on %d mS/m', (sigmaMsm, expectedKm) => {
    [0.5, 5, 25].forEach((levelMvm, i) => {
      const errorKm = Math.abs(reachKm(1700, sigmaMsm, 971, levelMvm) - expectedKm[i]);
      expect(errorKm).toBeLessThan(0.05 + 0.002 * expectedKm[i]);
    });
  });

  it('fall steadily, stay under inverse distance and can be inverted, for any ground', () => {
    const sigma = fc.integer({ min: -100, max: 369 }).map((n) => 10 ** (n / 100));
    const property = fc.property(fc.constantFrom(...groups), sigma, ([khz], sigmaMsm) => {
      const curve = graphFor(khz).curve(sigmaMsm);
      const distancesKm = Array.from({ length: 500 }, (_, i) => 0.05 * 1.023 ** i);
      const faulty = distancesKm.filter((km) => {
        const logField = curve.logField(km);
        const sound = curve.logField(1.023 * km) < logField && logField < 1e-3 - Math.log(km);
        return !(sound && Math.abs(curve.distanceKm(logField) / km - 1) < 1e-9);
      });
      expect(faulty).toEqual([]);
    });
    fc.assert(property, { seed: 2, numRuns: 60 });
  });
});

describe('the equivalent-distance method', () => {
  const example = [
    [20, 10],
    [50, 5],
    [Number.POSITIVE_INFINITY, 15],
  ];
  const contourKm = (levelMvm) => contourDistanceKm(graphFor(1000), Math.log(levelMvm / 100), walkOver(example));

  it('gives the fields of the example in 73.183(e)', () => {
    const path = new MixedPath(graphFor(1000), 10);
    expectWithin(100 * Math.exp(path.logField(20)), 2.84, 0.005);
    path.enter(20, 5);
    expectWithin(100 * Math.exp(path.logField(50)), 0.304, 0.01);
  });

  it('gives its contours', () => {
    expectWithin(contourKm(0.5), 41.19, 0.005);
    // The CFR prints 191.46 km, which the FCC's own table does not bear out.
    expectWithin(contourKm(0.025), 183.7, 0.005);
  });

  it('never reaches beyond the limit by which the screen prunes', () => {
    const stretch = fc.tuple(fc.integer({ min: 1, max: 400 }), fc.constantFrom(0.1, 1, 8, 30, 1000, 4999, 5000));
    const levels = fc.constantFrom(0.001, 0.025, 0.5, 25, 500);
    const property = fc.property(fc.array(stretch), fc.constantFrom(810, 1700), levels, (lengths, khz, levelMvm) => {
      let endKm = 0;
      const stretches = lengths.map(([lengthKm, sigmaMsm]) => {
        endKm += lengthKm;
        return [endKm, sigmaMsm];
      });
      const walk = walkOver([...stretches, [Number.POSITIVE_INFINITY, 5000]]);
      const km = contourDistanceKm(graphFor(khz), Math.log(levelMvm / 971), walk);
      expect(km).toBeLessThan(farthestReachKm(khz, 971, levelMvm));
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});

describe.skipIf(noSharedData)("the FCC's field table", () => {
  it('is met within 0.1 dB at every field of 0.005 mV/m and more', () => {
    const errorsDb = readCsv(shared('reference', 'groundwave-fcc.csv'))
      .filter((row) => Number(row.field_mvm) >= 0.005)
      .map((row) => {
        const logField = graphFor(Number(row.khz)).curve(Number(row.sigma_ms_m)).logField(Number(row.km));
        return Math.abs(20 * Math.log10((100 * Math.exp(logField)) / Number(row.field_mvm)));
      });
    expect(errorsDb.length).toBeGreaterThan(5000);
    expect(Math.max(...errorsDb)).toBeLessThan(0.1);
  });
});
