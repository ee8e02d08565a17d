/** The open nodes of a search tree, and which goes next. */

import { freshProgress, type NodeProgress } from '../bound/convergence.js';
import type { WarmStart } from '../bound/state.js';
import type { Row } from '../model/row.js';
import { RowPool } from '../model/row-pool.js';
import type { NodeRecord, Recorder } from '../proof/record.js';
import type { NodeRequest, NodeResult } from './explore.js';
import type { TreeNode } from './node.js';
import { type Pseudocosts, recordBranch } from './pseudocosts.js';

/** Memory stays flat: past so many open nodes, or so many words of them, the search is depth first. */
const MOST_OPEN = { nodes: 20_000, words: 5e7 };
/** Past so many terms the pool starts afresh. What it has handed out stays shared. */
const MOST_POOLED_TERMS = 5e6;
/** Past so many bytes of states, the nodes of lowest bound lose theirs, and start from the root's. */
const MOST_STATE_BYTES = 4e7;
/** Between equal estimates, the shallower node has more room for a plan. */
const PENALTY_PER_LEVEL = 0.02;
/** What closing a node adds to its drop, as a share of the gap. */
const CLOSING_BONUS = 0.03;

export interface OpenNode {
  readonly node: TreeNode;
  state?: WarmStart;
  /** Once work on the node has begun. */
  readonly progress?: NodeProgress;
  readonly record?: NodeRecord;
}

export interface TreeContents {
  readonly open: readonly OpenNode[];
  readonly rootState?: WarmStart;
  readonly pseudocosts: Pseudocosts;
  readonly recorder?: Recorder;
}

export class Tree {
  readonly recorder?: Recorder;
  readonly pseudocosts: Pseudocosts;
  rootState?: WarmStart;
  private open: OpenNode[];
  private readonly busy = new Map<TreeNode, OpenNode>();
  /** Every result from a worker has its own copies of the same rows. Thousands of open nodes must share one. */
  private pool = new RowPool();
  private diving = false;

  constructor({ open, rootState, pseudocosts, recorder }: TreeContents) {
    this.open = [...open];
    this.rootState = rootState;
    this.pseudocosts = pseudocosts;
    this.recorder = recorder;
  }

  /** A node that is being worked on counts as open. */
  get contents(): TreeContents {
    const { rootState, pseudocosts, recorder } = this;
    return { open: [...this.open, ...this.busy.values()], rootState, pseudocosts, recorder };
  }

  /** Over all that is not closed. */
  get bound(): number {
    let most = Number.NEGATIVE_INFINITY;
    for (const { node } of this.open) most = Math.max(most, node.bound);
    for (const node of this.busy.keys()) most = Math.max(most, node.bound);
    return most;
  }

  private get isWide(): boolean {
    const { length } = this.open;
    return length > MOST_OPEN.nodes || length * this.open[0]?.node.available.length > MOST_OPEN.words;
  }

  /** Among the nodes of highest bound: the newest while the last one branched, else the one of best estimate. */
  private choose(): number {
    if (this.isWide) return this.open.length - 1;
    const merits = this.open.map(({ node }, i) =>
      this.diving ? i : (node.origin?.estimate ?? 0) - PENALTY_PER_LEVEL * node.depth,
    );
    const lead = (i: number, j: number): number =>
      this.open[i].node.bound - this.open[j].node.bound || merits[i] - merits[j];
    return merits.reduce((best, _, i) => (lead(i, best) >= 0 ? i : best), 0);
  }

  /** Undefined when no node that could reach `cutoff` is waiting. */
  take(cutoff: number): NodeRequest | undefined {
    this.open = this.open.filter(({ node }) => node.bound >= cutoff);
    if (this.open.length === 0) return undefined;
    const [taken] = this.open.splice(this.choose(), 1);
    const { node, state = this.rootState } = taken;
    const { progress = freshProgress(node.depth > 0 && taken.state ? 'other' : state ? 'root' : 'cold root') } = taken;
    this.diving = false;
    this.busy.set(node, taken);
    return { node, state, progress, pseudocosts: this.pseudocosts };
  }

  private readonly share = (row: Row): Row => {
    if (this.pool.termCount > MOST_POOLED_TERMS) this.pool = new RowPool();
    return this.pool.share(row);
  };

  /** `cutoff` is the one that the slice was given. */
  replace(before: TreeNode, cutoff: number, result: NodeResult): void {
    const { node, branch, state, progress } = result;
    const { record } = this.busy.get(before) as OpenNode;
    this.busy.delete(before);
    const isClosed = node.bound < cutoff;
    if (node.origin && (isClosed || branch)) {
      const { estimate } = node.origin;
      const bonus = isClosed ? CLOSING_BONUS * Math.max(1, estimate - cutoff) : 0;
      recordBranch(this.pseudocosts, node.origin, Math.max(0, estimate - progress.lowest) + bonus);
    }
    const records = (record && this.recorder?.note(record, before.bound, result)) ?? [];
    this.diving = !isClosed;
    if (node.depth === 0) this.rootState = state;
    const next = (isClosed ? [] : (branch?.children ?? [node])).flatMap((each, side): OpenNode[] => {
      if (!each) return [];
      const open = { node: { ...each, covers: each.covers.map(this.share) }, state };
      return [branch ? { ...open, record: records[side] } : { ...open, progress, record }];
    });
    this.open.push(...next);
    this.dropStates();
  }

  private dropStates(): void {
    const kept = new Set<WarmStart>();
    let bytes = 0;
    const holders = this.open.filter(({ state }) => state).reverse();
    for (const open of this.isWide ? holders : holders.sort((a, b) => b.node.bound - a.node.bound)) {
      const state = open.state as WarmStart;
      if (kept.has(state)) continue;
      bytes += state.ints.byteLength + state.floats.byteLength;
      if (bytes > MOST_STATE_BYTES && kept.size > 0) open.state = undefined;
      else kept.add(state);
    }
  }
}
