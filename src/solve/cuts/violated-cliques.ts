/** Finds cliques that a fractional plan overloads. */

import type { FractionalPlan } from '../bound/fractional-plan.js';
import type { BitGraph } from '../model/bit-graph.js';
import { clearBit, lowestBit } from '../model/bits.js';

const PARTNERS_TRIED = 6;
const LEAST_SHARE = 0.002;
/** A clique is seldom overloaded without one vertex of this share. */
const LEAST_SEED_SHARE = 0.06;

interface Overload {
  readonly vertices: number[];
  readonly load: number;
}

/** Greedy cliques in a graph whose lower numbers have the larger shares. */
class Greedy {
  /** The last clique is the first `length` of these. */
  readonly members: Int32Array;
  length = 0;
  private readonly open: Int32Array;

  constructor(
    private readonly graph: BitGraph,
    private readonly shares: Float64Array,
  ) {
    this.members = new Int32Array(graph.size);
    this.open = new Int32Array(graph.words);
  }

  /** Adds to two vertices the lowest that fits, again and again. Returns the clique's load. */
  grow(first: number, second: number): number {
    const { open, members, shares } = this;
    const { rows, words } = this.graph;
    for (let i = 0; i < words; i++) open[i] = rows[first * words + i] & rows[second * words + i];
    clearBit(open, first);
    clearBit(open, second);
    members[0] = first;
    members[1] = second;
    let length = 2;
    let load = shares[first] + shares[second];
    for (let word = 0; word < words; word++) {
      while (open[word] !== 0) {
        const next = (word << 5) + lowestBit(open[word]);
        open[word] &= open[word] - 1;
        for (let i = word, row = next * words; i < words; i++) open[i] &= rows[row + i];
        members[length++] = next;
        load += shares[next];
      }
    }
    this.length = length;
    return load;
  }
}

/**
 * `toBeat` is the load at which a clique is news for a vertex. A mixture of one channel's packings overloads no clique, so
 * a clique's first two are on different channels.
 */
export function violatedCliques(
  { context, support, shares }: FractionalPlan,
  toBeat: (vertex: number) => number,
): Overload[] {
  const { model, work } = context;
  const vertices = support.filter((vertex) => shares[vertex] > LEAST_SHARE).sort((a, b) => shares[b] - shares[a]);
  const graph = model.bits(vertices);
  const { rows, words } = graph;
  const channels = vertices.map((vertex) => model.channelOf(vertex));
  const greedy = new Greedy(graph, new Float64Array(vertices.map((vertex) => shares[vertex])));
  const covered = new Uint8Array(vertices.length);
  const found: Overload[] = [];
  for (let v = 0; v < vertices.length && shares[vertices[v]] > LEAST_SEED_SHARE; v++) {
    if (covered[v]) continue;
    let best: Int32Array | undefined;
    let bestLoad = toBeat(vertices[v]);
    for (let i = 0, tried = 0; i < words && tried < PARTNERS_TRIED; i++) {
      for (let word = rows[v * words + i]; word !== 0 && tried < PARTNERS_TRIED; word &= word - 1) {
        const partner = (i << 5) + lowestBit(word);
        if (channels[partner] === channels[v]) continue;
        tried++;
        const load = greedy.grow(v, partner);
        if (load <= bestLoad) continue;
        best = greedy.members.slice(0, greedy.length);
        bestLoad = load;
      }
    }
    if (!best) continue;
    for (const member of best) covered[member] = 1;
    found.push({ vertices: Array.from(best, (member) => vertices[member]), load: bestLoad });
  }
  work.spent += vertices.length * (1200 + 25 * words + model.stride / 8);
  return found;
}
