/** Local search runs on a core of the graph: the vertices that the relaxation finds worth having. */

import type { Context } from '../context.js';
import type { ListGraph } from '../graph/list-graph.js';
import { ascending, sumOf } from '../graph/model.js';
import type { Random } from '../random.js';
import { Work } from '../work.js';
import { swapSearch } from './swaps.js';
import { tabuSearch } from './tabu.js';

/** What the relaxation can tell the search. */
export interface Guide {
  /** For each channel, good packings, and the share that each has in the fractional plan. */
  readonly packings: readonly (readonly { readonly vertices: readonly number[]; readonly share: number }[])[];
  /** The vertices that no neighbour dominates at the last prices. */
  readonly kernel: readonly number[];
}

/** About `count` of the items, or all of them. */
export function sample(items: readonly number[], count: number, random: Random): readonly number[] {
  return items.length <= count ? items : items.filter(() => random.next() * items.length < count);
}

const LARGEST_KERNEL = 4000;

export function guidedVertices({ packings, kernel }: Guide, random: Random): number[] {
  return [...packings.flat().flatMap(({ vertices }) => vertices), ...sample(kernel, LARGEST_KERNEL, random)];
}

/** One packing for each channel, drawn by share. Each is tight, and only a few of their vertices clash. */
export function drawPackings({ packings }: Guide, random: Random): number[] {
  const drawn = packings.map((pool) => {
    let left = random.next();
    const packing = pool.find(({ share }) => {
      left -= share;
      return left < 0;
    });
    return { turn: random.next(), vertices: (packing ?? pool[0]).vertices };
  });
  return drawn.sort((a, b) => a.turn - b.turn).flatMap(({ vertices }) => vertices);
}

export class Core {
  private readonly vertices: number[];
  private readonly graph: ListGraph;
  private readonly numbers: Map<number, number>;

  constructor(
    private readonly context: Context,
    vertices: Iterable<number>,
  ) {
    this.vertices = ascending(vertices);
    this.graph = context.model.lists(this.vertices);
    this.numbers = new Map(this.vertices.map((vertex, i) => [vertex, i]));
    context.work.spent += 15 * this.graph.targets.length + (800 + context.model.stride / 16) * this.vertices.length;
  }

  /** The work of about this many moves for each vertex. */
  workFor(movesEach: number): number {
    return movesEach * (10 * this.graph.targets.length + 120 * this.graph.size);
  }

  private search(start: readonly number[], limit: number, method: (start: number[], work: Work) => number[]): number[] {
    const work = new Work(limit);
    const found = method(
      start.flatMap((vertex) => this.numbers.get(vertex) ?? []),
      work,
    );
    this.context.work.spent += work.spent;
    return found.map((i) => this.vertices[i]);
  }

  /** As many vertices as it can find, up to `enough`. */
  mostVertices(start: readonly number[], enough: number, limit: number): number[] {
    return this.search(start, limit, (from, work) => swapSearch(this.graph, from, enough, this.context.random, work));
  }

  heaviest(weights: Float64Array, start: readonly number[], limit: number): number[] {
    const own = Float64Array.from(this.vertices, (vertex) => weights[vertex]);
    const moves = Math.ceil(
      limit / (2 * this.graph.size + 100 + (4 * this.graph.targets.length) / (this.graph.size || 1)),
    );
    return this.search(start, limit, (from, work) =>
      tabuSearch(this.graph, own, from, moves, this.context.random, work),
    );
  }

  /** The most valuable plan that it can find, by the method that suits the objective. */
  mostValuable(start: readonly number[], enough: number, limit: number): number[] {
    const { uniform, values } = this.context.scoring;
    return uniform ? this.mostVertices(start, enough, limit) : this.heaviest(values, start, limit);
  }

  valueOf(vertices: readonly number[]): number {
    return sumOf(this.context.scoring.values, vertices);
  }
}
