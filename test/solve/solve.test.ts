/** The whole portfolio, in its worker pool. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Scheduler } from '../../src/solve/portfolio/scheduler.js';
import { NONE } from '../../src/solve/problem.js';
import { solveProblem } from '../../src/solve/solve.js';
import {
  bestScore,
  bestWorth,
  fits,
  GOALS,
  generator,
  isLegal,
  optimum,
  problemOf,
  RUNS,
  randomProblem,
  randomWeights,
  rankOrderByBruteForce,
  sitesOf,
  tinyProblems,
  weightOf,
  worthOf,
} from './problems.js';

const refuseWarnings = (message) => expect.unreachable(message);
const solve = (problem, goal, control = {}) =>
  solveProblem(problem, goal, {
    seed: 1,
    threads: 1,
    solver: 'auto',
    deadlineMs: Infinity,
    onWarning: refuseWarnings,
    ...control,
  });

const isMaximal = (problem, plan) =>
  plan.every(
    (given, site) =>
      given !== NONE || [...Array(problem.channelCount).keys()].every((channel) => !fits(problem, plan, site, channel)),
  );

describe('on tiny problems', () => {
  it.each(['highs', 'javascript-lp-solver'])(
    'count is the most, with the best ranks among those (%s)',
    async (solver) => {
      await fc.assert(
        fc.asyncProperty(tinyProblems, async ({ problem }) => {
          const score = (plan) => [weightOf(plan), sitesOf(plan).reduce((sum, site) => sum - site, 0)];
          const seen = [];
          const solution = await solve(
            problem,
            { objective: 'count' },
            { solver, onSolution: (each) => seen.push(each) },
          );
          expect(score(solution.assignment)).toEqual(bestScore(problem, score));
          expect(solution).toMatchObject({ proven: true, upperBound: solution.value, value: optimum(problem) });
          expect(solution.rankOrderCount).toBe(weightOf(rankOrderByBruteForce(problem)));
          for (const { assignment, upperBound } of seen) {
            expect([
              isLegal(problem, assignment),
              isMaximal(problem, assignment),
              upperBound >= solution.value,
            ]).toEqual([true, true, true]);
          }
        }),
        RUNS(3),
      );
    },
  );

  it('weight is the most, with decimals and a pin, and sites of no weight still fill the gaps', async () => {
    await fc.assert(
      fc.asyncProperty(tinyProblems, async ({ seed, problem }) => {
        const tenths = randomWeights(seed, problem.siteCount, 6);
        if (problem.allowed[0] & 1) problem.pins[0] = 0;
        const { assignment, value, upperBound, proven } = await solve(problem, {
          objective: 'weight',
          weights: tenths.map((t) => t / 10),
        });
        const best = optimum(problem, tenths);
        expect([weightOf(assignment, tenths), value, upperBound, proven]).toEqual([best, best / 10, best / 10, true]);
        expect([isLegal(problem, assignment), isMaximal(problem, assignment)]).toEqual([true, true]);
      }),
      RUNS(8),
    );
  });

  it('weights with more digits than sums can hold still give the best plan, and its true value', async () => {
    const problem = randomProblem(4, 9, 3);
    const weights = Float64Array.from(problem.allowed, generator(9));
    const { assignment, value, proven } = await solve(problem, { objective: 'weight', weights });
    expect([weightOf(assignment, weights), proven]).toEqual([optimum(problem, weights), true]);
    expect(value).toBeCloseTo(optimum(problem, weights), 12);
  });

  it.each(['population', 'count with required sites', 'population with required sites'])(
    '%s equals brute force',
    async (name) => {
      await fc.assert(
        fc.asyncProperty(tinyProblems, async ({ seed, problem }) => {
          if (problem.allowed[2] & 1) problem.pins[2] = 0;
          const goal = GOALS[name](seed, problem);
          const bounds = [];
          const onSolution = ({ upperBound }) => bounds.push(upperBound);
          const { assignment, value, proven } = await solve(problem, goal, { onSolution });
          const best = bestWorth(problem, goal);
          expect([worthOf(assignment, goal), value, Math.min(...bounds), proven]).toEqual([best, best, best, true]);
          expect([isLegal(problem, assignment), isMaximal(problem, assignment)]).toEqual([true, true]);
        }),
        RUNS(4),
      );
    },
  );

  it('with no channel anywhere, the empty plan is proven', async () => {
    const problem = problemOf([{ x: 0, y: 0, mask: 0 }], 10);
    for (const objective of ['count', 'rank']) {
      expect(await solve(problem, { objective })).toMatchObject({
        value: 0,
        upperBound: 0,
        proven: true,
        undecided: [],
      });
    }
  });
});

it('a task that waits for a worker keeps the request that it was given', async () => {
  const problem = randomProblem(2, 8, 4);
  const from = { assignment: problem.pins, next: 0 };
  const results = [];
  let left = 4;
  const done = ({ assignment }) => {
    results.push(assignment);
    from.next = problem.siteCount;
  };
  const next = () =>
    left-- > 0 ? { kind: 'rank', request: { terms: {}, from, settle: true }, workLimit: 1e8, done } : undefined;
  const scheduler = new Scheduler({ problem, measures: [] }, { threads: 1, effort: 5, deadlineMs: Infinity });
  await scheduler.run([{ name: 'test', share: 1, wanted: true, next }], () => false);
  expect(results).toEqual(Array(4).fill(rankOrderByBruteForce(problem)));
});

describe('on a problem too hard to finish', () => {
  const problem = randomProblem(1, 500, 10, [0.22, 0.08, 0.03]);

  it.each(['count', 'weight'])('an effort gives the same %s plan and bound with any threads', async (objective) => {
    const goal = { objective, weights: objective === 'weight' ? randomWeights(1, 500) : undefined };
    const run = (threads, seed = 7) => solve(problem, goal, { effort: 1, threads, seed });
    const alone = await run(1);
    expect(await run(3)).toEqual(alone);
    expect([alone.proven, isLegal(problem, alone.assignment), isMaximal(problem, alone.assignment)]).toEqual([
      false,
      true,
      true,
    ]);
    expect((await run(2, 8)).assignment).not.toEqual(alone.assignment);
  });

  it('with no time at all, nothing of a start plan or of an earlier run is lost', async () => {
    const earlier = await solve(problem, { objective: 'count' }, { effort: 1, threads: 2 });
    const late = { deadlineMs: 0 };
    expect((await solve(problem, { objective: 'count' }, late)).value).toBeLessThan(earlier.value);
    expect((await solve(problem, { objective: 'count', start: earlier.assignment }, late)).assignment).toEqual(
      earlier.assignment,
    );
    expect(await solve(problem, { objective: 'count' }, { ...late, resume: earlier })).toEqual(earlier);
  });

  it('a bound from elsewhere is taken up, but not into a proof', async () => {
    const late = { deadlineMs: 0, knownBound: 300 };
    expect((await solve(problem, { objective: 'count' }, late)).upperBound).toBe(300);
    const { upperBound, proof } = await solve(problem, { objective: 'count' }, { ...late, proof: true });
    expect([upperBound, proof.bound]).toEqual([problem.allowed.filter(Boolean).length, BigInt(upperBound)]);
  });

  it('rank with no time refuses nobody', async () => {
    const { value, undecided, proven } = await solve(problem, { objective: 'rank' }, { deadlineMs: 0 });
    expect([value, undecided.length, proven]).toEqual([0, problem.allowed.filter(Boolean).length, false]);
  });
});

describe('a search that is resumed', () => {
  const problem = randomProblem(11, 130, 6, [0.4, 0.16, 0.06]);
  const goal = { objective: 'count' };

  it("passes over a tree that is damaged or of another goal, and keeps the run's plan", async () => {
    const first = await solve(problem, goal, { effort: 0.5, threads: 2 });
    const afresh = (searchState, asked = goal) =>
      solve(problem, asked, { deadlineMs: 0, resume: { ...first, upperBound: Infinity, searchState } });
    expect(await afresh(first.searchState)).toMatchObject({ value: first.value, upperBound: first.upperBound });
    const everySite = problem.allowed.filter(Boolean).length;
    expect(await afresh(first.searchState.slice(0, -40))).toMatchObject({ value: first.value, upperBound: everySite });
    const weights = Float64Array.from(problem.allowed, (_, site) => 1 + (site % 2));
    expect((await afresh(first.searchState, { objective: 'weight', weights })).upperBound).toBeGreaterThan(everySite);
  });
});
