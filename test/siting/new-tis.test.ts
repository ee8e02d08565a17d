import { describe, expect, it } from 'vitest';
import { checkNewTis } from '../../dist/siting/new-tis.js';
import { groundPatch, HOME, madeUp, north, planOf, pointOf } from '../explain/support.js';

const candidates = [{ id: 'A', ...HOME }];
const at = (km) => pointOf(north(km));

/** Model I distances to 0.5, 5 and 25 mV/m by the FCC's curves. */
const CONTOURS_KM = [
  [1, 32.7, 10.7, 4.8],
  [8, 70.8, 26.5, 12.4],
  [5000, 465.6, 146.9, 37.3],
];

describe.each(CONTOURS_KM)('on ground of %d mS/m', (sigma, halfMvKm, fiveMvKm, twentyFiveMvKm) => {
  it.each([
    [1610, 'tis-co', halfMvKm, 130],
    [1620, 'tis-adj1', halfMvKm, 15],
    [1630, 'tis-adj2', fiveMvKm, 0],
    [1640, 'tis-adj3', twentyFiveMvKm, 0],
  ])(
    '%d kHz conflicts just inside the distance of %s and passes just outside',
    async (khz, rule, contourKm, bufferKm) => {
      const study = await madeUp({
        candidates,
        stations: [{ id: 'S', khz, ...HOME }],
        ground: [groundPatch(sigma, -130, 20, -60, 55)],
      });
      const slackKm = Math.max(0.15, 0.003 * contourKm);
      const both = ['allotment', 'station'].map((kind) => ({ kind, rule, khz }));
      const check = (offKm) => checkNewTis(study, at(contourKm + bufferKm + offKm), planOf({ A: khz }));
      expect(check(-slackKm)).toMatchObject({ clear: false, conflicts: both, nearestPassing: [] });
      expect(check(slackKm)).toMatchObject({ clear: true, conflicts: [], nearestPassing: both });
      expect(Math.abs(check(-3).conflicts[0].marginKm + 3)).toBeLessThan(slackKm);
    },
  );
});

describe('a proposed TIS', () => {
  it('is measured on the bearing from the broadcaster', async () => {
    const study = await madeUp({
      candidates,
      ground: [groundPatch(8, -110, 30, -90, 45), groundPatch(1, -110, 30, -90, HOME.lat - 0.0001)],
    });
    expect(checkNewTis(study, at(60), planOf({ A: 1620 })).clear).toBe(false);
    expect(checkNewTis(study, at(-60), planOf({ A: 1620 })).clear).toBe(true);
  });

  it('is tested only against 1610 to 1640 kHz, on a clean slate too', async () => {
    const study = await madeUp({
      candidates,
      stations: [1590, 1600, 1640, 1650].map((khz) => ({ id: `S${khz}`, khz, ...HOME })),
      rules: { protectIncumbents: false },
    });
    expect(checkNewTis(study, at(1), planOf({ A: 1700 }))).toMatchObject({
      tested: { allotments: 0, stations: 1 },
      conflicts: [{ id: 'S1640' }],
    });
    expect(checkNewTis(study, at(1)).tested.allotments).toBeNull();
  });

  it("is measured from a station's daytime site", async () => {
    const study = await madeUp({
      candidates,
      stations: [
        { id: 'S', khz: 1640, hours: 'DAY', ...north(30) },
        { id: 'S', khz: 1640, hours: 'NIG', ...HOME },
      ],
    });
    expect(checkNewTis(study, at(0))).toMatchObject({
      clear: true,
      nearestPassing: [{ distanceKm: expect.closeTo(30, 3) }],
    });
  });

  it('is freed by a what-if but not by a waiver', async () => {
    const check = async (settings) =>
      checkNewTis(await madeUp({ candidates, ...settings }), at(50), planOf({ A: 1610 }));
    expect(await check({ without: ['tis'] })).toMatchObject({ clear: true, lifted: [{ id: 'A' }] });
    expect(await check({ waivers: [{ id: 'A', rule: 'tis' }] })).toMatchObject({ clear: false, lifted: [] });
  });

  it.each([
    ['Kansas', HOME, []],
    ['499 km south of the 49th parallel', north(-499, { lat: 49, lon: -105 }), [['canada', true]]],
    ['501 km south of it', north(-501, { lat: 49, lon: -105 }), []],
    ['Tucson', { lat: 32.2, lon: -110.9 }, [['mexico', false]]],
    ['Miami', { lat: 25.8, lon: -80.3 }, [['south-florida', true]]],
    ['San Juan', { lat: 18.4, lon: -66.1 }, [['puerto-rico', true]]],
  ])('is told of treaty areas: %s', async (_, site, areas) => {
    const check = checkNewTis(await madeUp({ candidates }), pointOf(site));
    expect(check.areas.map(({ name, closedToAllotments }) => [name, closedToAllotments])).toEqual(areas);
    expect(check.clear).toBe(true);
  });

  it('is not passed on mistyped coordinates', async () => {
    const study = await madeUp({ candidates });
    expect(() => checkNewTis(study, { latDeg: 38, lonDeg: 98 })).toThrow('add a minus sign');
    expect(() => checkNewTis(study, { latDeg: -77, lonDeg: 39 })).toThrow('swapped');
    expect(() => checkNewTis(study, { latDeg: Number.NaN, lonDeg: -98 })).toThrow('not a latitude');
    expect(checkNewTis(study, { latDeg: 30, lonDeg: -50 }).warnings[0]).toContain('outside the United States');
  });
});
