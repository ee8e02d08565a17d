/** The open nodes of a branch-and-price tree. */

import type { Model } from '../graph/model.js';
import { type NodeRequest, type NodeResult, rootNode, type TreeNode } from '../relax/node.js';
import { emptyRelaxation, type RelaxationState } from '../relax/relaxation.js';
import { recordSplit, type SplitHistory } from '../relax/split-history.js';

/** Memory stays flat: past the first, old nodes give up their warm start; past the second, the search is depth first. */
const STATES_KEPT = 100;
const MOST_OPEN = 2000;
/** Between equal estimates, the shallower node has more room for a plan. */
const PENALTY_PER_LEVEL = 0.02;
/** What closing a node adds to its drop, as a share of the gap. */
const CLOSING_BONUS = 0.2;

interface OpenNode {
  readonly node: TreeNode;
  state?: RelaxationState;
}

export class Tree {
  private open: OpenNode[];
  private readonly busy = new Set<TreeNode>();
  private readonly history: SplitHistory = new Map();
  private rootState: RelaxationState;
  private diving = false;

  constructor(model: Model, bound: number) {
    this.open = [{ node: rootNode(model.available, bound) }];
    this.rootState = emptyRelaxation(model.channelCount);
  }

  /** Over all that is not closed. */
  get bound(): number {
    return Math.max(...this.open.map(({ node }) => node.bound), ...[...this.busy].map(({ bound }) => bound));
  }

  /** Among the nodes of highest bound: the newest while the last one split, else the one of best estimate. */
  private choose(): number {
    if (this.open.length > MOST_OPEN) return this.open.length - 1;
    const highest = Math.max(...this.open.map(({ node }) => node.bound));
    const merits = this.open.map(({ node }, i) => {
      if (node.bound < highest) return Number.NEGATIVE_INFINITY;
      return this.diving ? i : (node.origin?.estimate ?? 0) - PENALTY_PER_LEVEL * node.depth;
    });
    return merits.lastIndexOf(Math.max(...merits));
  }

  /** Undefined when no node that could reach `cutoff` is waiting. */
  take(cutoff: number): NodeRequest | undefined {
    this.open = this.open.filter(({ node }) => node.bound >= cutoff);
    if (this.open.length === 0) return undefined;
    const [{ node, state = this.rootState }] = this.open.splice(this.choose(), 1);
    this.diving = false;
    this.busy.add(node);
    return { node, state, cutoff, history: this.history };
  }

  replace({ node, cutoff }: NodeRequest, { nodes, state, estimate }: NodeResult): void {
    if (node.origin && nodes.length !== 1) {
      const bonus = nodes.length === 0 ? CLOSING_BONUS * Math.max(1, node.origin.estimate - cutoff) : 0;
      recordSplit(this.history, node.origin, Math.max(0, node.origin.estimate - estimate) + bonus);
    }
    this.busy.delete(node);
    this.diving = nodes.length > 0;
    if (node.depth === 0) this.rootState = state;
    for (const each of nodes.toReversed()) this.open.push({ node: each, state });
    for (const old of this.open.slice(0, -STATES_KEPT)) old.state = undefined;
  }
}
