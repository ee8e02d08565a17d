import { describe, expect, it } from 'vitest';
import { distanceKm } from '../../src/geo/sphere.js';
import { nightLimit, rootSumSquare } from '../../src/service/night-limit.js';
import {
  departureAnglesDeg,
  geomagneticLatDeg,
  interferingFieldMvm,
  largestVerticalFactor,
  tenPercentFieldMvm,
  tenPercentRiseDb,
  verticalFactor,
} from '../../src/service/skywave.js';
import { DEFAULT_SERVICE } from '../../src/study/service-settings.js';

const { skywave } = DEFAULT_SERVICE;
const at = (latDeg, lonDeg) => ({ latDeg, lonDeg });

describe('the skywave', () => {
  it('gives the worked example of 73.185(d)', () => {
    const [from, to] = [at(40, -100), at(44 + 26 / 60 + 5 / 3600, -(93 + 32 / 60 + 54 / 3600))];
    expect(distanceKm(from, to)).toBeCloseTo(724, 0);
    expect(departureAnglesDeg(skywave, distanceKm(from, to))[0]).toBeCloseTo(9.6, 1);
    const fieldMvm = tenPercentFieldMvm(skywave, from, to, 260);
    expect(Math.abs(fieldMvm / 0.1616 - 1)).toBeLessThan(0.005);
    expect(Math.abs((DEFAULT_SERVICE.coRatio * fieldMvm) / 3.232 - 1)).toBeLessThan(0.005);
  });

  it("takes the size of the geomagnetic latitude, up to 60°: on the pole's meridian it is 11.5° more", () => {
    const latitudes = [30, 55, -41.5].map((latDeg) => geomagneticLatDeg(skywave, at(latDeg, -69)));
    expect(latitudes).toEqual([41.5, 60, 30].map((degrees) => expect.closeTo(degrees, 9)));
  });

  it('is 6 dB higher a tenth of the time below 40°, and 10 dB at 60°', () => {
    expect([0, 39, 50, 60].map((degrees) => tenPercentRiseDb(skywave, degrees))).toEqual([6, 6, 8, 10]);
  });

  it('leaves along the ground on a long path, and not at all straight up', () => {
    expect(departureAnglesDeg(skywave, 3000)[0]).toBe(0);
    expect(interferingFieldMvm(DEFAULT_SERVICE, at(40, -100), at(40, -100))).toBe(0);
  });

  it('follows the vertical pattern of the tower', () => {
    // At 30° the sine is a half: cos 45° / cos 30° for a quarter wave, and 1 / (2 cos 30°) for a half wave.
    expect(verticalFactor(90, 0)).toBeCloseTo(1, 12);
    expect(verticalFactor(90, 30)).toBeCloseTo(Math.sqrt(2 / 3), 12);
    expect(verticalFactor(180, 30)).toBeCloseTo(Math.sqrt(1 / 3), 12);
  });

  it('takes the strongest radiation between the two angles of departure', () => {
    expect(verticalFactor(225, departureAnglesDeg(skywave, 200)[0])).toBeCloseTo(0.046, 3);
    expect(Math.abs(largestVerticalFactor(skywave, 225, 200) - 0.254)).toBeLessThan(0.001);
    for (const heightDeg of [45, 90, 180, 181, 195, 225]) {
      for (const pathKm of [20, 60, 100, 120, 150, 200, 300, 500, 900, 2500]) {
        const [lower, upper] = departureAnglesDeg(skywave, pathKm);
        const swept = Array.from({ length: 501 }, (_, i) =>
          verticalFactor(heightDeg, lower + ((upper - lower) * i) / 500),
        );
        expect(largestVerticalFactor(skywave, heightDeg, pathKm)).toBeCloseTo(Math.max(...swept), 5);
      }
    }
  });

  it('finds the midpoint of a path across the 180° meridian', () => {
    const across = interferingFieldMvm(DEFAULT_SERVICE, at(20, 175), at(25, -170));
    const turned = { ...DEFAULT_SERVICE, skywave: { ...skywave, poleLonDeg: -69 + 90 } };
    expect(across).toBeCloseTo(interferingFieldMvm(turned, at(20, -95), at(25, -80)), 12);
  });
});

describe('the night limit', () => {
  it('gives the worked example of 73.182(k)', () => {
    expect(rootSumSquare([1, 0.6, 0.59, 0.58], 50)).toEqual({ limitMvm: expect.closeTo(1.31, 2), counted: 3 });
  });

  it('counts a limit of exactly half, and is zero without any', () => {
    expect([rootSumSquare([2, 1], 50).counted, rootSumSquare([], 50).limitMvm]).toEqual([2, 0]);
  });

  it('is a tenth as high from 10 kHz away, and nothing from 20 kHz', () => {
    const wanted = { ...at(40, -100), khz: 1650 };
    const from = (khz) => nightLimit(DEFAULT_SERVICE, wanted, [wanted, { ...at(35, -90), khz }]).limitMvm;
    const tenth = expect.closeTo(from(1650) / 10, 12);
    expect(from(1650)).toBeGreaterThan(1);
    expect([1630, 1640, 1660, 1670].map(from)).toEqual([0, tenth, tenth, 0]);
  });
});
