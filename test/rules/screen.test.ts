import { serialize } from 'node:v8';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exemption, precludes, worstOfEachRule } from '../../src/rules/finding.js';
import { OUTLINE_RADIALS, OUTLINE_STRIDE } from '../../src/rules/outlines.js';
import { candidatePairs, helpersFor, screen } from '../../src/rules/screen.js';
import { allotmentSpacingFinding } from '../../src/rules/spacing.js';
import { firstStage, firstStageInputs, secondStage } from '../../src/rules/staged-screen.js';
import { WorkerPool } from '../../src/runtime/pool.js';
import { clash, createConflicts, isAllowed, NONE } from '../../src/solve/problem.js';
import { BUILT_IN_RULES } from '../../src/study/rule-settings.js';
import { box, CONTINENT, seqText } from '../groundwave/maps.js';
import { CHANNELS_KHZ, HOME, north, polygon, studyOf, tisAt, violationsAlone } from './studies.js';

/** A crowded study in one region, with zones, waivers, a what-if and changed figures. */
function randomParts(seed, [lat, lon], candidateCount = 16) {
  const draws = fc.sample(fc.noBias(fc.nat(99_999)), { seed, numRuns: 4000 });
  const between = (least, most) => least + ((most - least) * draws.pop()) / 100_000;
  const pick = (items) => items[Math.floor(between(0, items.length))];
  const site = () => ({ lat: lat + between(-4, 4), lon: lon + between(-5, 5) });
  const many = (count, prefix, make) => Array.from({ length: count }, (_, i) => ({ id: prefix + i, ...make(i) }));
  const corners = ({ lat: south, lon: west }, sizeDeg) => [west, south, west + sizeDeg, south + sizeDeg];
  const candidates = many(candidateCount, 'C', (i) => ({ ...site(), rank: i + 1, channels: i % 7 ? '' : '1610-1660' }));
  const patches = [0, 1, 2, 3, 4, 5].map((i) => {
    const corner = { lat: lat + between(-4, 2), lon: lon - 6 + 2 * i };
    return box(corners(corner, 1.8), pick([0.5, 2, 30, 5000, 5000]), 8);
  });
  const waive = (rule, more) => ({ id: pick(candidates).id, rule, ...more });
  return {
    candidates,
    tis: many(8, 'T', (i) => {
      const { lat, lon } = pick(candidates);
      return tisAt(north(between(-60, 60), { lat, lon }), { id: `T${i}` });
    }),
    stations: many(12, 'S', (i) => ({
      ...site(),
      khz: [810, 810, 820, 830, 840, 850, 850, 1590, 1600, 1600, 1630, 1680][i],
      power_kw: pick([0.25, 1, 10]),
    })),
    files: { 'm3.seq': seqText(box(CONTINENT, 8), ...patches) },
    rules: {
      protectIncumbents: pick([true, false]),
      allotmentSpacing: { coKm: between(400, 900) },
      mexico: { allowedKhz: [1620, 1630, 1650] },
      zones: [
        { name: 'closed', polygon: polygon(...corners(site(), 3)), allowedKhz: [1610, 1680] },
        { name: 'tight', polygon: polygon(lon - 5, lat - 4, lon + 1, lat + 4), coChannelKm: pick([250, 400]) },
        { name: 'loose', border: pick(['canada', 'mexico']), withinKm: 300, coChannelKm: 1100 },
      ],
    },
    waivers: [
      waive('tis'),
      waive('harmonic', { protectedId: 'S0' }),
      waive('canada', { khz: 1630 }),
      waive('allotment-spacing'),
      { id: 'C1', rule: 'allotment-spacing', protectedId: 'C2' },
    ],
    without: [pick([...BUILT_IN_RULES.filter((rule) => rule !== 'allotment-spacing'), 'closed'])],
  };
}

const REGIONS = [
  ['the Great Lakes', [43, -85]],
  ['the Southwest', [34, -108]],
  ['Florida and the Caribbean', [26, -81]],
  ['Alaska', [61, -146]],
];

describe('the screen', () => {
  it.each(REGIONS.flatMap(([name, centre], i) => [1, 2].map((n) => [name, 10 * i + n, centre])))(
    'agrees with the plain audit in %s, seed %d',
    async (_, seed, centre) => {
      const study = await studyOf(randomParts(seed, centre));
      const { preclusions, problem } = await screen(study, { threads: 1 });
      const expected = study.candidates.flatMap(({ id }) => worstOfEachRule(violationsAlone(study, id)));
      expect(expected.length).toBeGreaterThan(20);
      expect(preclusions.map(({ lesser, ...worst }) => worst)).toEqual(expected);
      study.candidates.forEach(({ id }, a) => {
        const closedKhz = expected.filter((finding) => finding.id === id).map(({ khz }) => khz);
        const openKhz = CHANNELS_KHZ.filter((_, channel) => isAllowed(problem, a, channel));
        expect(openKhz).toEqual(CHANNELS_KHZ.filter((khz) => !closedKhz.includes(khz)));
      });

      for (const offset of [0, 1, 2]) {
        study.candidates.forEach((one, a) => {
          const tooNear = study.candidates.filter((other) => {
            const finding = allotmentSpacingFinding(study.rules, one, 1650, other, 1650 + 10 * offset);
            return other !== one && precludes(finding) && !exemption(study, one.id, finding);
          });
          expect(study.candidates.filter((_, b) => clash(problem.conflicts, a, b, offset))).toEqual(tooNear);
        });
      }
    },
  );

  it('gives the same for any order of rows', async () => {
    const parts = randomParts(99, [43, -85], 200);
    const reversed = { ...parts };
    for (const key of ['candidates', 'tis', 'stations']) reversed[key] = parts[key].toReversed();
    const one = await screen(await studyOf(parts));
    const other = await screen(await studyOf(reversed));
    expect(other.preclusions).toEqual(one.preclusions);
    const flat = ({ allowed, conflicts }) => [allowed, ...conflicts.planes].map((numbers) => numbers.join());
    expect(flat(other.problem)).toEqual(flat(one.problem));
  });

  it('gives the same in a worker', async () => {
    const study = await studyOf(randomParts(7, [43, -85], 40));
    const own = await screen(study, { outlines: true });
    const conflicts = createConflicts(study.candidates.length);
    const outlinesKm = new Float32Array(new SharedArrayBuffer(own.outlinesKm.byteLength));
    const pool = new WorkerPool({ module: 'rules/screen-worker.js', threads: 1, workerData: undefined });
    const task = { study: serialize(study), conflicts, outlinesKm, first: 0, end: 128 };
    const findings = await pool.runToEnd(task).finally(() => pool.close());
    expect(own.preclusions.length).toBeGreaterThan(10);
    expect([findings.flat(), conflicts, outlinesKm]).toEqual([own.preclusions, own.problem.conflicts, own.outlinesKm]);
  });

  it('starts helpers only for a large study, and leaves the compiler a core while that matters', () => {
    const sizes = [1499, 1500, 3999, 4000, 32_000];
    expect([1, 2, 8].map((threads) => sizes.map((total) => helpersFor(total, threads)))).toEqual([
      [0, 0, 0, 0, 0],
      [0, 0, 0, 1, 1],
      [0, 1, 2, 2, 7],
    ]);
  });

  it('passes on pins and the channels to plan, and lists each constrained pair once', async () => {
    const candidates = [0, 50, 240, 1100].map((km, i) => ({ id: 'ABCD'[i], ...north(-km), pin: i === 1 ? 1670 : '' }));
    const screening = await screen(await studyOf({ candidates, rules: { channelsKhz: [1610, 1670] } }));
    expect([...screening.problem.pins]).toEqual([NONE, 6, NONE, NONE]);
    expect([...screening.problem.allowed]).toEqual(Array(4).fill(0b1000001));
    expect([...candidatePairs(screening)].map((pair) => Object.values(pair))).toEqual([
      ['A', 'B', expect.closeTo(50, 6), 30],
      ['A', 'C', expect.closeTo(240, 6), 10],
      ['B', 'C', expect.closeTo(190, 6), 20],
    ]);
  });

  it('traces outlines when asked, and reports its progress', async () => {
    const candidates = Array.from({ length: 70 }, (_, i) => ({ id: `C${i}`, ...north(i, HOME) }));
    const progress = [];
    const onProgress = (step) => progress.push(step);
    const { outlinesKm } = await screen(await studyOf({ candidates }), { outlines: true, threads: 1, onProgress });
    const last = [...outlinesKm.subarray(69 * OUTLINE_STRIDE)].map((km) => km.toFixed(1));
    expect(last).toEqual(['70.8', '26.5', '12.4'].flatMap((km) => Array(OUTLINE_RADIALS).fill(km)));
    expect(progress.at(-1)).toEqual({ done: 70, total: 70 });
  });

  it("rejects with the signal's reason, before or during the work", async () => {
    const study = await studyOf(randomParts(5, [43, -85], 200));
    const reason = new Error('stopped');
    await expect(screen(study, { signal: AbortSignal.abort(reason) })).rejects.toBe(reason);
    const controller = new AbortController();
    const options = { signal: controller.signal, threads: 1, onProgress: () => controller.abort(reason) };
    await expect(screen(study, options)).rejects.toBe(reason);
  });
});

describe('the screen in two stages', () => {
  it.each(REGIONS.slice(0, 2))('gives what the whole screen does under other spacings in %s', async (_, centre) => {
    const parts = randomParts(7, centre);
    parts.waivers.push({ id: 'C3', rule: 'station-spacing' });
    parts.stations = parts.stations.map((station, i) => ({ ...station, country: i % 2 ? 'CA' : 'US' }));
    const study = await studyOf(parts);
    const first = await firstStage(study, { threads: 1, outlines: true });
    const spacings = {
      protectIncumbents: !study.rules.protectIncumbents,
      stationSpacing: { coKm: 500, adj1Km: 350, adj2Km: 120 },
      foreignStationSpacing: { coKm: 900, adj1Km: 600, adj2Km: 10 },
      allotmentSpacing: { coKm: 300, adj1Km: 90, adj2Km: 20 },
    };
    for (const without of [[], ['harmonic', 'closed', 'tis-co'], ['station-spacing', 'allotment-spacing']]) {
      const other = { ...study, without, rules: { ...study.rules, ...spacings } };
      expect(firstStageInputs(other)).toEqual(firstStageInputs(study));
      expect(secondStage(first, other)).toEqual(await screen(other, { threads: 1, outlines: true }));
    }
  });
});
