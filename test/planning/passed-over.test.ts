import fc from 'fast-check';
import { expect, it } from 'vitest';
import { narrowed, refusalsOf } from '../../src/planning/passed-over.js';
import { everyPlan, generator, RUNS, randomProblem, rankOrderByBruteForce, sitesOf } from '../solve/problems.js';

it('drops only sites that no plan has beside the guaranteed, with the stereo preference too', () => {
  let dropped = 0;
  const property = fc.property(fc.nat(1e5), fc.nat(8), (seed, guarantee) => {
    const [problem, random] = [randomProblem(seed, 8, 2), generator(seed + 1)];
    const mayReplace = new Map(
      [3, 5, 7].map((site) => [site, [4, 2, 1, 0].filter((mono) => mono < site && random() < 0.2)]),
    );
    const assignment = rankOrderByBruteForce(problem, mayReplace);
    const required = sitesOf(assignment).filter((site) => site < guarantee);
    const smaller = narrowed(problem, refusalsOf({ assignment, finalBelow: 8 }, mayReplace), required);
    const holding = (each) => [...everyPlan(each)].filter((plan) => required.every((site) => plan[site] >= 0)).length;
    expect(holding(smaller)).toBe(holding(problem));
    dropped += problem.allowed.filter((mask, site) => mask !== smaller.allowed[site]).length;
  });
  fc.assert(property, RUNS(400));
  expect(dropped).toBeGreaterThan(100);
});
