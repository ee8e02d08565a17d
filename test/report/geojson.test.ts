import { geoArea, geoContains, geoDistance } from 'd3-geo';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { planGeoJson } from '../../src/report/geojson.js';
import { contourGeometry } from '../../src/report/shapes.js';
import { whole } from '../support/text.js';
import { crowdedPlan, NOTICE, planOf, SCRIPT_NAME, samplePlan, studyOf, withCrowd } from './map-fixtures.js';

const EARTH_RADIUS_KM = (111.18 * 180) / Math.PI;

const ringsOf = ({ type, coordinates }) => (type === 'Polygon' ? coordinates : coordinates.flat());

/** The shoelace formula: positive for a counterclockwise ring. */
const signedArea = (ring) => ring.slice(1).reduce((sum, [x, y], i) => sum + ring[i][0] * y - x * ring[i][1], 0) / 2;

/** d3 winds rings the other way. */
const forD3 = (geometry) => ({ type: 'MultiPolygon', coordinates: ringsOf(geometry).map((r) => [r.toReversed()]) });
const areaKm2 = (geometry) => geoArea(forD3(geometry)) * EARTH_RADIUS_KM ** 2;

function expectRfc7946(geometry) {
  for (const ring of ringsOf(geometry)) {
    expect(ring.at(-1)).toEqual(ring[0]);
    expect(ring.length).toBeGreaterThanOrEqual(4);
    expect(signedArea(ring)).toBeGreaterThan(0);
    expect(Math.max(...ring.map(([lonDeg]) => Math.abs(lonDeg)))).toBeLessThanOrEqual(180);
  }
}

describe('contourGeometry', () => {
  const circleKm = Array(360).fill(111.18);

  it('takes radii clockwise from north, and winds them counterclockwise', () => {
    expect(contourGeometry({ latDeg: 0, lonDeg: 10 }, [111.18, 222.36, 333.54, 444.72])).toEqual({
      type: 'Polygon',
      coordinates: [
        [
          [10, 1],
          [6, 0],
          [10, -3],
          [12, 0],
          [10, 1],
        ],
      ],
    });
  });

  it.each([179.5, -179.5, 180, -180])('cuts a circle at %d° in two without losing any of it', (lonDeg) => {
    const geometry = contourGeometry({ latDeg: 52, lonDeg }, circleKm);
    expectRfc7946(geometry);
    expect(ringsOf(geometry).map((ring) => ring.every(([x]) => x > 170) || ring.every(([x]) => x < -170))).toEqual([
      true,
      true,
    ]);
    expect(areaKm2(geometry) / (Math.PI * 111.18 ** 2)).toBeCloseTo(1, 3);
  });

  it('gives each lobe across 180° a ring of its own', () => {
    const radiiKm = Array.from({ length: 36 }, (_, i) => (i === 6 || i === 12 ? 300 : 20));
    const geometry = contourGeometry({ latDeg: 52, lonDeg: 179 }, radiiKm);
    expectRfc7946(geometry);
    expect(geometry.coordinates).toHaveLength(3);
  });

  it('closes a contour that holds the pole along the edge of the map', () => {
    const geometry = contourGeometry({ latDeg: 89.5, lonDeg: -150 }, circleKm);
    expectRfc7946(geometry);
    expect(geometry.coordinates[0]).toEqual(
      expect.arrayContaining([
        [180, 90],
        [-180, 90],
      ]),
    );
  });

  it('covers the same area across 180° as anywhere else', () => {
    const radii = fc.array(fc.integer({ min: 10, max: 400 }), { minLength: 72, maxLength: 72 });
    const planeArea = (geometry) => ringsOf(geometry).reduce((sum, ring) => sum + signedArea(ring), 0);
    fc.assert(
      fc.property(radii, fc.integer({ min: -40, max: 40 }), (radiiKm, tenths) => {
        const cut = contourGeometry({ latDeg: 52, lonDeg: tenths / 10 + (tenths > 0 ? -180 : 180) }, radiiKm);
        expect(ringsOf(cut).every((ring) => signedArea(ring) > -1e-9)).toBe(true);
        expect(planeArea(cut)).toBeCloseTo(planeArea(contourGeometry({ latDeg: 52, lonDeg: 0 }, radiiKm)), 3);
      }),
    );
  });
});

describe('plan.geojson', async () => {
  const plan = await samplePlan();
  const file = JSON.parse(whole(planGeoJson(plan)));
  const find = (kind, id, from = file) => from.features.find(({ properties: p }) => p.kind === kind && p.id === id);

  it('has a point for every candidate and a contour for every allotment', () => {
    expect(file.type).toBe('FeatureCollection');
    expect(file.features.filter(({ geometry }) => geometry.type === 'Point')).toHaveLength(12);
    const contours = file.features.filter(({ properties }) => properties.kind === 'contour');
    expect(contours).toHaveLength(8);
    for (const { geometry } of contours) expectRfc7946(geometry);
    expect(find('site', 'denver')).toMatchObject({
      geometry: { type: 'Point', coordinates: [-104.99, 39.74] },
      properties: { call: 'KAAA', city: 'Denver', state: 'CO', rank: 1, outcome: 'allotted', khz: 1650 },
    });
  });

  it('draws the 0.5 mV/m contour where the FCC’s curve puts it', async () => {
    // Model I on 8 mS/m reaches 70.8 km.
    const study = await studyOf([['a', '', '', '', 39, -100, 1650]], { rules: { assumedLandSigmaMsm: 8 } });
    const { geometry, properties } = find('contour', 'a', JSON.parse(whole(planGeoJson(await planOf(study)))));
    expect(properties.level_mvm).toBe(0.5);
    expect(geometry.coordinates[0]).toHaveLength(361);
    for (const corner of geometry.coordinates[0]) {
      expect(geoDistance(corner, [-100, 39]) * EARTH_RADIUS_KM).toBeCloseTo(70.8, 0);
    }
  });

  it('cuts the Aleutian contour at 180°', () => {
    const { geometry } = find('contour', 'aleutian');
    expect(geometry.type).toBe('MultiPolygon');
    const holds = (lonDeg) => geoContains(forD3(geometry), [lonDeg, 51.95]);
    expect([179.65, -179.5, 0].map(holds)).toEqual([true, true, false]);
  });

  it('tells refused from undecided, with reasons', () => {
    const outcomes = ['blocked', 'miami', 'waiting'].map((id) => find('site', id).properties.outcome);
    expect(outcomes).toEqual(['blocked', 'precluded', 'undecided']);
    expect(find('site', 'blocked').properties).toMatchObject({ call: SCRIPT_NAME, khz: null });
    expect(find('site', 'blocked').properties.reason).toContain('1650: allotment-spacing denver (KAAA)');
  });

  it('carries the caveats, and the status as the plan gives it', () => {
    expect(file.caveats).toEqual([NOTICE, expect.stringContaining('not an Annex N plan')]);
    expect(file.description).toContain(NOTICE);
    expect(file.features.every(({ properties }) => properties.notes.includes('not-annex-n'))).toBe(true);
    expect(file.status).toBe('feasible');
    expect(whole(planGeoJson(plan))).not.toMatch(/optimal/i);
  });

  it('says so when a very large study loses its reasons, and keeps every site', () => {
    const large = JSON.parse(whole(planGeoJson(withCrowd(plan, 6000))));
    expect(large.features).toHaveLength(6000 + 12 + 8);
    expect(large.caveats.at(-1)).toContain('5,000 best-ranked');
    expect(find('site', 'crowd-5999', large).properties.reason).toBe('see unallotted.csv');
  });

  it('says so when there are too many allotments for full contours', async () => {
    const crowded = await crowdedPlan();
    for (const each of [crowded, { ...crowded, outlinesKm: undefined }]) {
      const coarse = JSON.parse(whole(planGeoJson(each)));
      expect(coarse.caveats.at(-1)).toContain('72 radials');
      const { geometry } = find('contour', 's419', coarse);
      expect(geometry.coordinates[0]).toHaveLength(73);
      expect(geoContains(forD3(geometry), [-95, 39.75])).toBe(true);
    }
  });
});
