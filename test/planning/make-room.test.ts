import fc from 'fast-check';
import { expect, it } from 'vitest';
import { makeRoom } from '../../src/planning/frontier/make-room.js';
import { everyPlan, isLegal, problemOf, RUNS, sitesOf, tinyProblems } from '../solve/problems.js';

it('takes the channel that pushes fewest out, and never pushes out the required', () => {
  const problem = problemOf(
    [0, 1, 0.5, 0.5].map((x) => ({ x, y: 0, mask: 3 })),
    2,
    [0.6, 0, 0],
  );
  const plan = Int8Array.of(0, 0, 1, -1);
  expect([...makeRoom(problem, plan, [3])]).toEqual([0, 0, -1, 1]);
  expect([...makeRoom(problem, plan, [2, 3])]).toEqual([-1, -1, 1, 0]);
  expect(makeRoom(problem, plan, [0, 2, 3])).toBeUndefined();
});

it('gives only legal plans that hold the required', () => {
  const property = fc.property(tinyProblems, ({ seed, problem }) => {
    const required = [seed % 2, 2];
    const mended = makeRoom(problem, everyPlan(problem).next().value, required);
    fc.pre(mended !== undefined);
    expect([isLegal(problem, mended), sitesOf(mended)]).toEqual([true, expect.arrayContaining(required)]);
  });
  fc.assert(property, RUNS(50));
});
