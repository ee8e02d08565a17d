/** What the strategies that work on one question share: its trees, what they have learned, and how hopeful the search is. */

import type { ColumnState } from '../bound/column-generation/state.js';
import type { WarmStart } from '../bound/relaxation.js';
import type { Guide } from '../heuristics/guide.js';
import type { Model } from '../model/model.js';
import type { ObjectiveFunction } from '../model/objective.js';
import { cutoffOf, type Question } from '../model/question.js';
import { type NodeRecord, Recorder, recordedBound } from '../proof/record.js';
import type { TreeNode } from '../tree/node.js';
import { Tree, type TreeContents } from '../tree/tree.js';
import type { Method } from './tasks.js';

/** An LP's basis is far smaller than a pool of packings. */
const STATES_KEPT = { 'branch and price': 200, 'branch and cut': 1000 };
/** Hope halves with so much work. */
const HALF_LIFE = 7e8;
const LEAST_HOPE = 0.05;

export type ByMethod<T> = Partial<Record<Method, T>>;

/** Whoever asks the question. */
export interface Asker {
  /** Its floors may rise as plans are found. */
  readonly question: Question;
  /** The best plan so far, which need not answer it. */
  readonly best: readonly number[];
  /** False once the answer is known, or no longer wanted. */
  readonly isOpen: boolean;
  offer(plan: readonly number[]): void;
  onTreeChange(): void;
}

export interface Opening {
  readonly model: Model;
  readonly objective: ObjectiveFunction;
  readonly root: TreeNode;
  readonly isRecorded: boolean;
  readonly warmStarts: ByMethod<WarmStart>;
  /** The trees of an earlier run on the same question. */
  readonly saved?: ByMethod<TreeContents>;
}

export class OpenQuestion {
  /** Each proves a bound of its own, and the lower counts. */
  readonly trees: Record<Method, Tree>;
  /** From the root of the tree, then from the nodes that branched last. */
  readonly guides: Guide[] = [];
  /** Once the root's relaxation is near enough to its optimum to dive from. */
  diveFrom?: ColumnState;
  /** The work that searches and dives have spent since the last gain. */
  fruitless = 0;

  constructor(
    readonly asker: Asker,
    readonly opening: Opening,
  ) {
    const { root, isRecorded, warmStarts, saved } = opening;
    const treeOf = (method: Method): Tree => {
      const recorder = isRecorded ? new Recorder() : undefined;
      const fresh = {
        open: [{ node: root, record: recorder?.root }],
        rootState: warmStarts[method],
        pseudocosts: new Map(),
        recorder,
      };
      return new Tree(saved?.[method] ?? fresh, STATES_KEPT[method]);
    };
    this.trees = { 'branch and price': treeOf('branch and price'), 'branch and cut': treeOf('branch and cut') };
  }

  get cutoff(): number {
    return cutoffOf(this.asker.question);
  }

  /** On the steering objective, among the plans that answer the question. */
  get bound(): number {
    return Math.min(...Object.values(this.trees).map(({ bound }) => bound));
  }

  /** The one that proves most. */
  get record(): NodeRecord | undefined {
    const records = Object.values(this.trees).flatMap(({ recorder }) => recorder?.root ?? []);
    return records.sort((a, b) => recordedBound(a) - recordedBound(b) || 0)[0];
  }

  /**
   * Up to 1. The longer no better plan turns up, the likelier it is that only the bound can move, unless the gap still has
   * room for whole allotments.
   */
  get hope(): number {
    const { asker, bound, cutoff } = this;
    const room = asker.question.isOpenEnded ? ((bound - cutoff) * asker.best.length) / Math.max(1, cutoff) : 0;
    return Math.min(1, Math.max(LEAST_HOPE, room, 2 ** (-this.fruitless / HALF_LIFE)));
  }
}
