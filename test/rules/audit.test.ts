import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { audit, harmonicsThatCount } from '../../src/rules/audit.js';
import { marginKm, precludes } from '../../src/rules/finding.js';
import { clearsNarrowly, hasHarmonicOn } from '../../src/rules/harmonic.js';
import { Rulebook } from '../../src/rules/rulebook.js';
import { box, CONTINENT, seqText } from '../groundwave/maps.js';
import { allBut, HOME, north, notesOn, precluded, studyOf, tisAt } from './studies.js';

const TWO = [
  { id: 'A', ...HOME },
  { id: 'B', ...north(300) },
];

async function violations(parts, ...rows) {
  const plan = rows.map(([id, khz]) => ({ id, khz }));
  return audit(await studyOf(parts), plan).violations.map(({ id, khz, rule }) => `${id} ${khz} ${rule}`);
}

describe('the audit', () => {
  it('lists a pair once', async () => {
    expect(await violations({ candidates: TWO }, ['A', 1650], ['B', 1650])).toEqual(['A 1650 allotment-spacing']);
  });

  it('reports rows that cannot be allotments', async () => {
    expect(await violations({ candidates: TWO }, ['A', 1650], ['A', 1700], ['B', 1655], ['Z', 1610])).toEqual([
      'A 1700 duplicate-id',
      'B 1655 not-a-channel',
      'Z 1610 unknown-id',
    ]);
  });

  it('takes the channels to plan from the settings', async () => {
    expect(await violations({ rules: { channelsKhz: [1660, 1670] } }, ['A', 1650])).toEqual(['A 1650 not-a-channel']);
  });

  it("holds a candidate to its own channels, and to its pin even when it's left out", async () => {
    expect(await precluded({ candidates: [{ ...TWO[0], channels: '1620 1700' }] })).toEqual(
      allBut('channels', 1620, 1700),
    );
    const candidates = [{ ...TWO[0], pin: 1640 }];
    expect(await violations({ candidates }, ['A', 1640])).toEqual([]);
    expect(await violations({ candidates }, ['A', 1650])).toEqual(['A 1650 pin']);
    expect(await violations({ candidates })).toEqual(['A 1640 pin']);
  });

  it('wants a channel, whichever, for a required candidate', async () => {
    const candidates = [
      { ...TWO[0], required: 'yes' },
      { ...TWO[1], required: 'no' },
    ];
    expect(await violations({ candidates }, ['A', 1640])).toEqual([]);
    expect(await violations({ candidates }, ['B', 1640])).toEqual(['A 0 required']);
    expect(await violations({ candidates }, ['A', 1645])).toEqual(['A 1645 not-a-channel', 'A 0 required']);
  });

  it('gives the tightest distance kept under each rule, tightest first', async () => {
    const tis = [tisAt(north(-400), { id: 'far' }), tisAt(north(-250), { id: 'near' })];
    const plan = TWO.map(({ id }, i) => ({ id, khz: 1610 + 10 * i }));
    const [{ tightest }] = audit(await studyOf({ candidates: TWO, tis }), plan).allotments;
    expect(tightest.map(({ rule, protectedId }) => `${rule} ${protectedId}`)).toEqual([
      'tis-co near',
      'allotment-spacing B',
      'canada canada',
    ]);
  });

  it('notes an allotment on ground that no map draws', async () => {
    expect(await notesOn(1650, { candidates: [{ id: 'A', lat: 21.31, lon: -157.86 }] })).toEqual([
      'conductivity-assumed',
    ]);
  });
});

describe('what-ifs and waivers', () => {
  const parts = {
    candidates: TWO,
    tis: [tisAt(north(80)), tisAt(north(150), { id: 'U' })],
    stations: [{ id: 'S', call: 'MADE-UP', khz: 1700, ...north(100) }],
  };
  const all = ['1610 tis-co', '1620 tis-adj1', '1690 station-spacing', '1700 station-spacing'];

  it.each([
    [{}, []],
    [{ without: ['tis'] }, ['1610 tis-co', '1620 tis-adj1']],
    [{ without: ['tis-adj1'] }, ['1620 tis-adj1']],
    [{ waivers: [{ id: 'A', rule: 'tis' }] }, ['1610 tis-co', '1620 tis-adj1']],
    [{ waivers: [{ id: 'B', rule: 'tis' }] }, []],
    // The other TIS still closes 1610 kHz.
    [{ waivers: [{ id: 'A', rule: 'tis', protectedId: 'T' }] }, ['1620 tis-adj1']],
    [{ waivers: [{ id: 'A', rule: 'station-spacing', khz: 1690, protectedId: 'MADE-UP' }] }, ['1690 station-spacing']],
  ])('%j lifts %j', async (settings, lifted) => {
    expect(await precluded({ ...parts, ...settings })).toEqual(all.filter((label) => !lifted.includes(label)));
  });

  it('are noted on the allotments that need them, and on no other', async () => {
    const settings = { without: ['tis'], waivers: [{ id: 'A', rule: 'station-spacing' }] };
    expect(await notesOn(1610, { ...parts, ...settings })).toEqual(['without:tis-co']);
    expect(await notesOn(1700, { ...parts, ...settings })).toEqual(['waived:station-spacing']);
    expect(await notesOn(1650, { ...parts, ...settings })).toEqual([]);
  });
});

it.each([1, 2, 3])('passes over no harmonic that could count, in random study %d', async (seed) => {
  const draws = fc.sample(fc.noBias(fc.nat(99_999)), { seed, numRuns: 400 });
  const between = (least, most) => least + ((most - least) * draws.pop()) / 100_000;
  const pick = (items) => items[Math.floor(between(0, items.length))];
  const site = (id) => ({ id, lat: between(28, 46), lon: between(-120, -75) });
  const patches = Array.from({ length: 8 }, (_, i) => {
    const [west, south] = [-120 + 6 * i, between(28, 36)];
    return box([west, south, west + 5, south + 10], pick([0.5, 30, 5000, 5000]), 8);
  });
  const study = await studyOf({
    candidates: Array.from({ length: 20 }, (_, i) => site(`C${i}`)),
    stations: Array.from({ length: 25 }, (_, i) => ({ ...site(`S${i}`), khz: 830, power_kw: pick([0.25, 5, 50]) })),
    files: { 'm3.seq': seqText(box(CONTINENT, 8), ...patches) },
  });
  const [quick, plain] = [new Rulebook(study), new Rulebook(study)];
  let passedOver = 0;
  for (const candidate of study.candidates) {
    const counted = harmonicsThatCount(quick, quick.site(candidate), 1660);
    const tightestKm = Math.min(...[...counted.values()].filter((each) => !precludes(each)).map(marginKm));
    const own = plain.site(candidate);
    for (const station of study.stations.filter((each) => hasHarmonicOn(each, 1660))) {
      const finding = plain.harmonicFinding(own, station);
      expect(plain.serviceContour(station).largestRadiusKm()).toBeLessThan(plain.serviceReachKm(station));
      if (counted.has(station)) {
        expect(counted.get(station)).toEqual(finding);
        continue;
      }
      passedOver++;
      expect(precludes(finding) || clearsNarrowly(finding)).toBe(false);
      expect(marginKm(finding)).toBeGreaterThan(tightestKm);
    }
  }
  expect(passedOver).toBeGreaterThan(250);
});
