/** Each method on its own, outside the worker pool, so that another cannot cover for it. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { highsBackend } from '../../src/solve/backends/highs.js';
import { emptyColumnState, packed } from '../../src/solve/bound/state.js';
import { members } from '../../src/solve/model/bits.js';
import { cliqueCover } from '../../src/solve/model/clique-cover.js';
import { bestWorth, GOALS, RUNS, randomProblem, tinyProblems } from './problems.js';
import { runTree, workbench } from './workbench.js';

describe.each(Object.entries(GOALS))('for %s', (_, goalFor) => {
  const goals = tinyProblems.map(({ seed, problem }) => ({ problem, goal: goalFor(seed, problem) }));

  it('branch and price equals brute force, and no bound on the way is under it', async () => {
    await fc.assert(
      fc.asyncProperty(goals, async ({ problem, goal }) => {
        const { value, bounds } = await runTree(workbench(problem, goal));
        expect([value, Math.min(...bounds)]).toEqual([bestWorth(problem, goal), value]);
      }),
      RUNS(Number(process.env.ALLOT_FUZZ_ROUNDS ?? 20)),
    );
  });

  it('local search alone reaches the optimum of a tiny problem, or at least holds the required', async () => {
    await fc.assert(
      fc.asyncProperty(goals, async ({ problem, goal }) => {
        const { run, worth } = workbench(problem, goal);
        const searched = await run('search', { best: [], bound: Infinity }, 5e6);
        expect(worth(searched.plan)).toBeGreaterThanOrEqual(goal.required ? 0 : bestWorth(problem, goal));
      }),
      RUNS(10),
    );
  });
});

describe.each(['count', 'weight'])('for %s', (name) => {
  it.each(['highs', 'javascript-lp-solver'])('%s equals brute force', async (solver) => {
    await fc.assert(
      fc.asyncProperty(tinyProblems, async ({ seed, problem }) => {
        const goal = GOALS[name](seed, problem);
        const { run, worth, model } = workbench(problem, goal);
        fc.pre(model.data.sites.length > 0);
        expect(worth((await run('backend', { name: solver })).plan)).toBe(bestWorth(problem, goal));
      }),
      RUNS(20),
    );
  });

  it.each([1, 2, 3])('the tree agrees with HiGHS on 40 sites (seed %i)', async (seed) => {
    const problem = randomProblem(seed, 40, 4, [0.5, 0.22, 0.08]);
    const goal = GOALS[name](seed, problem);
    const bench = workbench(problem, goal);
    const vertices = members(bench.model.available);
    const weights = Float64Array.from(vertices, (vertex) => goal.weights?.[bench.model.siteOf(vertex)] ?? 1);
    const chosen = highsBackend({ weights, cliques: [...cliqueCover(bench.model.bits(vertices))] });
    const best = chosen.reduce((sum, v) => sum + weights[v], 0);
    const { value, bounds } = await runTree(bench);
    expect([value, Math.min(...bounds)]).toEqual([best, best]);
  });

  it('a dive gives a legal plan', async () => {
    await fc.assert(
      fc.asyncProperty(tinyProblems, async ({ seed, problem }) => {
        const goal = GOALS[name](seed, problem);
        const { run, worth } = workbench(problem, goal);
        const dive = { state: packed(emptyColumnState(problem.channelCount)), fixed: [] };
        const dived = await run('dive', dive);
        expect(worth(dived.plan)).toBeGreaterThanOrEqual(bestWorth(problem, goal) / 2);
      }),
      RUNS(10),
    );
  });
});
