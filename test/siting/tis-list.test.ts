import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkNewTis } from '../../dist/siting/new-tis.js';
import { checkTisList } from '../../dist/siting/tis-list.js';
import { mapNewTis } from '../../dist/siting/tis-map.js';
import { loadStudy } from '../../dist/study/load.js';
import { readPlan } from '../../dist/study/plan-table.js';
import { parseTisChannelsKhz, readTisProposals } from '../../dist/study/tis-proposals.js';
import { apartKm, HOME, madeUp, north, planOf, pointOf } from '../explain/support.js';
import { readCsv } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { noSharedData, shared } from '../support/shared-data.js';
import { inside, pointsIn, seeded } from './support.js';

const candidates = [{ id: 'A', ...HOME }];
const at = (id, km, more) => ({ id, ...pointOf(north(km)), ...more });

describe('a list of sites', () => {
  it('gives as many a channel as can be, before it heeds the order of the rows', async () => {
    const study = await madeUp({ candidates });
    const sites = [at('middle', 0), at('north', 10), at('south', -10)];
    const one = await checkTisList(study, sites);
    expect(one.sites.map(({ assignedKhz }) => assignedKhz)).toEqual([null, 1610, 1610]);
    expect(one.sites[0]).toMatchObject({
      channels: [{ status: 'clear' }],
      lostTo: [{ id: 'north' }, { id: 'south' }],
      showing: { clear: false, conflicts: [{ kind: 'proposal', requiredKm: 15 }, { kind: 'proposal' }] },
    });
    const two = await checkTisList(study, sites, undefined, { channelsKhz: [1610, 530] });
    expect(two.sites.map(({ showing }) => [showing.khz, showing.allocation, showing.clear])).toEqual([
      [1610, 'co-primary-if-federal', true],
      [530, 'primary', true],
      [530, 'primary', true],
    ]);
  });

  it.each([
    [{}, {}, 15],
    [{ antenna: 'cable' }, {}, 7.5],
    [{}, { antenna: 'cable' }, 7.5],
    [{ antenna: 'cable', licensee: 'One' }, { antenna: 'cable', licensee: 'Two' }, 0.5],
    [{ licensee: 'Park  Agency' }, { licensee: 'park agency' }, 0],
  ])('spaces %o from %o by %d km, be the other proposed or unprotected', async (own, other, leastKm) => {
    const bare = await madeUp({ candidates });
    const withTis = await madeUp({ candidates, tis: [{ id: 'T', ...HOME, khz: 530, federal: 'no', ...other }] });
    for (const km of [Math.max(0, leastKm - 0.001), leastKm]) {
      const { sites } = await checkTisList(bare, [at('first', 0, other), at('second', km, own)]);
      const { clear } = checkNewTis(withTis, pointOf(north(km)), undefined, { khz: 530, ...own });
      expect([sites[1].assignedKhz !== null, clear]).toEqual([km === leastKm, km === leastKm]);
    }
    expect(checkNewTis(withTis, pointOf(HOME), undefined, { khz: 540 }).clear).toBe(true);
  });

  it('says what a clear result rests on', async () => {
    const study = await madeUp({
      candidates,
      stations: [{ id: 'S', khz: 1000, power_kw: 1, directional: 'yes', ...HOME }],
    });
    const sites = [at('near', 120), { id: 'border', latDeg: 48, lonDeg: -105 }];
    const list = await checkTisList(study, sites, undefined, { channelsKhz: [1010, 1040] });
    expect(list.unlistedKhz).toEqual([1040]);
    expect(list.sites[0].channels.map(({ status, notes }) => [status, ...notes])).toEqual([
      ['clear', 'field-estimated', 'pattern-not-given'],
      ['clear', 'no-station-listed'],
    ]);
    expect(list.sites[1].channels[1].notes).toContain('area:canada');
  });

  it('finds the nearest clear point', async () => {
    const study = await madeUp({ candidates, tis: [{ id: 'T', ...HOME }] });
    const nearest = async (withinKm) =>
      (await checkTisList(study, [at('N', 10)], undefined, { withinKm })).sites[0].channels[0].nearest;
    expect(await nearest(4.9)).toBeNull();
    for (const withinKm of [5.05, 20]) {
      const point = await nearest(withinKm);
      expect(apartKm(point, pointOf(HOME))).toBeGreaterThanOrEqual(15);
      expect(point.distanceKm).toBeLessThan(Math.min(withinKm, 5.15));
    }
  });
});

describe('reading a list', () => {
  const read = (text) => readTisProposals(join(folderWith({ 'sites.csv': text }), 'sites.csv'));

  it('takes it as any other table, with its defaults', async () => {
    const { proposals } = await read(
      'Site ID;Latitude;Longitude;Agency;Antenna type;Night\n007;38,5;98 W;NPS;Leaky cable;N\nB;39;-98;;;\n',
    );
    expect(proposals).toEqual([
      { id: '007', latDeg: 38.5, lonDeg: -98, name: '', licensee: 'NPS', antenna: 'cable', night: false },
      { id: 'B', latDeg: 39, lonDeg: -98, name: '', licensee: '', antenna: 'vertical', night: true },
    ]);
  });

  it.each([
    ['id,lat,lon,antenna\nA,38,-98,dish\n', /line 2, column antenna.*vertical or cable/],
    ['id,lat,lon,night\nA,38,-98,often\n', /line 2, column night/],
    ['id,lat,lon\nA,38,98\n', /line 2, column lon.*minus sign/],
    ['id,lat,lon\nA,38,-98\nA,39,-98\n', /line 3.*Duplicate id/],
    ['id,lat,lon\n', /no sites/],
  ])('refuses %j', (text, message) => expect(read(text)).rejects.toThrow(message));

  it('keeps the order of the channels', () => {
    expect(parseTisChannelsKhz('1610, 530,1700-1680,1610')).toEqual([1610, 530, 1700, 1690, 1680]);
    expect(parseTisChannelsKhz('all')).toHaveLength(118);
    for (const text of ['1615', '520', '1710', ',']) expect(() => parseTisChannelsKhz(text)).toThrow('530 to 1700');
  });
});

describe('the map', () => {
  it('gives what an allotment takes: on uniform ground, a disc', async () => {
    const study = await madeUp({ candidates: [...candidates, { id: 'B', ...north(30) }] });
    const { before, after, allotments, landKm2 } = mapNewTis(study, planOf({ A: 1610, B: 1620 }));
    // The 48 states have 7.66 million km² of land, and 7.8 with their inland waters.
    expect([landKm2 / 1e6, before.percent]).toEqual([expect.closeTo(7.8, 1), 100]);
    const discKm2 = (radiusKm) => expect.closeTo((Math.PI * radiusKm ** 2) / 1000, -0.3);
    expect(allotments.map(({ id, takesKm2 }) => [id, takesKm2 / 1000])).toEqual([
      ['A', discKm2(70.8 + 130)],
      ['B', discKm2(70.8 + 15)],
    ]);
    expect(allotments[1].aloneKm2).toBe(0);
    expect(before.km2 - after.km2).toBeCloseTo(allotments[0].takesKm2, 1);
    expect([195, 215].map((km) => inside(after.areas, pointOf(north(-km))))).toEqual([false, true]);
  });
});

describe.skipIf(noSharedData)("on the FCC's files", async () => {
  const study = noSharedData ? undefined : await loadStudy(shared('studies', 'today'));

  it('gives every row of the reference table', async () => {
    const reference = readCsv(shared('reference', 'new-tis-channels.csv'));
    const channelsKhz = [...new Set(reference.map(({ khz }) => Number(khz)))];
    const { proposals } = await readTisProposals(shared('studies', 'new-tis.csv'));
    const { sites } = await checkTisList(study, proposals, undefined, { channelsKhz });
    const rows = sites.flatMap(({ proposal, channels }) =>
      channels.map(({ khz, status, tightest }) => [
        proposal.id,
        khz,
        status,
        ...(status === 'clear' ? [] : [tightest.rule, tightest.id, tightest.marginKm]),
      ]),
    );
    const expected = reference.map(({ id, khz, status, rule, protected_id, margin_km }) => [
      id,
      Number(khz),
      status,
      ...(rule ? [rule, protected_id, expect.closeTo(Number(margin_km), 0)] : []),
    ]);
    const decided = (_, i) => !reference[i].close_call;
    expect(rows.filter(decided)).toEqual(expected.filter(decided));
  });

  it('agrees with the plain loop on random sites, and so does every point that it offers', async () => {
    const random = seeded(3);
    // From the Gulf to the coast of New England, by day and by night.
    const proposals = Array.from({ length: 12 }, (_, i) => ({
      id: `R${i}`,
      latDeg: 30 + i + random(),
      lonDeg: -90 + 1.4 * i + random(),
      night: i % 2 === 0,
    }));
    const { sites } = await checkTisList(study, proposals, undefined, { channelsKhz: [1610, 1560], withinKm: 40 });
    let moved = 0;
    for (const { proposal, channels } of sites) {
      for (const { khz, status, tightest, nearest } of channels) {
        const plain = (point) => checkNewTis(study, point, undefined, { khz, night: proposal.night });
        const { clear, conflicts, nearestPassing } = plain(proposal);
        expect([clear, conflicts[0] ?? nearestPassing[0]]).toMatchObject([status === 'clear', tightest]);
        if (clear || !nearest) continue;
        expect([plain(JSON.parse(JSON.stringify(nearest))).clear, nearest.distanceKm <= 40]).toEqual([true, true]);
        moved++;
      }
    }
    expect(moved).toBeGreaterThan(2);
  });

  it('leaves 1610 kHz open on about 87 % of the land, and draws only what is clear', async () => {
    const clean = await loadStudy(shared('studies', 'petitioners'));
    const plan = await readPlan(shared('reference', 'petitioners-service.csv'));
    const { stationsOnlyPercent, after } = mapNewTis(clean, plan);
    // The reference is a sample of 1,500 points, good to about 2 %.
    expect(Math.abs(stationsOnlyPercent - 87)).toBeLessThan(2);
    const points = pointsIn(after.areas, 300, seeded(4), 0.02).map((point, i) => ({ id: `R${i}`, ...point }));
    const { sites } = await checkTisList(clean, points, plan);
    expect(sites).toHaveLength(300);
    expect(sites.filter(({ channels }) => channels[0].status !== 'clear')).toEqual([]);
  });
});
