import { geoDistance } from 'd3-geo';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LocalPlane, planeRadius, rayHit } from '../../src/geo/local-plane.js';
import { azimuthDeg, boundingBox, destination, distanceKm, unitVector, wrapLonDeg } from '../../src/geo/sphere.js';

const between = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000);
const point = fc.record({ latDeg: between(-80, 80), lonDeg: between(-180, 180) });
const holds = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 300 });

describe('the sphere of 47 CFR 73.190', () => {
  it('has 111.18 km to the degree, also across 180°', () => {
    expect(distanceKm({ latDeg: 40, lonDeg: -100 }, { latDeg: 41, lonDeg: -100 })).toBeCloseTo(111.18, 9);
    expect(distanceKm({ latDeg: 0, lonDeg: 179.5 }, { latDeg: 0, lonDeg: -179.5 })).toBeCloseTo(111.18, 9);
  });

  it('measures the same arcs as d3-geo', () => {
    holds(point, point, (a, b) => {
      const arcDeg = (geoDistance([a.lonDeg, a.latDeg], [b.lonDeg, b.latDeg]) * 180) / Math.PI;
      expect(distanceKm(a, b)).toBeCloseTo(111.18 * arcDeg, 3);
    });
  });

  it('counts bearings clockwise from north', () => {
    const from = { latDeg: 0, lonDeg: 180 };
    const towards = (latDeg, lonDeg) => Math.round(azimuthDeg(from, { latDeg, lonDeg })) % 360;
    expect([towards(1, 180), towards(0, -179), towards(-1, 180), towards(0, 179)]).toEqual([0, 90, 180, 270]);
  });

  it('finds a destination at the range and bearing given, inside the bounding box of that range', () => {
    holds(point, between(0, 359), between(1, 3000), (from, bearingDeg, rangeKm) => {
      const to = destination(from, bearingDeg, rangeKm);
      expect(distanceKm(from, to)).toBeCloseTo(rangeKm, 5);
      expect(wrapLonDeg(azimuthDeg(from, to) - bearingDeg)).toBeCloseTo(0, 5);
      const [, south, east, north] = boundingBox(from, rangeKm + 0.001);
      expect(to.latDeg >= south && to.latDeg <= north).toBe(true);
      expect(Math.abs(wrapLonDeg(to.lonDeg - from.lonDeg))).toBeLessThanOrEqual(east - from.lonDeg);
    });
  });
});

describe('the plane about a site', () => {
  it('keeps bearings and ranges, both ways', () => {
    holds(point, between(0, 359), between(1, 3000), (centre, bearingDeg, rangeKm) => {
      const plane = new LocalPlane(centre);
      const to = destination(centre, bearingDeg, rangeKm);
      expect(plane.project(Float64Array.from(unitVector(to)), 0)).toBe(true);
      expect(plane.x).toBeCloseTo(planeRadius(rangeKm) * Math.sin((bearingDeg * Math.PI) / 180), 9);
      expect(plane.y).toBeCloseTo(planeRadius(rangeKm) * Math.cos((bearingDeg * Math.PI) / 180), 9);
      expect(distanceKm(plane.toPoint(plane.x, plane.y), to)).toBeCloseTo(0, 5);
    });
  });

  it('has no image for the far side of the earth', () => {
    const far = Float64Array.from(unitVector({ latDeg: -40, lonDeg: 80 }));
    expect(new LocalPlane({ latDeg: 40, lonDeg: -100 }).project(far, 0)).toBe(false);
  });

  it('lets a ray through a corner meet just one of its two segments', () => {
    const hits = [rayHit(0, 1, -1, 3, 0, 2), rayHit(0, 1, 0, 2, 1, 3)];
    expect(hits.filter((hit) => hit >= 0)).toEqual([2]);
  });
});
