import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkNewTis } from '../../dist/siting/new-tis.js';
import { loadStudy } from '../../dist/study/load.js';
import { groundPatch, HOME, madeUp, north, planOf, pointOf, studyFolder } from '../explain/support.js';
import { detailPage, detailRecord, studyFolder as folderOfFiles } from '../study/fixtures.js';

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

  it('is tested against 1580 to 1640 kHz, on a clean slate too', async () => {
    const study = await madeUp({
      candidates,
      stations: [1570, 1580, 1600, 1640, 1650].map((khz) => ({ id: `S${khz}`, khz, power_kw: 1, ...HOME })),
      rules: { protectIncumbents: false },
    });
    expect(checkNewTis(study, at(1), planOf({ A: 1700 }))).toMatchObject({
      tested: { allotments: 0, stations: 3 },
      conflicts: [{ id: 'S1600' }, { id: 'S1640' }, { id: 'S1580' }],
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

describe('a station below the expanded band', () => {
  const withStations = (stations, more) => madeUp({ candidates, stations, ...more });
  const first = (study, km, options) => {
    const { conflicts, nearestPassing } = checkNewTis(study, at(km), undefined, options);
    return conflicts[0] ?? nearestPassing[0];
  };

  it('has its own field at its own frequency: the example of 73.183(c)', async () => {
    const study = await withStations([{ id: 'S', khz: 1000, field_mvm: 282, ...HOME }], {
      ground: [groundPatch(6, -130, 20, -60, 55)],
    });
    expect([1000, 990].map((khz) => first(study, 100, { khz }))).toMatchObject([
      { rule: 'tis-co', requiredKm: expect.closeTo(62.5 + 130, 0), assumptions: [] },
      { rule: 'tis-adj1', requiredKm: expect.closeTo(62.5 + 15, 0) },
    ]);
  });

  it('has its pattern, on any frequency: the example of 73.150', async () => {
    const towers = [
      [1, -128.5, 0, 0],
      [1.89, 0, 110, 285],
      [1, 128.5, 220, 285],
    ].map((tower) => `S,${tower}`);
    const folder = studyFolder({
      candidates,
      stations: [{ id: 'S', khz: 1000, power_kw: 5, rms_mvm: 685, ...HOME }],
      towers: 'towers.csv',
    });
    writeFileSync(join(folder, 'towers.csv'), ['station,ratio,phase,spacing,orientation', ...towers].join('\n'));
    const dueNorth = await withStations([{ id: 'S', khz: 1000, field_mvm: 28.86, ...HOME }]);
    expect(first(await loadStudy(folder), 50, { khz: 1000 }).requiredKm).toBeCloseTo(
      first(dueNorth, 50, { khz: 1000 }).requiredKm,
      1,
    );
  });

  it('has its class and its pattern from a detail page', async () => {
    const levelIn = async (stationClass) => {
      const page = detailPage(detailRecord().replace('820 kHz', '1000 kHz')).replace(
        /Facility ID/,
        `Domestic Station Class:  ${stationClass} Facility ID`,
      );
      const study = await loadStudy(folderOfFiles({ 'page.html': page }, { stations: 'page.html' }));
      const { contour, assumptions } = first(study, 10, { khz: 1000, night: false });
      return [contour.levelMvm, assumptions.some(({ code }) => code === 'field-estimated')];
    };
    expect([await levelIn('A'), await levelIn('B')]).toEqual([
      [0.1, false],
      [0.5, false],
    ]);
  });

  it('is protected to 0.1 mV/m if it is Class A, on its channel and the next', async () => {
    const study = await withStations([{ id: 'S', khz: 1000, class: 'A', power_kw: 50, ...HOME }]);
    expect([1000, 1010, 1020, 1030].map((khz) => first(study, 10, { khz, night: false }).contour.levelMvm)).toEqual([
      0.1, 0.1, 5, 25,
    ]);
  });

  it('keeps a TIS that is on at night out of its skywave, from its night site, if it is a US Class A', async () => {
    const records = (more) => [
      { id: 'S', khz: 1500, hours: 'DAY', power_kw: 1, ...north(-50), ...more },
      { id: 'S', khz: 1500, hours: 'NIG', power_kw: 50, ...HOME, ...more },
    ];
    const study = await withStations(records({ class: 'A' }));
    const { rule, distanceKm, requiredKm } = first(study, 600, { khz: 1500 });
    expect([rule, distanceKm]).toEqual(['tis-skywave', expect.closeTo(600, 3)]);
    // 73.190 by hand at that distance, due north.
    const rad = Math.PI / 180;
    const [lat, arc, slantKm] = [
      north(requiredKm / 2).lat * rad,
      (requiredKm / 444.54) * rad,
      Math.hypot(200, requiredKm),
    ];
    const magnetic = Math.asin(
      Math.sin(lat) * Math.sin(78.5 * rad) + Math.cos(lat) * Math.cos(78.5 * rad) * Math.cos((69 - 98) * rad),
    );
    const db =
      97.5 - 20 * Math.log10(slantKm) - (2 * Math.PI + 4.95 * Math.tan(magnetic) ** 2) * Math.sqrt(slantKm / 1000);
    const angle = Math.atan(0.00565 / Math.tan(arc)) - arc;
    const radiationMvm = (307 * Math.sqrt(50) * Math.cos((Math.PI / 2) * Math.sin(angle))) / Math.cos(angle);
    expect((10 ** (db / 20) / 1000) * (radiationMvm / 100)).toBeCloseTo(0.5, 4);

    const isClear = (each, options) => checkNewTis(each, at(600), undefined, { khz: 1500, ...options }).clear;
    expect([isClear(study), isClear(study, { night: false }), isClear(study, { khz: 1510 })]).toEqual([
      false,
      true,
      true,
    ]);
    for (const more of [{ class: 'B' }, { class: 'A', country: 'CA' }])
      expect(isClear(await withStations(records(more)))).toBe(true);
  });

  it('says when its power is not given, or it has only a night record', async () => {
    const study = await withStations([
      { id: 'S', khz: 1600, ...HOME },
      { id: 'N', khz: 1590, hours: 'NIG', power_kw: 1, ...HOME },
    ]);
    expect(checkNewTis(study, at(1))).toMatchObject({
      conflicts: [{ id: 'S', assumptions: [{ code: 'power-not-given' }] }],
      warnings: [expect.stringMatching(/only a night record.*N on 1590 kHz/)],
    });
  });

  it('is read only when it matters, and then its faults are errors', async () => {
    const study = await withStations([{ id: 'S', khz: 1000, lat: 38, lon: 98, power_kw: 1 }]);
    expect(checkNewTis(study, at(1)).clear).toBe(true);
    expect(() => checkNewTis(study, at(1), undefined, { khz: 1030 })).toThrow(/stations.csv, line 2, column lon/);
  });

  it('is not known to a copy of the study, which says so', async () => {
    const study = await withStations([{ id: 'S', khz: 1580, power_kw: 1, ...HOME }]);
    expect(checkNewTis({ ...study }, at(1)).clear).toBe(false);
    expect(checkNewTis(structuredClone(study), at(1)).warnings).toEqual([
      expect.stringContaining('not read by loadStudy'),
    ]);
  });
});
