/** What the tree has shown the search so far. */

import type { Guide } from '../heuristics/guide.js';
import type { NodeResult } from '../tree/explore.js';

/** The mean is of about so many of the latest fractional plans. */
const MEMORY = 60;
/** In a blend, the root has this much weight, and a vertex with less of a share is left out. */
const BLEND = { root: 0.4, leastShare: 0.002 };

export class Guides {
  private root?: Guide;
  private latest?: Guide;
  /** By vertex. The nodes that stay open are those with room for a better plan, so their mean leans towards it. */
  private readonly meanShares: Float64Array;
  private seen = 0;
  private given = 0;

  constructor(vertexCount: number) {
    this.meanShares = new Float64Array(vertexCount);
  }

  learn({ node, branch, guide, progress: { beforeCuts, sinceCuts } }: NodeResult): void {
    if (!guide) return;
    // While a root is being cut, one fractional plan alone is unsettled, and a worse guide than the one before.
    const isUncut = beforeCuts.length === 0 || (beforeCuts.length === 1 && sinceCuts === 0);
    if (!this.root || (node.depth === 0 && (isUncut || branch))) this.root = guide;
    if (node.depth === 0 && isUncut) return;
    if (branch) this.latest = guide;
    const weight = 1 / Math.min(MEMORY, ++this.seen);
    const { meanShares } = this;
    for (let vertex = 0; vertex < meanShares.length; vertex++) meanShares[vertex] *= 1 - weight;
    for (const [i, vertex] of guide.support.entries()) meanShares[vertex] += weight * guide.shares[i];
  }

  private blend(root: Guide): Guide {
    const shares = this.meanShares.map((share) => (1 - BLEND.root) * share);
    for (const [i, vertex] of root.support.entries()) shares[vertex] += BLEND.root * root.shares[i];
    const support = [...shares.keys()].filter((vertex) => shares[vertex] > BLEND.leastShare);
    return { ...(this.latest ?? root), support, shares: support.map((vertex) => shares[vertex]) };
  }

  /** In turn the blend, the root's, the blend and the latest node's. None before the root has had a slice. */
  next(): Guide | undefined {
    const { root, latest = root } = this;
    if (!root || this.seen === 0) return root;
    const turn = this.given++ % 4;
    return turn % 2 === 0 ? this.blend(root) : turn === 1 ? root : latest;
  }
}
