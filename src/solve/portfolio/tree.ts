/** The open nodes of a branch-and-price tree. */

import type { Model } from '../graph/model.js';
import { BT, recordSplit, type SplitHistory } from '../relax/branching.js';
import type { NodeResult, TreeNode } from '../relax/node.js';
import { emptyRelaxation, type RelaxationState } from '../relax/relaxation.js';
import { WORK_PER_EFFORT } from '../work.js';

/** To keep memory flat: past the first, old nodes give up their warm start; past the second, the search goes depth first. */
const STATES_KEPT = 100;
const MOST_OPEN = 2000;

export interface OpenNode {
  readonly node: TreeNode;
  state?: RelaxationState;
}

export class Tree {
  readonly history: SplitHistory = new Map();
  private diving = false;
  private open: OpenNode[];
  private readonly busy = new Set<OpenNode>();
  private rootState: RelaxationState;

  constructor(model: Model, bound: number) {
    const root = { available: model.available, bound, depth: 0, rounds: 0, proofLimit: WORK_PER_EFFORT / 4, proofDebt: 0 };
    this.open = [{ node: root }];
    this.rootState = emptyRelaxation(model.channelCount);
  }

  /** Over all that is not closed. */
  get bound(): number {
    return [...this.open, ...this.busy].reduce(
      (most, { node }) => Math.max(most, node.bound),
      Number.NEGATIVE_INFINITY,
    );
  }

  /** The node with the highest bound; among equals the newest, so that the search dives. */
  take(cutoff: number): { entry: OpenNode; state: RelaxationState } | undefined {
    this.open = this.open.filter(({ node }) => node.bound >= cutoff);
    const highest = this.open.length > MOST_OPEN ? cutoff : Math.max(...this.open.map(({ node }) => node.bound));
    const eligible = ({ node }: OpenNode): boolean => node.bound >= highest;
    const promise = ({ node }: OpenNode): number => (node.origin?.estimate ?? 0) - BT.depth * node.depth;
    const most = Math.max(...this.open.filter(eligible).map(promise));
    const dive = this.diving || this.open.length > MOST_OPEN || !BT.shallow;
    const at = this.open.findLastIndex((each) => eligible(each) && (dive || promise(each) === most));
    this.diving = false;
    if (at < 0) return undefined;
    const [entry] = this.open.splice(at, 1);
    this.busy.add(entry);
    return { entry, state: entry.state ?? this.rootState };
  }

  replace(entry: OpenNode, { nodes, state, estimate }: NodeResult): void {
    const { origin } = entry.node;
    if (origin && nodes.length !== 1) {
      recordSplit(this.history, origin, Math.max(0, origin.estimate - estimate) + (nodes.length === 0 ? BT.bonus : 0));
    }
    this.busy.delete(entry);
    this.diving = nodes.length > 0;
    if (entry.node.depth === 0) this.rootState = state;
    for (const node of nodes.toReversed()) this.open.push({ node, state });
    for (const old of this.open.slice(0, -STATES_KEPT)) old.state = undefined;
  }
}
