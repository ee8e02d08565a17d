import { expect, it } from 'vitest';
import { solve } from '../../src/index.js';
import { screened, tinyStudy } from './support.js';

it.each([1, 2, 3])(
  'a guarantee is proven once for a screening, with the proof that it has alone (%d)',
  async (seed) => {
    const folder = tinyStudy(seed);
    const options = (guarantee) => ({ guarantee, proof: true, effort: 5, threads: 1 });
    const shared = await screened(folder);
    for (const [guarantee, isNew] of [
      [9, true],
      [12, true],
      [9, false],
    ]) {
      const plan = await solve(shared, options(guarantee));
      const alone = await solve(await screened(folder), options(guarantee));
      expect(plan.proof).toBeDefined();
      expect(plan.proof).toEqual(alone.proof);
      expect(plan.timingsS.rankProof !== undefined).toBe(isNew);
    }
  },
);
