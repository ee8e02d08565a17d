/** How far earlier splits lowered the estimate (pseudo-costs), kept by vertex because the parts never recur exactly. */

/** How a node came from its parent. */
export interface Origin {
  readonly vertices: readonly number[];
  readonly taken: boolean;
  /** The parent's. */
  readonly estimate: number;
}

interface Tally {
  drop: number;
  count: number;
}

/** By vertex: the halves without it, then the halves that took it. */
export type SplitHistory = Map<number, [Tally, Tally]>;

const EVERY_VERTEX = -1;

function blank(): [Tally, Tally] {
  return [
    { drop: 0, count: 0 },
    { drop: 0, count: 0 },
  ];
}

export function recordSplit(history: SplitHistory, { vertices, taken }: Origin, drop: number): void {
  for (const vertex of [EVERY_VERTEX, ...vertices]) {
    const tallies = history.get(vertex) ?? blank();
    history.set(vertex, tallies);
    tallies[Number(taken)].drop += drop;
    tallies[Number(taken)].count++;
  }
}

/** About 1 for a part of which nothing is known; more when both of its halves have dropped more than is usual. */
export function promise(history: SplitHistory, part: readonly number[], shares: Float64Array): number {
  return (history.get(EVERY_VERTEX) ?? blank()).reduce((product, all, side) => {
    const usual = all.drop / all.count || 1;
    let sum = 1e-9;
    let weight = 1e-9;
    for (const vertex of part) {
      const { drop, count } = (history.get(vertex) ?? blank())[side];
      sum += (shares[vertex] * (drop / usual + 1)) / (count + 1);
      weight += shares[vertex];
    }
    return product * (0.1 + sum / weight);
  }, 1);
}
