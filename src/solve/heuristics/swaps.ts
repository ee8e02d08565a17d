/**
 * Iterated local search for the count. It walks the plateau by one-for-one swaps, longest-unused vertex first, takes
 * any vertex that comes free, and now and then gives two for one to leave the plateau.
 */

import type { ListGraph } from '../model/list-graph.js';
import type { Random } from '../random.js';
import type { Work } from '../work.js';

/** A swap takes the longest unused of this many. */
const SAMPLE = 8;
/** The chance that a move gives two for one: near the best size, and farther below it. */
const KICK_CHANCE = { near: 0.0007, below: 0.00004 };

/** The largest packing met from `start`. Stops at `enough`. Where two of `start` clash, the later stays. */
export function swapSearch(
  { size, starts, targets }: ListGraph,
  start: readonly number[],
  enough: number,
  random: Random,
  work: Work,
): number[] {
  const chosen = new Uint8Array(size);
  /** How many chosen vertices are in each vertex's way, and the XOR of their numbers: the blocker, when there is one. */
  const blockerCounts = new Int32Array(size);
  const blockers = new Int32Array(size);
  const leftAt = new Int32Array(size);
  /** The vertices with exactly one blocker, and where each stands in that list. */
  const swappable = new Int32Array(size);
  const places = new Int32Array(size);
  const freed = Array.from({ length: size }, (_, v) => v);
  let swappableCount = 0;
  let count = 0;
  let move = 0;

  const shift = (v: number, step: 1 | -1): void => {
    chosen[v] += step;
    count += step;
    let listed = swappableCount;
    for (let i = starts[v], end = starts[v + 1]; i < end; i++) {
      const u = targets[i];
      const was = blockerCounts[u];
      blockers[u] ^= v;
      blockerCounts[u] = was + step;
      if (was === 1) {
        const last = swappable[--listed];
        swappable[places[u]] = last;
        places[last] = places[u];
        if (step < 0) freed.push(u);
      } else if (was + step === 1) {
        places[u] = listed;
        swappable[listed++] = u;
      }
    }
    swappableCount = listed;
    work.spent += 60 + 5 * (starts[v + 1] - starts[v]);
  };
  const evict = (v: number): void => {
    shift(v, -1);
    leftAt[v] = move;
  };
  const force = (v: number): void => {
    if (chosen[v]) return;
    shift(v, 1);
    for (let i = starts[v]; blockerCounts[v] > 1; i++) if (chosen[targets[i]]) evict(targets[i]);
    if (blockerCounts[v] === 1) evict(blockers[v]);
  };

  for (const v of start) force(v);
  let best: number[] = [];
  for (; ; move++) {
    for (let v = freed.pop(); v !== undefined; v = freed.pop()) if (blockerCounts[v] === 0) force(v);
    if (count > best.length) best = [...chosen.keys()].filter((v) => chosen[v]);
    if (count >= enough || count === size || work.isOver) return best;
    if (swappableCount === 0 || random.next() < (count >= best.length - 1 ? KICK_CHANCE.near : KICK_CHANCE.below)) {
      let v = random.below(size);
      for (let tries = 0; tries < 50 && (chosen[v] || blockerCounts[v] !== 2); tries++) v = random.below(size);
      force(v);
      work.spent += 200;
      continue;
    }
    let next = swappable[random.below(swappableCount)];
    for (let i = 1; i < SAMPLE; i++) {
      const other = swappable[random.below(swappableCount)];
      if (leftAt[other] < leftAt[next]) next = other;
    }
    force(next);
  }
}
