/** Widens a cut to more vertices. Without that, the relaxation just moves to the site next door. */

import { setOf } from '../model/bits.js';
import type { Model } from '../model/model.js';
import { packExactly } from '../packing/exact.js';
import { kernelOf } from '../packing/kernel.js';
import type { Work } from '../work.js';

/** The vertices not reached by then stay out, which leaves the cut true. */
const LIFTING_WORK = 3e7;

/** The outsiders in the way of some of `terms`: those with a share first, then those in the way of most. */
function outsiders(
  model: Model,
  terms: ReadonlyMap<number, number>,
  within: Int32Array,
  shares: Float64Array,
): number[] {
  const blocked = new Map<number, number>();
  for (const [vertex, coefficient] of terms) {
    model.eachNeighbour(vertex, within, (other) => blocked.set(other, (blocked.get(other) ?? 0) + coefficient));
  }
  return [...blocked]
    .filter(([vertex]) => !terms.has(vertex))
    .sort(([a, blockedByA], [b, blockedByB]) => shares[b] - shares[a] || blockedByB - blockedByA)
    .map(([vertex]) => vertex);
}

/** Gives each outsider in turn what the heaviest packing beside it leaves of `rhs`. Adds to `terms`. */
export function lift(
  model: Model,
  { terms, rhs }: { readonly terms: Map<number, number>; readonly rhs: number },
  { available: within, shares }: { readonly available: Int32Array; readonly shares: Float64Array },
  work: Work,
): void {
  const end = work.spent + LIFTING_WORK;
  const queue = outsiders(model, terms, within, shares);
  work.spent += 1000 * queue.length;
  // Packings that leave nothing. One that fits beside an outsider settles it at once.
  const full: number[][] = [];
  for (const vertex of queue) {
    if (work.spent >= end) return;
    const fits = (other: number): boolean => !model.adjacent(vertex, other);
    work.spent += 30 * full.length;
    if (full.some((packing) => packing.every(fits))) continue;
    const beside = model.inSweepOrder([...terms.keys()].filter(fits));
    const weights = Float64Array.from(beside, (other) => terms.get(other) as number);
    const kernel = kernelOf(model.bitsAmongFew(beside), weights, setOf(beside.length, beside.keys()), work);
    const heaviest = packExactly(kernel, LIFTING_WORK, work);
    work.spent += 10_000 + 6 * beside.length ** 2;
    if (!heaviest) return;
    if (heaviest.weight < rhs) terms.set(vertex, rhs - heaviest.weight);
    else full.push(heaviest.vertices.map((k) => beside[kernel.vertices[k]]));
  }
}
