import type { ListGraph } from '../model/list-graph.js';
import type { Work } from '../work.js';
import type { Walk } from './anneal.js';

/** A walk for a sum of weights, which it takes over. */
export class WeightWalk implements Walk {
  readonly gains: Float64Array;
  readonly chosen: Uint8Array;
  value = 0;
  held = 0;
  private readonly blockerCounts: Int32Array;
  private readonly freed: number[] = [];

  constructor(
    private readonly graph: ListGraph,
    private readonly weights: Float64Array,
    private readonly isRequired: Float64Array,
    private readonly work: Work,
  ) {
    this.gains = weights.slice();
    this.chosen = new Uint8Array(graph.size);
    this.blockerCounts = new Int32Array(graph.size);
  }

  private evict(v: number): void {
    const { starts, targets } = this.graph;
    const { gains, blockerCounts, freed } = this;
    const weight = this.weights[v];
    this.chosen[v] = 0;
    this.value -= weight;
    this.held -= this.isRequired[v];
    for (let i = starts[v], end = starts[v + 1]; i < end; i++) {
      gains[targets[i]] += weight;
      if (--blockerCounts[targets[i]] === 0) freed.push(targets[i]);
    }
  }

  private take(v: number): void {
    const { starts, targets } = this.graph;
    const { gains, blockerCounts, chosen } = this;
    const weight = this.weights[v];
    chosen[v] = 1;
    this.value += weight;
    this.held += this.isRequired[v];
    for (let i = starts[v], end = starts[v + 1]; i < end; i++) {
      gains[targets[i]] -= weight;
      blockerCounts[targets[i]]++;
    }
    for (let i = starts[v]; blockerCounts[v] > 0; i++) if (chosen[targets[i]]) this.evict(targets[i]);
    this.work.spent += 60 + 10 * (starts[v + 1] - starts[v]);
  }

  raise(vertices: readonly number[], amount: number): void {
    for (const v of vertices) {
      this.weights[v] += amount;
      this.gains[v] += amount;
    }
  }

  move(v: number, fill: boolean): void {
    const { freed, blockerCounts, chosen } = this;
    this.take(v);
    if (!fill) return;
    for (let u = freed.pop(); u !== undefined; u = freed.pop()) if (blockerCounts[u] === 0 && !chosen[u]) this.take(u);
  }
}
