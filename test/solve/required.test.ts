import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NONE } from '../../src/solve/problem.js';
import { advanceInquiry, isSettled, openInquiry } from '../../src/solve/rank/inquiry.js';
import { advanceRankOrder } from '../../src/solve/rank/rank-order.js';
import { holdRequired } from '../../src/solve/rank/required.js';
import { admitByRank, solveRank } from '../../src/solve/rank/solve-rank.js';
import { Work } from '../../src/solve/work.js';
import {
  everyPlan,
  fits,
  generator,
  isLegal,
  problemOf,
  RUNS,
  randomProblem,
  rankOrderByBruteForce,
  sitesOf,
  tinyProblems,
} from './problems.js';

const control = { seed: 1, threads: 1, solver: 'auto', deadlineMs: Infinity };
const without = (sites, absent) => sites.filter((site) => site !== absent);

/** By brute force, with only the pins of `pinned` in place. */
function canHold(problem, sites, pinned = sitesOf(problem.pins)) {
  const pins = problem.pins.map((pin, site) => (pinned.includes(site) ? pin : NONE));
  return !everyPlan({ ...problem, pins }, sites).next().done;
}

function pinSome(problem, random) {
  for (let site = 0; site < problem.siteCount; site++) {
    const channel = Math.floor(random() * problem.channelCount);
    if (random() < 0.25 && fits(problem, problem.pins, site, channel)) problem.pins[site] = channel;
  }
}

/** A Mycielski graph of 95 sites. It needs seven channels, though no three sites all clash: a very long proof. */
function mycielski() {
  let [size, edges] = [2, [[0, 1]]];
  while (size < 95) {
    const n = size;
    const shadows = edges.flatMap(([a, b]) => [
      [a + n, b],
      [a, b + n],
    ]);
    edges = [...edges, ...shadows, ...Array.from({ length: n }, (_, i) => [n + i, 2 * n])];
    size = 2 * n + 1;
  }
  const problem = problemOf(Array(size).fill({ x: 0, y: 0, mask: 63 }), 6, [0, 0, 0]);
  const { planes, wordsPerRow } = problem.conflicts;
  for (const [a, b] of edges.flatMap((edge) => [edge, edge.toReversed()]))
    planes[0][a * wordsPerRow + (b >> 5)] |= 1 << b;
  return problem;
}

describe('required sites', () => {
  it('are held when brute force can, and otherwise a clash is named from which none can be dropped', async () => {
    const seen = { held: 0, amongThemselves: 0, withPins: 0 };
    await fc.assert(
      fc.asyncProperty(tinyProblems, async ({ seed, problem }) => {
        const random = generator(seed + 9);
        pinSome(problem, random);
        const required = [...problem.allowed.keys()].filter((site) => random() < (problem.allowed[site] ? 0.6 : 0.1));
        const outcome = await holdRequired(problem, required, control);
        expect(outcome.status).toBe(canHold(problem, required) ? 'held' : 'clash');
        if (outcome.status === 'held') {
          expect(isLegal(problem, outcome.assignment)).toBe(true);
          expect(new Set(sitesOf(outcome.assignment))).toEqual(new Set([...required, ...sitesOf(problem.pins)]));
          seen.held++;
          return;
        }
        const { sites, pinned, minimal } = outcome;
        expect(required).toEqual(expect.arrayContaining(sites));
        expect([minimal, canHold(problem, sites, pinned)]).toEqual([true, false]);
        for (const site of sites) expect(canHold(problem, without(sites, site))).toBe(true);
        for (const site of pinned) expect(canHold(problem, sites, without(pinned, site))).toBe(true);
        seen[pinned.length > 0 ? 'withPins' : 'amongThemselves']++;
      }),
      RUNS(500),
    );
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(30);
  });

  it('reach the same verdict in short spells, and every clash on the way is a true one', () => {
    const problem = randomProblem(4, 12, 4, [0.7, 0.2, 0.05]);
    let inquiry = openInquiry(
      problem,
      sitesOf(problem.allowed).filter((site) => problem.allowed[site]),
    );
    let clashes = 0;
    for (let limit = 100; !isSettled(inquiry); limit *= 1.2) {
      inquiry = advanceInquiry(problem, inquiry, new Work(limit));
      if (inquiry.needed.length === 0) continue;
      expect(canHold(problem, [...inquiry.needed, ...inquiry.suspects])).toBe(false);
      clashes++;
    }
    expect(clashes).toBeGreaterThan(1);
    for (const site of inquiry.needed) expect(canHold(problem, without(inquiry.needed, site))).toBe(true);
  });

  it.each([
    ['effort', () => ({ effort: 0.1 })],
    ['deadline', () => ({ deadlineMs: performance.now() + 400 })],
    ['signal', () => ({ signal: AbortSignal.timeout(400) })],
  ])('are undecided, never impossible, when the %s ends the search', async (_, limit) => {
    const problem = mycielski();
    const outcome = await holdRequired(problem, [...problem.allowed.keys()], { ...control, ...limit() });
    expect(outcome).toEqual({ status: 'undecided' });
  });

  it('take their channels from a hint only when it is legal', async () => {
    const problem = problemOf(Array(3).fill({ x: 0, y: 0, mask: 7 }), 3, [1, 0, 0]);
    const hints = [Int8Array.of(1, 1, NONE), Int8Array.of(2, NONE, 0), Int8Array.of(2, 1, 0)];
    const { assignment } = await holdRequired(problem, [0, 1], { ...control, hints });
    expect([...assignment]).toEqual([2, 1, NONE]);
  });
});

describe('rank order with required sites', () => {
  it('equals brute force: they go first, and never give way', () => {
    fc.assert(
      fc.property(tinyProblems, ({ seed, problem }) => {
        const random = generator(seed + 3);
        const sites = [...problem.allowed.keys()];
        const required = sites.filter(() => random() < 0.3);
        const first = everyPlan(problem, required).next().value;
        fc.pre(first !== undefined);
        const mayReplace = new Map(sites.map((site) => [site, sites.slice(0, site).filter(() => random() < 0.3)]));
        let admitted = required;
        for (const site of sites.filter((each) => !required.includes(each))) {
          const absentees = [NONE, ...mayReplace.get(site).filter((other) => !required.includes(other))];
          const options = absentees.map((absent) => [...without(admitted, absent), site]);
          admitted = options.find((option) => canHold(problem, option)) ?? admitted;
        }
        const request = { from: { assignment: first, next: 0 }, settle: true };
        const { assignment } = advanceRankOrder(
          problem,
          { ...request, terms: { required, mayReplace } },
          new Work(Infinity),
        );
        expect(assignment).toEqual(everyPlan(problem, admitted).next().value);
      }),
      RUNS(200),
    );
  });

  const crowd = problemOf(Array(5).fill({ x: 0, y: 0, mask: 7 }), 3, [1, 0, 0]);
  const goal = { objective: 'rank', required: [4] };

  it('holds them before any worker starts, and goes on from there when resumed', async () => {
    const resume = await solveRank(crowd, goal, { ...control, deadlineMs: 0 });
    expect([sitesOf(resume.assignment), resume.undecided, resume.proven]).toEqual([[4], [0, 1, 2, 3], false]);
    const { assignment, proven } = await solveRank(crowd, goal, { ...control, resume });
    expect([proven, ...assignment]).toEqual([true, 0, 1, NONE, NONE, 2]);
  });

  it('refuses a clash, and names it', async () => {
    const outcome = { status: 'clash', sites: [0, 2, 3, 4], pinned: [], minimal: true };
    await expect(solveRank(crowd, { ...goal, required: outcome.sites }, control)).rejects.toMatchObject({ outcome });
  });

  it('gives the admissions alone, and says how far they are final', async () => {
    const problem = randomProblem(5, 10, 3);
    const { assignment, finalBelow } = await admitByRank(problem, {}, control);
    expect([isLegal(problem, assignment), finalBelow]).toEqual([true, 10]);
    expect(sitesOf(assignment)).toEqual(sitesOf(rankOrderByBruteForce(problem)));
    expect(await admitByRank(crowd, { required: [0, 1] }, { ...control, deadlineMs: 0 })).toMatchObject({
      finalBelow: 2,
    });
  });
});
