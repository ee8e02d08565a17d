/** Finds cliques that a fractional plan overloads. */

import type { BitGraph } from '../graph/bit-graph.js';
import { clearBit, lowestBit } from '../graph/bits.js';
import type { Model } from '../graph/model.js';
import type { Work } from '../work.js';

const PARTNERS_TRIED = 6;
const LEAST_SHARE = 0.002;

export interface Overload {
  readonly vertices: number[];
  readonly load: number;
}

export interface CliqueQuery {
  readonly support: readonly number[];
  readonly shares: Float64Array;
  /** The load that a clique must beat to be news for this vertex. */
  readonly toBeat: (vertex: number) => number;
  /** A mixture of one channel's packings overloads no clique, so its cliques' first two are on different channels. */
  readonly acrossOnly: boolean;
}

/** Adds the lowest member that fits, again and again. `open` is used up. */
function cliqueOf({ rows, words }: BitGraph, first: number, second: number, open: Int32Array): number[] {
  const clique = [first];
  for (let i = 0; i < words; i++) open[i] = rows[first * words + i];
  clearBit(open, first);
  for (let next = second, word = 0; ; next = (word << 5) + lowestBit(open[word])) {
    clique.push(next);
    for (let i = word; i < words; i++) open[i] &= rows[next * words + i];
    clearBit(open, next);
    while (word < words && open[word] === 0) word++;
    if (word === words) return clique;
  }
}

export function overloadedCliques(model: Model, query: CliqueQuery, work: Work): Overload[] {
  const { shares, acrossOnly } = query;
  // Numbered so, the lowest member of any set has the largest share.
  const vertices = query.support.filter((vertex) => shares[vertex] > LEAST_SHARE).sort((a, b) => shares[b] - shares[a]);
  const graph = model.bits(vertices);
  const { rows, words } = graph;
  const channels = vertices.map((vertex) => model.channelOf(vertex));
  const open = new Int32Array(words);
  const covered = new Uint8Array(vertices.length);
  const found: Overload[] = [];
  vertices.forEach((vertex, v) => {
    if (covered[v]) return;
    let best: number[] | undefined;
    let bestLoad = query.toBeat(vertex);
    for (let i = 0, tried = 0; i < words; i++) {
      for (let word = rows[v * words + i]; word !== 0 && tried < PARTNERS_TRIED; word &= word - 1) {
        const partner = (i << 5) + lowestBit(word);
        if (partner === v || (acrossOnly && channels[partner] === channels[v])) continue;
        tried++;
        const clique = cliqueOf(graph, v, partner, open);
        const load = clique.reduce((sum, member) => sum + shares[vertices[member]], 0);
        if (load <= bestLoad) continue;
        best = clique;
        bestLoad = load;
      }
    }
    if (!best) return;
    for (const member of best) covered[member] = 1;
    found.push({ vertices: best.map((member) => vertices[member]), load: bestLoad });
  });
  work.spent += vertices.length * (2000 + 40 * words + model.stride / 8);
  return found;
}
