/** Sets of vertices of which a plan can hold at most one. */

import type { Model } from '../model/model.js';
import type { Work } from '../work.js';

/** Of each vertex's rivals, this many are asked how well it fits among them. */
const SAMPLE = 24;

/** Grows `seed` into a maximal clique of `within`. Vertices with most neighbours among the rest go first. */
export function growClique(model: Model, seed: readonly number[], within: Int32Array, work: Work): number[] {
  const clique = [...seed];
  const near = model.neighbours(seed[0], within);
  let rest = near.filter((v) => seed.every((member) => member !== v && model.adjacent(member, v)));
  const step = Math.ceil(rest.length / SAMPLE);
  const fit = new Map<number, number>();
  for (const v of rest) {
    let count = 0;
    for (let i = 0; i < rest.length; i += step) if (model.adjacent(v, rest[i])) count++;
    fit.set(v, count);
  }
  rest.sort((a, b) => (fit.get(a) as number) - (fit.get(b) as number));
  work.spent += 40 * near.length + 20 * SAMPLE * rest.length;
  for (let next = rest.pop(); next !== undefined; next = rest.pop()) {
    const member = next;
    clique.push(member);
    work.spent += 20 * rest.length;
    rest = rest.filter((v) => model.adjacent(member, v));
  }
  return clique;
}
