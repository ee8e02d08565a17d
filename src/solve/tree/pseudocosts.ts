/** How far earlier branches lowered the estimate against what was expected of them, kept by vertex. */

/** How a node came from its parent. */
export interface Origin {
  /** The one that the branch was chosen for, if any. The sets themselves never recur exactly. */
  readonly vertices: readonly number[];
  readonly taken: boolean;
  /** The parent's. */
  readonly estimate: number;
  /** The drop of each child, the one without the vertices first, on any scale that is the same for the whole tree. */
  readonly expected: readonly [number, number];
}

type Tally = readonly [drop: number, expected: number, count: number];

/** By vertex: the children without it, then the children that took it. */
export type Pseudocosts = Map<number, readonly [Tally, Tally]>;

const EVERY_VERTEX = -1;
const NOTHING: Tally = [0, 0, 0];
/** Keeps a vertex whose one child never dropped in the running. */
const LEAST_PROMISE = 0.1;

export function recordBranch(pseudocosts: Pseudocosts, { vertices, taken, expected }: Origin, drop: number): void {
  if (vertices.length === 0) return;
  const added = ([drops, expectations, count]: Tally): Tally => [
    drops + drop,
    expectations + expected[Number(taken)],
    count + 1,
  ];
  for (const vertex of [EVERY_VERTEX, ...vertices]) {
    const [without, within] = pseudocosts.get(vertex) ?? [NOTHING, NOTHING];
    pseudocosts.set(vertex, taken ? [without, added(within)] : [added(without), within]);
  }
}

/** About 1 for a vertex of which nothing is known; more when both of its children have dropped more than is usual. */
export function promise(pseudocosts: Pseudocosts, vertex: number): number {
  const overall: readonly Tally[] = pseudocosts.get(EVERY_VERTEX) ?? [];
  return overall.reduce((product, [allDrops, allExpected, allCount], side) => {
    if (!(allDrops > 0 && allExpected > 0)) return product;
    // As if each vertex had had half a usual branch already.
    const prior = allExpected / 2 / allCount;
    const [drop, expected] = pseudocosts.get(vertex)?.[side] ?? NOTHING;
    return product * (LEAST_PROMISE + ((drop * allExpected) / allDrops + prior) / (expected + prior));
  }, 1);
}
