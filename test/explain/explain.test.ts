import { describe, expect, it } from 'vitest';
import { explain } from '../../dist/explain/explain.js';
import { explanationText } from '../../dist/report/text/explanation.js';
import { groundPatch, HOME, madeUp, north, planOf } from './support.js';

const me = { id: 'A', call: 'KAAA', ...HOME };
const on = (explanation, khz) => explanation.channels.find((channel) => channel.khz === khz);
const only = (...channelsKhz) => ({ channelsKhz });
const changes = (way) => way.changes.map(({ id, khzBefore, khzAfter }) => [id, khzBefore, khzAfter]);

describe('what is in the way', () => {
  it('lists every obstacle with its paragraph, party and distances', async () => {
    const study = await madeUp({
      candidates: [me, { id: 'B', call: 'KBBB', ...north(-700) }],
      tis: [
        { id: 'T1', ...north(150) },
        { id: 'T2', name: 'Made-up Park', federal: '', ...north(-100) },
        { id: 'T3', ...north(210) },
      ],
      stations: [
        { id: 'S', khz: 1600, ...north(190) },
        { id: 'X', khz: 1700, ...north(-300) },
      ],
    });
    const explanation = explain(study, planOf({ B: 1610 }), 'A');
    // Model I reaches 70.8 km on 8 mS/m, and ¶3c adds 130 km.
    expect(on(explanation, 1610).obstacles).toMatchObject([
      {
        protectedId: 'T2',
        protectedName: 'Made-up Park',
        citation: 'Annex N ¶3c',
        marginKm: expect.closeTo(-100.8, 0),
      },
      { protectedId: 'T1', distanceKm: expect.closeTo(150, 3), requiredKm: expect.closeTo(200.8, 0), bufferKm: 130 },
      { protectedId: 'S', protectedKhz: 1600, citation: 'Annex N ¶5', requiredKm: 200 },
      { protectedId: 'B', protectedKhz: 1610, citation: '47 CFR 73.14', requiredKm: 800 },
    ]);
    expect(on(explanation, 1610).obstacles[0].assumptions.map(({ code }) => code)).toEqual(['protection-assumed']);
    expect(on(explanation, 1700).obstacles).toMatchObject([{ protectedId: 'X', citation: '47 CFR 73.14' }]);
    expect(explanation).toMatchObject({
      outcome: 'open',
      siteSearch: null,
      wayIn: { fewest: { khz: 1620, moved: 0 } },
    });
  });

  it('gives the ground along the path, from both ends for a harmonic', async () => {
    const study = await madeUp({
      candidates: [me],
      stations: [{ id: 'H', khz: 830, power_kw: 1, directional: 'yes', ...north(60) }],
      ground: [groundPatch(8, -110, 30, -90, 45), groundPatch(2, -99, north(20).lat, -97, 45)],
    });
    const explanation = explain(study, [], 'A');
    const [harmonic] = on(explanation, 1660).obstacles;
    expect(harmonic).toMatchObject({ rule: 'harmonic', citation: 'Annex N ¶4', protectedKhz: 830 });
    expect(harmonic.contours).toMatchObject([
      { of: 'site', ground: [{ sigmaMsm: 8, endKm: expect.closeTo(20, 1) }, { sigmaMsm: 2 }] },
      { of: 'station', azimuthDeg: 180, ground: [{ sigmaMsm: 2, endKm: expect.closeTo(40, 1) }, { sigmaMsm: 8 }] },
    ]);
    expect(harmonic.contours[0].contourKm + harmonic.contours[1].contourKm).toBeCloseTo(harmonic.requiredKm, 2);
    expect(harmonic.assumptions.map(({ code }) => code)).toEqual(['field-estimated', 'pattern-not-given']);
    expect(explanationText(explanation)).toContain('over 8 mS/m to 20 km, then 2 mS/m');
  });

  it('shows what a waiver or a what-if lifts, and figures that the study changed', async () => {
    const study = await madeUp({
      candidates: [me, { id: 'B', ...north(100) }],
      tis: [{ id: 'T', ...north(50) }],
      without: ['tis-adj1'],
      waivers: [
        { id: 'A', rule: 'tis-co', reason: 'Made-up consent' },
        { id: 'B', rule: 'allotment-spacing' },
      ],
      rules: { allotmentSpacing: { coKm: 400 } },
    });
    const explanation = explain(study, planOf({ A: 1610, B: 1610 }), 'A');
    expect(on(explanation, 1610)).toMatchObject({
      status: 'open',
      lifted: [
        { rule: 'tis-co', lift: { by: 'waiver', reason: 'Made-up consent' } },
        { protectedId: 'B', requiredKm: 400, assumptions: [{ code: 'study-figures' }], lift: { by: 'waiver' } },
      ],
    });
    expect(on(explanation, 1620).lifted[0]).toMatchObject({ rule: 'tis-adj1', lift: { by: 'what-if' } });
    expect(explanation.allotment.notes).toEqual(['waived:allotment-spacing', 'waived:tis-co']);
    expect(explanation.caveats).toHaveLength(2);
    expect(explanationText(explanation)).toContain('Set aside by a waiver (Made-up consent).');
  });

  it('words the treaty areas', async () => {
    const study = await madeUp({ candidates: [{ id: 'A', lat: 26, lon: -80.5 }] });
    expect(explanationText(explain(study, [], 'A'))).toContain(
      '1610 kHz: precluded\n- Annex N ¶1 (region2): The site is in South Florida',
    );
  });

  it('keeps a close call from reading as a tie', async () => {
    const study = await madeUp({ candidates: [me, { id: 'B', ...north(799.98) }] });
    expect(explanationText(explain(study, planOf({ B: 1620 }), 'A'))).toContain(
      'is 799.98 km away, where 800 km is required (0.02 km short)',
    );
  });
});

describe('an allotted candidate', () => {
  it.each([
    ['one-of-several', [1620, 1640, 1700], {}, [1640]],
    ['only-open', [1620, 1700], {}, []],
    ['only-legal', [1620], {}, []],
    ['pinned', [1620, 1640, 1700], { pin: 1620 }, []],
    ['not-legal', [1640], {}, [1640]],
  ])('is told why: %s', async (why, channels, more, otherOpenKhz) => {
    const study = await madeUp({
      candidates: [
        { ...me, channels: channels.join(' '), ...more },
        { id: 'B', ...north(300) },
      ],
    });
    const explanation = explain(study, planOf({ A: 1620, B: 1700 }), 'A');
    expect(explanation).toMatchObject({ outcome: 'allotted', allotment: { why, otherOpenKhz }, wayIn: null });
    expect(explanation.warnings).toHaveLength(why === 'not-legal' ? 1 : 0);
  });

  it('is given the tightest margin under each rule', async () => {
    const study = await madeUp({
      candidates: [me, { id: 'B', ...north(810) }, { id: 'C', ...north(-205) }],
      tis: [{ id: 'T', ...north(100) }],
    });
    expect(explain(study, planOf({ A: 1620, B: 1620, C: 1630 }), 'A').allotment.tightest).toMatchObject([
      { protectedId: 'C', marginKm: expect.closeTo(5, 3) },
      { protectedId: 'T', marginKm: expect.closeTo(100 - 70.8 - 15, 0) },
    ]);
  });
});

describe('the way in', () => {
  const line = [
    { ...me, channels: '1620' },
    { id: 'B', channels: '1620 1660', ...north(100) },
    { id: 'C', channels: '1660 1700', ...north(200) },
  ];
  const plan = planOf({ B: 1620, C: 1660 });

  it('offers a chain beside the fewest changes, when those would cost an allotment', async () => {
    const { wayIn } = explain(await madeUp({ candidates: line }), plan, 'A');
    expect(changes(wayIn.fewest)).toEqual([
      ['A', null, 1620],
      ['B', 1620, null],
    ]);
    expect(changes(wayIn.withoutLoss)).toEqual([
      ['A', null, 1620],
      ['B', 1620, 1660],
      ['C', 1660, 1700],
    ]);
  });

  it('does not call a chain impossible when it stopped looking', async () => {
    const explanation = explain(await madeUp({ candidates: line }), plan, 'A', { maxMoves: 1 });
    expect(explanation.wayIn).toMatchObject({ withoutLoss: null, noChainWithinMoves: 1 });
    expect(explanationText(explanation)).toContain('Longer ones were not searched.');
  });

  it('leaves pins alone', async () => {
    const pin = (id, khz) =>
      madeUp({ candidates: line.map((each) => (each.id === id ? { ...each, pin: khz } : each)) });
    expect(explain(await pin('C', 1660), plan, 'A').wayIn).toMatchObject({
      fewest: { lost: 1 },
      withoutLoss: null,
      noChainWithinMoves: null,
    });
    const walledIn = explain(await pin('B', 1620), plan, 'A');
    expect(walledIn).toMatchObject({ outcome: 'blocked', wayIn: { fewest: null } });
    expect(explanationText(walledIn)).toContain('A pinned allotment');
  });

  it('takes the channel of the worse-ranked allotment when one must go', async () => {
    const study = await madeUp({
      candidates: [{ id: 'B', ...north(100) }, { id: 'C', ...north(200) }, me],
      rules: only(1620, 1700),
    });
    expect(changes(explain(study, planOf({ B: 1620, C: 1700 }), 'A').wayIn.fewest)[1]).toEqual(['C', 1700, null]);
  });
});

describe('moving the site', () => {
  const shortBy = (km, rules, from = HOME, side = 1) =>
    madeUp({
      candidates: [{ id: 'A', ...from }],
      stations: [{ id: 'S', khz: 1600, ...north(side * (53 - km), from) }],
      rules: { ...only(1620), ...rules },
    });

  it.each([0.05, 7.33, 19.9])('finds the point %d km away, to its stated step', async (km) => {
    const { siteSearch } = explain(await shortBy(km), [], 'A');
    expect(siteSearch).toMatchObject({ resolutionKm: 1, refinedToKm: 0.1, nearest: { khz: 1620, blockedBy: [] } });
    expect(siteSearch.nearest.distanceKm).toBeGreaterThanOrEqual(km);
    expect(siteSearch.nearest.distanceKm).toBeLessThan(km + 0.12);
    expect(siteSearch.nearest.latDeg).toBeLessThan(HOME.lat);
  });

  it('stays within the tolerance', async () => {
    expect(explain(await shortBy(20.1), [], 'A').siteSearch.nearest).toBeNull();
    expect(explain(await shortBy(20.1, { siteToleranceKm: 30 }), [], 'A').siteSearch.nearest).not.toBeNull();
    expect(explain(await shortBy(0.05, { siteToleranceKm: 0 }), [], 'A').siteSearch.nearest).toBeNull();
  });

  it('suggests no point abroad or at sea', async () => {
    // The border is the 49th parallel, and the coast at Santa Barbara runs east and west.
    expect(explain(await shortBy(10, {}, { lat: 48.99, lon: -105 }, -1), [], 'A').siteSearch.nearest).toBeNull();
    expect(explain(await shortBy(15, {}, { lat: 34.42, lon: -119.7 }), [], 'A').siteSearch.nearest).toBeNull();
  });

  it('tells a point that only the rules allow from one that is clear of allotments too', async () => {
    const study = await madeUp({
      candidates: [me, { id: 'B', ...north(788) }],
      tis: [{ id: 'T', ...north(70.8 + 15 - 5) }],
      rules: only(1620),
    });
    expect(explain(study, planOf({ B: 1620 }), 'A').siteSearch).toMatchObject({
      nearest: { distanceKm: expect.closeTo(5, 0), clearOfAllotments: false, blockedBy: [{ id: 'B', khz: 1620 }] },
      nearestClear: { distanceKm: expect.closeTo(12, 0), clearOfAllotments: true },
    });
  });
});

describe('naming the candidate', () => {
  it('takes an id before a call sign, and a call sign only if one candidate has it', async () => {
    const study = await madeUp({
      candidates: [me, { id: 'B', call: 'A', ...HOME }, ...['C', 'D'].map((id) => ({ id, call: 'KTWO', ...HOME }))],
    });
    expect(explain(study, [], 'A').candidate.id).toBe('A');
    expect(explain(study, [], 'kaaa').candidate.id).toBe('A');
    expect(() => explain(study, [], 'KTWO')).toThrow('Give the id of one: "C", "D".');
    expect(() => explain(study, [], 'KAAB')).toThrow('Did you mean "KAAA"?');
    expect(() => explain(study, [], '')).toThrow('There is no candidate');
  });
});

describe('a plan that is not legal', () => {
  it.each([
    [{ P: 1700, A: 1700 }, 'allotment-spacing'],
    [{ P: 1700, A: 1610 }, 'tis-co'],
    [{ P: 1620 }, 'pin'],
    [{}, 'pin'],
  ])('draws a warning: %o', async (channels, rule) => {
    const study = await madeUp({
      candidates: [me, { id: 'P', pin: 1700, ...north(400) }],
      tis: [{ id: 'T', ...north(-100) }],
    });
    expect(explain(study, planOf(channels), 'A').warnings).toEqual([expect.stringContaining(`(${rule})`)]);
  });
});
