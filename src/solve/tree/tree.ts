/** The open nodes of a search tree. `State` is what its method of bounding can start again from. */

import { Shelf } from '../model/row-pool.js';
import type { NodeRecord, Recorder } from '../proof/record.js';
import type { NodeRequest, NodeResult, TreeNode } from './node.js';
import { recordSplit, type SplitHistory } from './pseudocosts.js';

/** Memory stays flat: past so many open nodes, or so many words of them, the search is depth first. */
const MOST_OPEN = { nodes: 20_000, words: 5e7 };
/** Between equal estimates, the shallower node has more room for a plan. */
const PENALTY_PER_LEVEL = 0.02;
/** What closing a node adds to its drop, as a share of the gap. */
const CLOSING_BONUS = 0.03;

/** Of the spells below the root. */
const PLUNGE_SHARE = 0.25;

export interface OpenNode<State> {
  readonly node: TreeNode;
  state?: State;
  readonly record?: NodeRecord;
}

export interface TreeContents<State> {
  readonly open: readonly OpenNode<State>[];
  readonly rootState?: State;
  readonly history: SplitHistory;
  readonly recorder?: Recorder;
}

export function newTree<State>(root: TreeNode, recorder?: Recorder): TreeContents<State> {
  return { open: [{ node: root, record: recorder?.root }], history: new Map(), recorder };
}

export class Tree<State> {
  readonly recorder?: Recorder;
  readonly shelf = new Shelf();
  rootState?: State;
  private open: OpenNode<State>[];
  private readonly busy = new Map<TreeNode, OpenNode<State>>();
  private readonly history: SplitHistory;
  private diving = false;
  /** The next node of a plunge: a descent, whatever the bound, to where plans are found. */
  private plunge?: TreeNode;
  /** Falls with each spell of a plunge, and rises with each other. */
  private plungeCredit = 0;

  /** Older nodes than the last `statesKept` start from the root's state. */
  constructor(
    { open, rootState, history, recorder }: TreeContents<State>,
    private readonly statesKept: number,
  ) {
    this.open = [...open];
    this.rootState = rootState;
    this.history = history;
    this.recorder = recorder;
  }

  /** A node that is being worked on counts as open. */
  get contents(): TreeContents<State> {
    const { rootState, history, recorder } = this;
    return { open: [...this.open, ...this.busy.values()], rootState, history, recorder };
  }

  /** Over all that is not closed. */
  get bound(): number {
    return this.contents.open.reduce((most, { node }) => Math.max(most, node.bound), Number.NEGATIVE_INFINITY);
  }

  /** Among the nodes of highest bound: the newest while the last one split, else the one of best estimate. */
  private choose(): number {
    const { length } = this.open;
    const plunge = this.open.findIndex(({ node }) => node === this.plunge);
    if (plunge >= 0) return plunge;
    if (length > MOST_OPEN.nodes || length * this.open[0].node.available.length > MOST_OPEN.words) return length - 1;
    const merits = this.open.map(({ node }, i) =>
      this.diving ? i : (node.origin?.estimate ?? 0) - PENALTY_PER_LEVEL * node.depth,
    );
    const lead = (i: number, j: number): number =>
      this.open[i].node.bound - this.open[j].node.bound || merits[i] - merits[j];
    return merits.reduce((best, _, i) => (lead(i, best) >= 0 ? i : best), 0);
  }

  /** Undefined when no node that could reach `cutoff` is waiting. */
  take(cutoff: number): NodeRequest<State> | undefined {
    this.open = this.open.filter(({ node }) => node.bound >= cutoff);
    if (this.open.length === 0) return undefined;
    const [taken] = this.open.splice(this.choose(), 1);
    this.diving = false;
    this.busy.set(taken.node, taken);
    return { node: taken.node, state: taken.state ?? this.rootState, cutoff, history: this.history };
  }

  private steerPlunge(done: TreeNode, next: TreeNode | undefined): void {
    const isPlunging = done === this.plunge;
    const isUnderWay = !isPlunging && this.contents.open.some(({ node }) => node === this.plunge);
    if (done.depth > 0) this.plungeCredit += isPlunging ? PLUNGE_SHARE - 1 : PLUNGE_SHARE;
    if (isPlunging || (!isUnderWay && this.plungeCredit >= 0)) this.plunge = next;
  }

  replace({ node: before, cutoff }: NodeRequest<State>, result: NodeResult<State>): void {
    const { node, split, state, estimate } = result;
    const { record } = this.busy.get(before) as OpenNode<State>;
    this.busy.delete(before);
    const isClosed = node.bound < cutoff;
    if (node.origin && (isClosed || split)) {
      const bonus = isClosed ? CLOSING_BONUS * Math.max(1, node.origin.estimate - cutoff) : 0;
      recordSplit(this.history, node.origin, Math.max(0, node.origin.estimate - estimate) + bonus);
    }
    const records = (record && this.recorder?.note(record, before.bound, result)) ?? [];
    this.diving = !isClosed;
    if (node.depth === 0) this.rootState = state;
    const next = (isClosed ? [] : (split?.halves ?? [node])).flatMap((each, side) => {
      const demands = each?.demands.map(this.shelf.share) ?? [];
      return each ? [{ node: { ...each, demands }, state, record: split ? records[side] : record }] : [];
    });
    this.steerPlunge(before, next.at(-1)?.node);
    this.open.push(...next);
    for (const old of this.open.slice(0, -this.statesKept)) old.state = undefined;
  }
}
