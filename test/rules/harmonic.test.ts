import { describe, expect, it } from 'vitest';
import { graphFor } from '../../src/groundwave/curve.js';
import { box, CONTINENT, seqText } from '../groundwave/maps.js';
import { north, notesOn, precluded, studyOf, violationsAlone } from './studies.js';

const MODEL_I_KM = 70.8;

/** From the curves, which have their own tests against the FCC's table. */
const serviceKm = (khz, fieldMvm, levelMvm = 0.5) =>
  graphFor(khz)
    .curve(8)
    .distanceKm(Math.log(levelMvm / fieldMvm));

const stationAt = (km, more) => [{ id: 'S', khz: 830, ...north(km), ...more }];

async function expectLimit(limitKm, station, parts = {}) {
  const label = `${2 * (station.khz ?? 830)} harmonic`;
  expect(await precluded({ stations: stationAt(limitKm - 0.1, station), ...parts })).toEqual([label]);
  expect(await precluded({ stations: stationAt(limitKm + 0.1, station), ...parts })).toEqual([]);
}

describe('Annex N ¶4', () => {
  it.each([810, 820, 830, 840, 850])('closes twice %d kHz just inside the sum of the contours', async (khz) => {
    await expectLimit(MODEL_I_KM + serviceKm(khz, 500), { khz, field_mvm: 500 });
  });

  it.each([
    { khz: 800, power_kw: 50 },
    { khz: 860, power_kw: 50 },
    { power_kw: 50, hours: 'NIG' },
    { power_kw: 50, status: 'APP' },
  ])('passes over a station with %o', async (station) => {
    expect(await precluded({ stations: stationAt(10, station) })).toEqual([]);
  });

  it('protects a foreign permit', async () => {
    const station = { power_kw: 1, status: 'CP', country: 'CA' };
    expect(await precluded({ stations: stationAt(10, station) })).toEqual(['1660 harmonic']);
  });

  it('estimates 307 mV/m × √kW, unless a field is given', async () => {
    await expectLimit(MODEL_I_KM + serviceKm(830, 614), { power_kw: 4 });
    await expectLimit(MODEL_I_KM + serviceKm(830, 200), { power_kw: 4, field_mvm: 200 });
  });

  it('notes the estimate on a preclusion, and on an allotment that is near', async () => {
    const notes = async (station) => violationsAlone(await studyOf({ stations: stationAt(100, station) }))[0].notes;
    expect(await notes({ power_kw: 4 })).toEqual(['field-estimated']);
    expect(await notes({ field_mvm: 614 })).toEqual([]);
    const limitKm = MODEL_I_KM + serviceKm(830, 614);
    expect(await notesOn(1660, { stations: stationAt(1.2 * limitKm, { power_kw: 4 }) })).toEqual(['field-estimated']);
    expect(await notesOn(1660, { stations: stationAt(1.3 * limitKm, { power_kw: 4 }) })).toEqual([]);
  });

  it('finds an overlap at sea, away from the line between the sites', async () => {
    const stations = stationAt(400, { field_mvm: 500 });
    const files = { 'm3.seq': seqText(box(CONTINENT, 1), box([-97.97, 30, -85, 50], 5000, 1)) };
    expect(await precluded({ stations })).toEqual([]);
    expect(await precluded({ stations, files })).toEqual(['1660 harmonic']);
    expect(violationsAlone(await studyOf({ stations, files }))[0].notes).toEqual(['off-line']);
  });

  it('reaches from Puerto Rico to the Virgin Islands over assumed ground', async () => {
    const study = await studyOf({
      candidates: [{ id: 'A', lat: 18.34, lon: -64.93 }],
      stations: [{ id: 'S', khz: 810, lat: 18.4, lon: -66.1, field_mvm: 2000 }],
    });
    expect(violationsAlone(study).filter(({ khz }) => khz === 1620)).toMatchObject([
      { rule: 'harmonic', notes: ['conductivity-assumed'] },
    ]);
  });
});

describe('a directional station', () => {
  // Two equal towers a quarter wave apart: √2 times the RMS towards the second, and a null behind.
  const station = { power_kw: 4, rms_mvm: 600, field_mvm: 1, directional: 'yes' };
  const beamingAt = (orientation) => [
    { station: 'S', ratio: 1, phase: 0, spacing: 0, orientation: 0 },
    { station: 'S', ratio: 1, phase: -90, spacing: 90, orientation },
  ];

  it('is protected to its standard pattern', async () => {
    const peakMvm = 1.05 * Math.hypot(600 * Math.SQRT2, 20);
    await expectLimit(MODEL_I_KM + serviceKm(830, peakMvm), station, { towers: beamingAt(180) });
  });

  it('leaves room in its null, until that is augmented', async () => {
    const parts = { stations: stationAt(170, station), towers: beamingAt(0) };
    const augmentations = [{ station: 'S', azimuth: 180, span: 40, field_mvm: 600 }];
    expect(await precluded(parts)).toEqual([]);
    expect(await precluded({ ...parts, augmentations })).toEqual(['1660 harmonic']);
  });
});

describe('the harmonic settings', () => {
  it.each([
    [{ candidateLevelMvm: 5 }, 26.5 + serviceKm(830, 307)],
    [{ stationLevelMvm: 0.025 }, MODEL_I_KM + serviceKm(830, 307, 0.025)],
    [{ estimatedFieldMvm: 400 }, MODEL_I_KM + serviceKm(830, 400)],
  ])('move the limit: %o', async (harmonic, limitKm) => {
    await expectLimit(limitKm, { power_kw: 1 }, { rules: { harmonic } });
  });
});
