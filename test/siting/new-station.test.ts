import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { audit } from '../../dist/rules/audit.js';
import { rulebookOf } from '../../dist/rules/rulebook.js';
import { checkNewSite } from '../../dist/siting/new-station.js';
import { readCommunity } from '../../dist/study/community.js';
import { loadStudy } from '../../dist/study/load.js';
import { apartKm, groundPatch, HOME, madeUp, north, planOf, pointOf } from '../explain/support.js';
import { folderWith } from '../support/folders.js';
import { noSharedData, shared } from '../support/shared-data.js';
import { inside, pointsIn, seeded } from './support.js';

const home = pointOf(HOME);
const on = ({ channels }, khz) => channels.find((channel) => channel.khz === khz);

/** By the audit, with the point put into the study as a candidate. */
function isLegal(study, point, khz, plan = []) {
  const candidate = { id: 'NEW', call: '', city: '', state: '', rank: 0, latDeg: point.latDeg, lonDeg: point.lonDeg };
  const edited = { ...study, candidates: [candidate, ...study.candidates] };
  rulebookOf(edited, rulebookOf(study));
  return audit(edited, [{ id: 'NEW', khz }, ...plan]).violations.every(({ id }) => id !== 'NEW');
}

/** A strip a kilometre wide, due north of HOME. */
const strip = (fromKm, toKm) => ({
  polygons: [
    groundPatch(0, HOME.lon - 0.005, north(fromKm).lat, HOME.lon + 0.005, north(toKm).lat).geometry.coordinates,
  ],
});

describe('a site for a new station', async () => {
  const study = await madeUp({
    candidates: [{ id: 'A', call: 'KAAA', ...north(-790) }],
    tis: [{ id: 'T', ...north(80) }],
    waivers: [{ id: 'A', rule: 'tis-co', reason: 'Agreed' }],
  });
  const plan = planOf({ A: 1700 });

  it('is open, blocked or precluded on each of ten channels', () => {
    const check = checkNewSite(study, home, plan);
    expect(check.channels.map(({ status }) => status)).toEqual([
      'precluded',
      'precluded',
      ...Array(7).fill('open'),
      'blocked',
    ]);
    expect(on(check, 1700).obstacles).toMatchObject([{ protectedId: 'A', marginKm: expect.closeTo(-10, 3) }]);
    expect(on(check, 1630).passing[0]).toMatchObject({ rule: 'tis-adj2', marginKm: expect.closeTo(80 - 26.5, 0) });
    expect(check.radials[0]).toMatchObject({
      contoursKm: [70.8, 26.5, 12.4].map((km) => expect.closeTo(km, 0)),
      ground: [{ sigmaMsm: 8 }],
    });
  });

  it("takes a candidate's allotment and waivers as its own", () => {
    const check = checkNewSite(study, home, plan, { as: 'kaaa' });
    expect(on(check, 1700).status).toBe('open');
    expect(on(check, 1610)).toMatchObject({ status: 'open', notes: ['waived:tis-co'] });
    expect(() => checkNewSite(study, home, plan, { as: 'KAAB' })).toThrow('Did you mean');
  });

  it('finds the nearest open point and the open area of every channel', () => {
    const check = checkNewSite(study, home, plan, { withinKm: 20 });
    const rangesKm = [1610, 1620, 1630, 1700].map((khz) => on(check, khz).nearest?.distanceKm);
    expect(rangesKm).toEqual([undefined, expect.closeTo(70.8 + 15 - 80, 0), 0, expect.closeTo(10.05, 0.7)]);
    expect([-15, 0, 15, 25].map((km) => inside(on(check, 1700).openAreas, pointOf(north(km + 0.3))))).toEqual([
      false,
      false,
      true,
      false,
    ]);
    const random = seeded(5);
    for (const { khz, nearest, openAreas } of check.channels.slice(1)) {
      for (const point of [nearest, ...pointsIn(openAreas, 20, random, 0.003)]) {
        expect([isLegal(study, point, khz, plan), apartKm(point, home) <= 20]).toEqual([true, true]);
      }
    }
  });

  it('must enclose its community by day, and offers no point that does not', () => {
    // Model I reaches 5 mV/m at 26.5 km on this ground.
    const coverOf = (community) => checkNewSite(study, home, plan, { community });
    expect([26, 27].map((km) => coverOf(pointOf(north(km))).usable)).toEqual([true, false]);
    expect(coverOf(strip(20, 30)).community).toMatchObject({
      coveredByDay: false,
      dayPercent: expect.closeTo(65, -0.6),
    });
    const check = checkNewSite(study, home, plan, { community: strip(20, 30), withinKm: 20 });
    expect(on(check, 1650).nearest.distanceKm).toBeCloseTo(3.5, 0);
    expect(on(check, 1620)).toMatchObject({ nearest: null, openAreas: [] });
    for (const [lonDeg, latDeg] of on(check, 1650).openAreas.flat(2)) {
      expect(apartKm({ latDeg, lonDeg }, pointOf(north(30)))).toBeLessThan(26.7);
    }
  });

  it('covers less of it at night where the night limit is over 5 mV/m', async () => {
    const crowded = await madeUp({ candidates: [{ id: 'A', ...north(-300) }] });
    const check = checkNewSite(crowded, home, planOf({ A: 1700 }), { community: strip(0, 24) });
    // 5 mV/m from 307 is 15.8 from 971, which lies between the contours of 12.4 and 26.5 km.
    const [quiet, shared] = [1650, 1700].map((khz) => on(check, khz).night);
    expect(quiet).toMatchObject({ limitMvm: 0, levelMvm: 5, covered: true });
    expect(quiet.percent).toBeLessThan((100 * 17) / 24);
    expect(shared).toMatchObject({ levelMvm: shared.limitMvm, covered: false, interferers: [{ id: 'A' }] });
  });
});

describe('a community', () => {
  const fromFile = (json) => readCommunity(join(folderWith({ 'town.geojson': json }), 'town.geojson'));

  it('is a polygon or a point, in a file or typed', async () => {
    const patch = groundPatch(0, -98.1, 38, -98, 38.1);
    expect(await fromFile(patch)).toEqual({ polygons: [patch.geometry.coordinates] });
    const point = { type: 'Feature', geometry: { type: 'Point', coordinates: [-98, 38] } };
    expect(await fromFile({ type: 'FeatureCollection', features: [point] })).toEqual(home);
    for (const text of ['38,-98', '38 N, 98 W']) expect(await readCommunity(text)).toEqual(home);
  });

  it('is refused when it is neither', async () => {
    await expect(readCommunity('town.geojson')).rejects.toThrow('neither a file nor a point');
    await expect(fromFile({ type: 'LineString', coordinates: [] })).rejects.toThrow('not a GeoJSON area');
    const study = await madeUp({ candidates: [{ id: 'A', ...HOME }] });
    expect(() => checkNewSite(study, home, [], { community: { latDeg: 38, lonDeg: 98 } })).toThrow('minus sign');
  });
});

describe.skipIf(noSharedData)("on the FCC's files", () => {
  it('offers only points that pass the audit, on a coast too', async () => {
    const study = await loadStudy(shared('studies', 'small'));
    const random = seeded(6);
    let moved = 0;
    for (const site of [
      { latDeg: 35.6, lonDeg: -75.9 },
      { latDeg: 37.1, lonDeg: -96.1 },
    ]) {
      for (const { khz, status, nearest, openAreas } of checkNewSite(study, site, undefined, { withinKm: 20 })
        .channels) {
        expect(isLegal(study, site, khz)).toBe(status === 'open');
        if (nearest?.distanceKm) moved++;
        const corners = openAreas
          .flat(2)
          .filter(() => random() < 0.1)
          .map(([lonDeg, latDeg]) => ({ latDeg, lonDeg }));
        expect([nearest ?? [], corners].flat().filter((point) => !isLegal(study, point, khz))).toEqual([]);
      }
    }
    expect(moved).toBeGreaterThan(0);
  });
});
