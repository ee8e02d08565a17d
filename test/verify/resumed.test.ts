import { expect, it } from 'vitest';
import { Standing } from '../../src/solve/portfolio/standing.js';
import { Trees } from '../../src/solve/portfolio/trees.js';
import { workbench } from '../solve/workbench.js';
import { check, madeUp, written } from './certificates.js';

it.each([
  ['pricing', 'price'],
  ['cutting', 'cut'],
])('a %s tree that is saved and read again after every split still ends in a proof', async (which, method) => {
  const made = await madeUp(7, 70, 4);
  const { model, run } = workbench(made.problem, made.goals.weight);
  const standing = new Standing(model, made.problem, made.goals.weight);
  let trees = new Trees(standing, true);
  let resumes = 0;
  for (let request = trees[which].take(1); request; request = trees[which].take(standing.value + 1)) {
    // Few plans are searched for, so that the tree has work to do.
    const result = await run(method, { ...request, toMatch: 0, hope: 0 }, 1e8);
    trees[which].replace(request, result);
    standing.offer(result.plan);
    if (!result.split) continue;
    trees.noteChange();
    trees.save();
    const before = trees[which].contents.open.map(({ node: { origin, ...node } }) => node);
    trees = new Trees(standing, true, trees.text);
    expect(trees[which].contents.open.map(({ node }) => node)).toEqual(before);
    resumes++;
  }
  expect(resumes).toBeGreaterThan(0);
  const certificate = written(made, 'weight', { proof: trees.proof, plan: standing.solution.assignment });
  expect(await check(made.study, certificate)).toMatchObject({ failure: null, optimal: true });
});
