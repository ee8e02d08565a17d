import type { Context } from '../context.js';
import type { ListGraph } from '../graph/list-graph.js';
import { ascending } from '../graph/model.js';
import { Work } from '../work.js';
import { anneal } from './anneal.js';
import { swapSearch } from './swaps.js';

/** A small part of the graph to search in. Moves are many times cheaper there, and fewer of them lead nowhere. */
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
    context.work.spent += 30 * this.graph.targets.length + (1500 + context.model.stride / 8) * this.vertices.length;
  }

  /** The work of about this many moves for each vertex. */
  workFor(movesEach: number): number {
    return movesEach * (10 * this.graph.targets.length + 120 * this.graph.size);
  }

  private search(start: readonly number[], limit: number, method: (start: number[], work: Work) => number[]): number[] {
    const work = new Work(limit);
    const from = start.flatMap((vertex) => this.numbers.get(vertex) ?? []);
    const found = method(from, work);
    this.context.work.spent += work.spent;
    return found.map((i) => this.vertices[i]);
  }

  /** As many vertices as it can find, up to `enough`. */
  mostVertices(start: readonly number[], enough: number, limit: number): number[] {
    return this.search(start, limit, (from, work) => swapSearch(this.graph, from, enough, this.context.random, work));
  }

  heaviest(weights: Float64Array, start: readonly number[], temperatures: [number, number], limit: number): number[] {
    const { graph, context } = this;
    const own = new Float64Array(this.vertices.map((vertex) => weights[vertex]));
    return this.search(start, limit, (from, work) => anneal(graph, own, from, temperatures, context.random, work));
  }
}
