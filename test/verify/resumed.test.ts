import { expect, it } from 'vitest';
import { workbench } from '../solve/workbench.js';
import { check, madeUp, written } from './certificates.js';

it('a tree that is saved and read again after every branch still ends in a proof', async () => {
  const made = await madeUp(7, 70, 4);
  let bench = workbench(made.problem, made.goals.weight);
  const openNodes = () => bench.open.tree.contents.open.map(({ node: { origin, ...node } }) => node);
  let resumes = 0;
  // Few plans are searched for and nothing is cut, so that the tree has work to do.
  const uncut = { role: 'other', rounds: 0, sinceCuts: 0, calmRounds: 0, lowest: Infinity, beforeCuts: [-Infinity] };
  const step = () => bench.step({ hope: 0, progress: uncut }, 1e8);
  for (let result = await step(); result; result = await step()) {
    if (!result.branch) continue;
    const before = openNodes();
    bench.saving.save(true);
    bench = workbench(made.problem, made.goals.weight, { plan: bench.solver.best, text: bench.saving.text });
    expect(openNodes()).toEqual(before);
    resumes++;
  }
  expect(resumes).toBeGreaterThan(0);
  expect(await check(made.study, written(made, 'weight', bench.finish()))).toMatchObject({
    failure: null,
    optimal: true,
  });
});
