import { geoContains, geoInterpolate } from 'd3-geo';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { destination, distanceKm } from '../../src/geo/sphere.js';
import { Contour, contourPoints } from '../../src/groundwave/contour.js';
import { MappedGround, uniformGround } from '../../src/groundwave/ground.js';
import { contourOverlap } from '../../src/groundwave/overlap.js';
import { Radials } from '../../src/groundwave/radials.js';
import { boundaries, box, CONTINENT } from './maps.js';

const HOME = { latDeg: 40, lonDeg: -100 };
const contourAt = (site, pattern = () => 971, ground = uniformGround(8)) =>
  new Contour(new Radials(ground, site), 1700, pattern, 0.5);
const measure = (a, b) => contourOverlap(a, b, Number.POSITIVE_INFINITY);

function overlaps(a, b) {
  const { distanceKm, requiredKm } = measure(a, b);
  return requiredKm > distanceKm;
}

/** A weak circle with one strong lobe, 20° wide. */
const lobe = (centreDeg) => (azimuthDeg) => (Math.abs(((azimuthDeg - centreDeg + 540) % 360) - 180) < 10 ? 5000 : 50);

/** By d3-geo: whether any of many points along one outline lies in the other polygon. */
function outlineEnters(a, b) {
  const [outline, ring] = [a, b].map((contour) => {
    const corners = contourPoints(contour.site, contour.radiiKm()).map((p) => [p.lonDeg, p.latDeg]);
    return [...corners, corners[0]];
  });
  const polygon = { type: 'Polygon', coordinates: [ring] };
  return outline.slice(1).some((corner, i) => {
    // Only the sides of a lobe are long enough to need points between the corners.
    const steps = Math.abs(a.radialKm(i) - a.radialKm(i + 1)) > 1 ? 60 : 1;
    const along = geoInterpolate(outline[i], corner);
    return Array.from({ length: steps }, (_, step) => along(step / steps)).some((p) => geoContains(polygon, p));
  });
}

describe('the overlap of two contours', () => {
  it.each([HOME, { latDeg: 52, lonDeg: 179.5 }])('begins at the sum of the radii, for circles near %o', (site) => {
    const apart = (km) => overlaps(contourAt(site), contourAt(destination(site, 77.5, km)));
    expect([apart(141.5), apart(141.8)]).toEqual([true, false]);
  });

  it('includes one inside the other, and two on one site', () => {
    const small = contourAt(destination(HOME, 10, 30), () => 5);
    expect([overlaps(contourAt(HOME), small), overlaps(small, contourAt(HOME))]).toEqual([true, true]);
    expect(overlaps(contourAt(HOME), contourAt(HOME))).toBe(true);
  });

  it('is found where two lobes cross, away from the line between the sites', () => {
    const east = destination(HOME, 90, 100);
    const crossing = measure(contourAt(HOME, lobe(45)), contourAt(east, lobe(315)));
    expect(crossing.offLine).toBe(true);
    expect(crossing.requiredKm).toBeGreaterThan(crossing.distanceKm);
    expect(overlaps(contourAt(HOME, lobe(315)), contourAt(east, lobe(45)))).toBe(false);
  });

  it('agrees with d3-geo on lobed contours, from either side', () => {
    const bearing = fc.noBias(fc.integer({ min: -70, max: 70 }));
    const verdicts = new Set();
    const property = fc.property(bearing, bearing, fc.noBias(fc.integer({ min: 50, max: 170 })), (a, b, apartKm) => {
      const west = contourAt(HOME, lobe(90 + a));
      const east = contourAt(destination(HOME, 90, apartKm), lobe(270 + b));
      const expected = outlineEnters(west, east) || outlineEnters(east, west);
      expect([overlaps(west, east), overlaps(east, west)]).toEqual([expected, expected]);
      verdicts.add(expected);
    });
    fc.assert(property, { seed: 4, numRuns: 20 });
    expect(verdicts.size).toBe(2);
  });

  it('measures the gap from a circle to the nearest of all the corners, though it traces only some', () => {
    const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
    const property = fc.property(
      whole(0, 359),
      whole(0, 359),
      whole(2, 4),
      whole(260, 1500),
      (bearing, turn, lobes, km) => {
        const circle = contourAt(HOME);
        const pattern = (azimuthDeg) => 2000 + 1900 * Math.cos((lobes * (azimuthDeg + turn) * Math.PI) / 180);
        const other = contourAt(destination(HOME, bearing, km), pattern);
        const { requiredKm } = measure(circle, other);
        const nearestKm = Math.min(...contourPoints(other.site, other.radiiKm()).map((p) => distanceKm(HOME, p)));
        expect(Math.abs(km - requiredKm - (nearestKm - circle.radialKm(0)))).toBeLessThan(0.1);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 60 });
  });

  it('is the same whether radials were traced before or on demand', () => {
    const patches = [box([-99.9, 40.1, -96, 43], 5000, 8), box([-104, 36, -103, 44], 1, 8)];
    const ground = new MappedGround([boundaries(box(CONTINENT, 8), ...patches)], 4);
    for (let bearingDeg = 0; bearingDeg < 360; bearingDeg += 15) {
      const other = contourAt(destination(HOME, bearingDeg, 330), () => 3000, ground);
      const traced = contourAt(HOME, undefined, ground);
      traced.largestRadiusKm();
      expect(measure(contourAt(HOME, undefined, ground), other)).toEqual(measure(traced, other));
    }
  });
});
