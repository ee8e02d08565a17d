/** Each method on its own, outside the worker pool, so that another cannot cover for it. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { members } from '../../src/solve/graph/bits.js';
import { cliqueCover } from '../../src/solve/graph/clique-cover.js';
import { buildModel, Model } from '../../src/solve/graph/model.js';
import { highsBackend } from '../../src/solve/mip/highs.js';
import { taskRunner } from '../../src/solve/portfolio/tasks.js';
import { Tree } from '../../src/solve/portfolio/tree.js';
import { emptyRelaxation } from '../../src/solve/relax/relaxation.js';
import { unitsOf } from '../../src/solve/scoring.js';
import { isLegal, optimum, RUNS, randomProblem, randomWeights, tinyProblems, weightOf } from './problems.js';

function bench(problem, weights?, solver = 'auto') {
  const data = buildModel(problem);
  const model = new Model(data);
  const runner = taskRunner({ problem, goal: { objective: 'weight', weights }, model: data, solver, seed: 1 });
  let stream = 0;
  return {
    model,
    units: unitsOf(problem, weights).bySite,
    run: async (kind, request) =>
      (await runner(structuredClone({ kind, request, workLimit: 1e7, workLeft: Infinity, stream: stream++ }))).result,
    plan(vertices) {
      const assignment = model.assignmentOf(problem, vertices);
      expect(isLegal(problem, assignment)).toBe(true);
      return assignment;
    },
  };
}

/** Runs the tree to its end, and gives the value and every bound that it claimed on the way. */
async function branchAndPrice(problem, weights?) {
  const { model, units, run, plan } = bench(problem, weights);
  const tree = new Tree(model, 1e9);
  const bounds = [];
  let value = 0;
  for (let request = tree.take(1); request; request = tree.take(value + 1)) {
    const result = await run('node', { ...request, toMatch: 0 });
    tree.replace(request, result);
    value = Math.max(value, weightOf(plan(result.plan), units));
    bounds.push(Math.max(value, tree.bound));
    expect(bounds.length).toBeLessThan(3000);
  }
  return { value, bounds, units };
}

describe.each([
  ['count', () => undefined],
  ['weight', (seed, problem) => randomWeights(seed, problem.siteCount)],
])('for %s', (_, weigh) => {
  it.each(['highs', 'javascript-lp-solver'])('%s equals brute force', async (solver) => {
    await fc.assert(
      fc.asyncProperty(tinyProblems, async ({ seed, problem }) => {
        const { units, run, plan, model } = bench(problem, weigh(seed, problem), solver);
        fc.pre(model.data.sites.length > 0);
        const result = await run('small', { toMatch: 0 });
        const best = optimum(problem, units);
        expect([weightOf(plan(result.plan), units), result.bound]).toEqual([best, best]);
      }),
      RUNS(Number(process.env.ALLOT_FUZZ_ROUNDS ?? 40)),
    );
  });

  it('branch and price equals brute force, and no bound on the way is under it', async () => {
    await fc.assert(
      fc.asyncProperty(tinyProblems, async ({ seed, problem }) => {
        const { value, bounds, units } = await branchAndPrice(problem, weigh(seed, problem));
        expect([value, Math.min(...bounds)]).toEqual([optimum(problem, units), value]);
      }),
      RUNS(25),
    );
  });

  it.each([1, 2, 3, 4])('branch and price agrees with HiGHS on 40 sites (seed %i)', async (seed) => {
    const problem = randomProblem(seed, 40, 4, [0.5, 0.22, 0.08]);
    const { value, bounds, units } = await branchAndPrice(problem, weigh(seed, problem));
    const model = new Model(buildModel(problem));
    const vertices = members(model.available);
    const weights = Float64Array.from(vertices, (vertex) => units[model.siteOf(vertex)]);
    const { chosen, proven } = highsBackend.solve({ weights, cliques: [...cliqueCover(model.bits(vertices))] });
    expect([proven, value, Math.min(...bounds)]).toEqual([true, chosen.reduce((sum, v) => sum + weights[v], 0), value]);
  });

  it('local search alone reaches the optimum of a tiny problem, and a dive gives a legal plan', async () => {
    await fc.assert(
      fc.asyncProperty(tinyProblems, async ({ seed, problem }) => {
        const { units, run, plan } = bench(problem, weigh(seed, problem));
        const best = optimum(problem, units);
        const searched = await run('search', { best: [], enough: best, toMatch: 0 });
        expect(weightOf(plan(searched.plan), units)).toBe(best);
        const dived = await run('dive', {
          dive: { state: emptyRelaxation(problem.channelCount), fixed: [] },
          toMatch: 0,
        });
        expect(weightOf(plan(dived.plan), units)).toBeGreaterThanOrEqual(best / 2);
      }),
      RUNS(15),
    );
  });
});
