import { beforeAll, describe, expect, it } from 'vitest';
import { emptyRows, setBit } from '../../src/verify/bits.js';
import { heaviestPacking } from '../../src/verify/packing.js';
import { verifyPlan } from '../../src/verify/verify.js';
import { studyOf } from '../rules/studies.js';
import { generator } from '../solve/problems.js';
import { certified, check, headerWith, madeUp } from './certificates.js';

const CASES = ['count', 'guarantee', 'weight', 'population'];

it("the checker's own packing equals brute force", () => {
  for (let seed = 1; seed <= 400; seed++) {
    const random = generator(seed);
    const members = Array.from({ length: 1 + (seed % 15) }, (_, i) => 5 * i);
    const rows = emptyRows(75);
    const pairs = members.flatMap((a) =>
      members.filter((b) => b === a || (b < a && random() < 0.3)).map((b) => [a, b]),
    );
    for (const [a, b] of [...pairs, ...pairs.map((pair) => pair.toReversed())]) setBit(rows[a], b);
    const weights = Array.from({ length: 75 }, () => Math.floor(random() * 9) - 2);
    const isClear = (a, b) => !pairs.some(([x, y]) => x === b && y === a);
    const best = ([first, ...rest]) =>
      first === undefined ? 0 : Math.max(best(rest), weights[first] + best(rest.filter((b) => isClear(first, b))));
    expect(heaviestPacking(rows, members, weights)).toBe(best(members));
    const oneOf = members.filter((member) => member === members.at(-seed % 3) || random() < (seed % 4) / 4);
    const holding = oneOf.map((a) => weights[a] + best(members.filter((b) => isClear(a, b) && isClear(b, a))));
    if (oneOf.length > 0) expect(heaviestPacking(rows, members, weights, oneOf)).toBe(Math.max(...holding));
  }
});

it("the checker's own packing is right across many words", () => {
  for (const size of [31, 32, 33, 64, 200]) {
    const random = generator(size);
    const members = [...Array(size).keys()];
    const weights = members.map(() => Math.floor(random() * 50) - 5);
    // A ring, in which none replaces another: it is a path with its first member or without.
    const rows = emptyRows(size);
    for (const a of members) for (const step of [size - 1, 0, 1]) setBit(rows[a], (a + step) % size);
    const onPath = (some) => Math.max(...some.reduce(([on, off], a) => [off + weights[a], Math.max(on, off)], [0, 0]));
    const holding = (a) => weights[a] + onPath(members.slice(3).map((b) => (a + b - 1) % size));
    expect(heaviestPacking(rows, members, weights)).toBe(Math.max(onPath(members.slice(1)), holding(0)));
    const oneOf = members.filter((a) => weights[a] < 5);
    expect(heaviestPacking(rows, members, weights, oneOf)).toBe(Math.max(...oneOf.map(holding)));
  }
});

describe.each([1, 2, 3, 4])('on made-up study %i', (seed) => {
  let made: Awaited<ReturnType<typeof madeUp>>;
  beforeAll(async () => {
    made = await madeUp(seed, 11);
  });

  it.each(CASES)('the certificate of %s proves the optimum of brute force', async (name) => {
    const best = made.optimum(name);
    expect(await check(made.study, await certified(made, name))).toMatchObject({
      failure: null,
      valid: true,
      value: best,
      provenBound: best,
      optimal: true,
    });
  });

  it.each(['count', 'weight', 'population'])('a run of %s that was cut short proves a bound too', async (name) => {
    for (const spells of [0, 1]) {
      const { failure, provenBound } = await check(made.study, await certified(made, name, spells));
      expect(failure).toBeNull();
      expect(provenBound).toBeGreaterThanOrEqual(made.optimum(name));
    }
  });

  it.each(CASES)('no spoiling of %s proves less than the optimum', async (name) => {
    const { lines, ...rest } = await certified(made, name);
    const random = generator(seed);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const scaled = (pairs) => pairs.map(([which, price]) => [which, Math.floor(price * pick([0, 0.5, 1, 1, 2, 50]))]);
    const spoil = (line) =>
      ({
        limit: { ...line, most: line.most - 1 },
        group: { ...line, sites: line.sites?.slice(1) },
        prices: line.step === 'prices' && { ...line, limits: scaled(line.limits), demands: scaled(line.demands) },
        split: { step: 'end' },
        end: line,
      })[line.step];
    const [header, ...steps] = lines;
    const understated = { ...header, bound: String(BigInt(header.bound) - 1n) };
    for (let attempt = 0; attempt < 6; attempt++) {
      const spoilt = steps.map((line) => (random() < attempt / 6 ? spoil(line) : line));
      const verdict = await check(made.study, { lines: [understated, ...spoilt], ...rest });
      expect(verdict).toMatchObject({ valid: false, provenBound: null, optimal: false });
    }
  });
});

it('a tree with splits, cuts and ruled-out vertices verifies, whole or in part', async () => {
  const made = await madeUp(6, 60, 4);
  const steps = new Set();
  for (const name of CASES.slice(1)) {
    const certificate = await certified(made, name, 40);
    for (const { step, most } of certificate.lines) steps.add(most > 1 ? 'cut' : step);
    expect(await check(made.study, certificate)).toMatchObject({ failure: null, valid: true });
  }
  expect([...steps]).toEqual(expect.arrayContaining(['cut', 'group', 'split']));
});

/**
 * Written by hand. Five sites stand in a ring, each too near its two neighbours for one channel or the next. So each
 * channel could take two, but both together also only two. Site n on 1620 kHz is vertex 10n + 1, and on 1630 it is 10n + 2.
 */
describe('on a ring of five', () => {
  const ring = [0, 1, 2, 3, 4];
  const at = (n) => ({ lat: 38 + 2 * Math.cos(0.4 * Math.PI * n), lon: -98 + 2.54 * Math.sin(0.4 * Math.PI * n) });
  const both = (...sites) => sites.sort().flatMap((site) => [10 * site + 1, 10 * site + 2]);
  const header = headerWith({ required: [], sites: ring.map((n) => `S${n}`) });
  const limit = (sites, most) => ({ step: 'limit', vertices: both(...sites), most });
  const prices = (limits, scale = 1, demands = []) => ({ step: 'prices', scale, limits, demands });
  const end = { step: 'end' };
  const byCut = [header, limit([...ring], 2), prices([[0, 1]]), end];
  const pairs = [limit([1, 2], 1), limit([3, 4], 1), limit([2, 3], 1), limit([0], 1)];
  const ones = (...limits) => prices(limits.map((which) => [which, 1]));
  const bySplit = [header, ...pairs, { step: 'split', vertices: both(0) }, ones(0, 1), end, ones(2, 3), end];
  const entries = [
    { id: 'S0', khz: 1620 },
    { id: 'S2', khz: 1620 },
  ];
  let study: Awaited<ReturnType<typeof studyOf>>;
  beforeAll(async () => {
    const rules = { channelsKhz: [1620, 1630], allotmentSpacing: { coKm: 300, adj1Km: 300, adj2Km: 0 } };
    study = await studyOf({ candidates: ring.map((n) => ({ id: `S${n}`, ...at(n) })), rules });
  });

  it.each([[byCut], [bySplit]])('two is proven', async (lines) => {
    expect(await check(study, { lines, entries })).toMatchObject({ value: 2, provenBound: 2, optimal: true });
  });

  it('a smaller plan is legal but not optimal, and an illegal one is neither', async () => {
    expect(await check(study, { lines: byCut, entries: entries.slice(1) })).toMatchObject({
      valid: true,
      optimal: false,
    });
    const illegal = await check(study, { lines: byCut, entries: [entries[0], { id: 'S1', khz: 1630 }] });
    expect(illegal).toMatchObject({ valid: false, optimal: false, provenBound: 2, violations: [{ id: 'S0' }] });
  });

  it.each([
    ['a price', byCut.with(2, prices([[0, 1]], 2)), 4, /leave room/],
    ['a price below zero', byCut.with(2, prices([[0, -1]])), 3, /pairs of whole numbers/],
    ['a price in fractions', byCut.with(2, prices([[0, 0.5]])), 3, /pairs of whole numbers/],
    ['a price too large to add', byCut.with(2, prices([[0, 1]], 2 ** 53)), 3, /whole number/],
    ['a limit that is not there', byCut.with(2, prices([[1, 1]])), 3, /no limit 1/],
    ['a clique that is none', bySplit.with(1, limit([1, 3], 1)), 2, /says 1 at most, but a plan can have 2/],
    ['an understated packing', byCut.with(1, limit([...ring], 1)), 2, /says 1 at most, but a plan can have 2/],
    ['a vertex twice', byCut.with(1, { step: 'limit', vertices: [1, 1], most: 1 }), 2, /must rise/],
    ['a missing branch', bySplit.slice(0, -2), 8, /a branch is missing/],
    ["the other half's demand", bySplit.with(6, prices([], 1, [[0, 9]])), 7, /no demand 0/],
    ['a step after the end', [...byCut, end], 5, /ended already/],
    ['an understated bound', byCut.with(0, { ...header, bound: '1' }), 4, /leave room/],
    ['a unit', byCut.with(0, { ...header, unit: '1e-1' }), 1, /unit must be/],
    ['a site left out', byCut.with(0, { ...header, sites: header.sites.slice(0, 4) }), 1, /leaves out "S4"/],
    ['a foreign site', byCut.with(0, { ...header, sites: [...header.sites, 'X'] }), 1, /no candidate "X"/],
    [
      'a site that nobody requires',
      byCut.with(0, { ...header, required: ['S2'], guarantee: 2 }),
      1,
      /neither the study/,
    ],
    ['a later version', byCut.with(0, { ...header, version: 3 }), 1, /versions 1 and 2 only/],
    ['a group without people', byCut.with(1, { step: 'group', sites: [0, 1] }), 2, /group is false/],
  ])('%s is refused at its line', async (_, lines, line, message) => {
    expect(await check(study, { lines, entries })).toMatchObject({
      valid: false,
      provenBound: null,
      failure: { line, message: expect.stringMatching(message) },
    });
  });

  it.each([
    ['', /not a certificate/],
    ['id,khz\nS0,1620', /not a certificate/],
    [`${JSON.stringify(header)}\n{"step":"lim`, /cut short/],
  ])('the text %j is refused', async (text, message) => {
    expect((await verifyPlan(study, entries, text)).failure.message).toMatch(message);
  });
});

it('a group may not be priced above its people, even under two numbers', async () => {
  const made = await madeUp(3, 11);
  const { lines, entries } = await certified(made, 'population', 0);
  const group = lines.find(({ step }) => step === 'group');
  const [[, people]] = lines.find(({ step }) => step === 'prices').limits;
  const twice = { step: 'prices', scales: [1], limits: [0, 1].map((which) => [which, people]), demands: [] };
  const { failure } = await check(made.study, { lines: [lines[0], lines[1], group, group, twice], entries });
  expect(failure).toEqual({ line: 5, message: 'The price of group 1 is more than its people.' });
});
