import { describe, expect, it } from 'vitest';
import { audit } from '../../src/rules/audit.js';
import { PairScreen } from '../../src/rules/pair-screen.js';
import { clash, createConflicts } from '../../src/solve/problem.js';
import { HOME, north, polygon, precluded, studyOf } from './studies.js';

/** A metre. */
const HAIR_KM = 0.001;

const closedBy = async (khz, km, rules = {}, more = {}) => {
  const labels = await precluded({ stations: [{ id: 'S', khz, ...north(km), ...more }], rules });
  return labels.map((label) => Number(label.replace(' station-spacing', '')));
};

/** The separations in kHz at which two sites clash. The screen and the audit must say the same. */
async function clashesAt(a, b, settings = {}) {
  const candidates = [
    { id: 'A', ...a },
    { id: 'B', ...b },
  ];
  const study = await studyOf({ candidates, ...settings });
  const conflicts = createConflicts(2);
  for (const row of [0, 1]) new PairScreen(study).fillRow(conflicts, row);
  return [0, 10, 20, 30].filter((apartKhz) => {
    const plan = candidates.map(({ id }, i) => ({ id, khz: 1620 + i * apartKhz }));
    const violated = audit(study, plan).violations.some(({ rule }) => rule === 'allotment-spacing');
    expect([clash(conflicts, 0, 1, apartKhz / 10), clash(conflicts, 1, 0, apartKhz / 10)]).toEqual([
      violated,
      violated,
    ]);
    return violated;
  });
}

describe('Annex N ¶5', () => {
  it.each([
    [1600, 200, [1610], []],
    [1600, 53, [1610, 1620], [1610]],
    [1590, 53, [1610], []],
    [1580, 1, [], []],
    [1650, 800, [1650], []],
    [1650, 200, [1640, 1650, 1660], [1650]],
    [1650, 53, [1630, 1640, 1650, 1660, 1670], [1640, 1650, 1660]],
  ])('for a station on %d kHz passes exactly %d km, and not a metre less', async (khz, limitKm, inside, outside) => {
    expect(await closedBy(khz, limitKm - HAIR_KM)).toEqual(inside);
    expect(await closedBy(khz, limitKm)).toEqual(outside);
  });

  it('counts a night site, but no application', async () => {
    expect(await closedBy(1600, 100, {}, { hours: 'NIG' })).toEqual([1610]);
    expect(await closedBy(1600, 100, {}, { status: 'APP' })).toEqual([]);
  });

  it("does not exempt a candidate's own station", async () => {
    expect(await closedBy(1590, 0, {}, { id: 'A' })).toEqual([1610]);
  });

  it('on a clean slate forgets the stations in the band, and only those', async () => {
    expect(await closedBy(1610, 10, { protectIncumbents: false })).toEqual([]);
    expect(await closedBy(1600, 10, { protectIncumbents: false })).toEqual([1610, 1620]);
  });

  it.each([
    ['coKm', 900, 1650],
    ['adj1Km', 100, 1660],
    ['adj2Km', 80, 1670],
  ])('takes its %s from the settings', async (key, limitKm, khz) => {
    const rules = { stationSpacing: { [key]: limitKm } };
    expect(await closedBy(1650, limitKm - HAIR_KM, rules)).toContain(khz);
    expect(await closedBy(1650, limitKm, rules)).not.toContain(khz);
  });
});

describe('spacing to a station abroad', () => {
  const closedAt = (km, country, rules) =>
    precluded({ stations: [{ call: 'XEAA', khz: 1650, country, ...north(km) }], rules });

  it('is that of any station, unless it is set', async () => {
    expect(await closedAt(799, 'MX', {})).toEqual(['1650 station-spacing']);
    expect(await closedAt(799, 'MX', { stationSpacing: { coKm: 700 } })).toEqual([]);
  });

  it.each([450, 1000])('can be %d km, and leaves stations at home as they were', async (coKm) => {
    const rules = { foreignStationSpacing: { coKm } };
    expect(await closedAt(coKm - HAIR_KM, 'MX', rules)).toEqual(['1650 station-spacing']);
    expect(await closedAt(coKm, 'MX', rules)).toEqual([]);
    expect([await closedAt(799, 'US', rules), await closedAt(800, 'US', rules)]).toEqual([
      ['1650 station-spacing'],
      [],
    ]);
  });

  it("takes the figures that it does not set from the study's own, and must shrink as they do", async () => {
    const rules = { stationSpacing: { adj1Km: 100 }, foreignStationSpacing: { coKm: 450 } };
    expect(await closedAt(150, 'MX', rules)).toEqual(['1650 station-spacing']);
    await expect(closedAt(150, 'MX', { foreignStationSpacing: { coKm: 100 } })).rejects.toThrow('grow as the channels');
  });
});

describe('spacing between allotments', () => {
  it.each([
    [{}, 800, [0]],
    [{}, 200, [0, 10]],
    [{}, 53, [0, 10, 20]],
    [{ coKm: 400 }, 400, [0]],
    [{ adj1Km: 250 }, 250, [0, 10]],
    [{ adj2Km: 30 }, 30, [0, 10, 20]],
  ])('with %o passes exactly %d km, and not a metre less', async (allotmentSpacing, limitKm, inside) => {
    const settings = { rules: { allotmentSpacing } };
    expect(await clashesAt(HOME, north(limitKm - HAIR_KM), settings)).toEqual(inside);
    expect(await clashesAt(HOME, north(limitKm), settings)).toEqual(inside.slice(0, -1));
  });

  it('lets two on one site stand 30 kHz apart', async () => {
    expect(await clashesAt(HOME, HOME)).toEqual([0, 10, 20]);
  });

  it('is measured across 180°', async () => {
    expect(await clashesAt({ lat: 51.9, lon: 179.6 }, { lat: 51.8, lon: -178.8 })).toEqual([0, 10]);
  });

  it('can be switched off, or waived for either of the two', async () => {
    const rule = 'allotment-spacing';
    expect(await clashesAt(HOME, HOME, { without: [rule] })).toEqual([]);
    expect(await clashesAt(HOME, HOME, { waivers: [{ id: 'B', rule }] })).toEqual([]);
    expect(await clashesAt(HOME, HOME, { waivers: [{ id: 'A', rule, protectedId: 'B' }] })).toEqual([]);
  });
});

describe('a zone with its own co-channel spacing', () => {
  const plains = { name: 'plains', polygon: polygon(-100, 36, -96, 43), coChannelKm: 400 };
  const rules = { zones: [plains] };

  it('applies when both sites are inside', async () => {
    expect(await clashesAt(HOME, north(400), { rules })).toEqual([]);
    expect(await clashesAt(HOME, north(400 - HAIR_KM), { rules })).toEqual([0]);
    expect(await clashesAt(HOME, north(199), { rules })).toEqual([0, 10]);
    expect(await clashesAt(HOME, north(600), { rules })).toEqual([0]);
  });

  it('applies to existing stations too', async () => {
    expect(await closedBy(1650, 400, rules)).toEqual([]);
    expect(await closedBy(1650, 600, rules)).toEqual([1650]);
  });

  it('may ask for more than 800 km, and the last zone listed holds', async () => {
    const wide = { name: 'wide', polygon: polygon(-100, 30, -96, 49), coChannelKm: 1000 };
    expect(await clashesAt(HOME, north(900), { rules: { zones: [wide] } })).toEqual([0]);
    expect(await closedBy(1650, 900, { zones: [wide] })).toEqual([1650]);
    expect(await clashesAt(HOME, north(450), { rules: { zones: [wide, plains] } })).toEqual([]);
    expect(await clashesAt(HOME, north(450), { rules: { zones: [plains, wide] } })).toEqual([0]);
  });
});
