import { describe, expect, it } from 'vitest';
import { arrayPatterns, rmsMvm } from '../../src/groundwave/antenna.js';
import { readJson } from '../support/cli.js';
import { noSharedData, shared } from '../support/shared-data.js';

const tower = (ratio, phaseDeg, spacingDeg, orientationDeg, fromPrevious = false) => ({
  ...{ ratio, phaseDeg, spacingDeg, orientationDeg, fromPrevious },
});
const augmentation = (azimuthDeg, spanDeg, fieldMvm) => ({ azimuthDeg, spanDeg, fieldMvm });

const EXAMPLE = {
  powerKw: 5,
  rmsMvm: 685,
  towers: [tower(1, -128.5, 0, 0), tower(1.89, 0, 110, 285), tower(1, 128.5, 220, 285)],
  augmentations: [augmentation(110, 40, 1300), augmentation(240, 50, 52), augmentation(250, 10, 130)],
};

const everyFifthDegree = (pattern) => Array.from({ length: 72 }, (_, i) => pattern(5 * i).toFixed(6));

describe('the example of 47 CFR 73.150 and 73.152', () => {
  it.each([
    [0, 15.98, 28.86, 28.86],
    [105, 1225.3, 1286.78, 1299.42],
    [235, 0.43, 23.48, 39.0],
    [247, 82.62, 89.87, 100.47],
  ])('gives the printed fields at %d°', (azimuthDeg, ...expectedMvm) => {
    const { theoretical, standard, augmented } = arrayPatterns(EXAMPLE);
    [theoretical, standard, augmented].forEach((pattern, i) => {
      expect(Math.abs(pattern(azimuthDeg) - expectedMvm[i])).toBeLessThan(0.011);
    });
  });

  it('is the same whatever the order of the augmentations', () => {
    const reversed = arrayPatterns({ ...EXAMPLE, augmentations: EXAMPLE.augmentations.toReversed() });
    expect(everyFifthDegree(reversed.augmented)).toEqual(everyFifthDegree(arrayPatterns(EXAMPLE).augmented));
  });

  it('is the same when a tower is measured from the one before it', () => {
    const chained = arrayPatterns({ ...EXAMPLE, towers: EXAMPLE.towers.with(2, tower(1, 128.5, 110, 285, true)) });
    expect(everyFifthDegree(chained.standard)).toEqual(everyFifthDegree(arrayPatterns(EXAMPLE).standard));
  });
});

describe('a cardioid', () => {
  // Its null is due south, and its k is the RMS over √2.
  const cardioid = { powerKw: 4, rmsMvm: 600, towers: [tower(1, 0, 0, 0), tower(1, -90, 90, 0)], augmentations: [] };

  it.each([
    ['the filed value', { qMvm: 7 }, 7],
    ['10·√kW', {}, 20],
    ['that for 1 kW, at less power', { powerKw: 0.25, rmsMvm: 150 }, 10],
    ['2.5 % of the RSS, when that is more', { rmsMvm: 2000 }, 50],
  ])('fills its null with a Q of %s', (_, change, qMvm) => {
    expect(arrayPatterns({ ...cardioid, ...change }).standard(180)).toBeCloseTo(1.05 * qMvm, 6);
  });

  it('is augmented on both sides of north, and only within the span', () => {
    const { standard, augmented } = arrayPatterns({ ...cardioid, augmentations: [augmentation(0, 20, 1000)] });
    expect(augmented(0)).toBeCloseTo(1000, 6);
    expect(augmented(355) ** 2 - standard(355) ** 2).toBeCloseTo((1000 ** 2 - standard(0) ** 2) / 2, 3);
    expect([augmented(350), augmented(10)]).toEqual([standard(350), standard(10)]);
  });
});

describe.skipIf(noSharedData)("KOPB's night array", () => {
  it('has the augmented RMS on file', () => {
    const { night } = readJson(shared('reference', 'kopb-array.json'));
    const { augmented } = arrayPatterns({
      powerKw: night.power_kw,
      rmsMvm: night.rms_theoretical,
      qMvm: night.q,
      towers: night.towers.map((each) => tower(each.ratio, each.phase, each.spacing, each.orientation)),
      augmentations: night.augmentations.map((each) => augmentation(each.azimuth, each.span, each.field)),
    });
    expect(rmsMvm(augmented)).toBeCloseTo(night.rms_augmented, 1);
  });
});
