/** How far earlier splits lowered the estimate against what was expected of them (pseudo-costs), kept by vertex. */

/** How a node came from its parent. */
export interface Origin {
  /** Those of the split that had a share. The sets themselves never recur exactly. */
  readonly vertices: readonly number[];
  readonly taken: boolean;
  /** The parent's. */
  readonly estimate: number;
  /** The drop of each half, the one without the vertices first, on any scale that is the same for the whole tree. */
  readonly expected: readonly [number, number];
}

type Tally = [drop: number, expected: number, count: number];

/** By vertex: the halves without it, then the halves that took it. */
export type SplitHistory = Map<number, [Tally, Tally]>;

const EVERY_VERTEX = -1;

function blank(): [Tally, Tally] {
  return [
    [0, 0, 0],
    [0, 0, 0],
  ];
}

export function recordSplit(history: SplitHistory, { vertices, taken, expected }: Origin, drop: number): void {
  if (vertices.length === 0) return;
  const side = Number(taken);
  for (const vertex of [EVERY_VERTEX, ...vertices]) {
    const tallies = history.get(vertex) ?? blank();
    const [drops, expectations, count] = tallies[side];
    tallies[side] = [drops + drop, expectations + expected[side], count + 1];
    history.set(vertex, tallies);
  }
}

/** About 1 for vertices of which nothing is known; more when both of their halves have dropped more than is usual. */
export function promise(history: SplitHistory, vertices: readonly number[], shares: Float64Array): number {
  return (history.get(EVERY_VERTEX) ?? blank()).reduce((product, [allDrops, allExpected, allCount], side) => {
    if (!(allDrops > 0 && allExpected > 0)) return product;
    // As if each vertex had had half a usual split already.
    const prior = allExpected / 2 / allCount;
    let sum = 1e-9;
    let weight = 1e-9;
    for (const vertex of vertices) {
      const [drop, expected] = (history.get(vertex) ?? blank())[side];
      sum += (shares[vertex] * ((drop * allExpected) / allDrops + prior)) / (expected + prior);
      weight += shares[vertex];
    }
    return product * (0.1 + sum / weight);
  }, 1);
}
