/** What the strategies that work on one question share: its tree, what that has learned, and how hopeful the search is. */

import type { WarmStart } from '../bound/state.js';
import type { Model } from '../model/model.js';
import type { ObjectiveFunction } from '../model/objective.js';
import { cutoffOf, type Question } from '../model/question.js';
import { Recorder } from '../proof/record.js';
import type { TreeNode } from '../tree/node.js';
import { Tree, type TreeContents } from '../tree/tree.js';
import { Guides } from './guides.js';

/** After so much work without a gain, hope is down to a half. It lasts longer for each allotment that the gap has room for. */
const PATIENCE = { least: 5e8, perAllotment: 1e9 };
const LEAST_HOPE = 0.05;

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
  readonly warmStart?: WarmStart;
  /** The tree of an earlier run on the same question. */
  readonly saved?: TreeContents;
}

export class OpenQuestion {
  readonly tree: Tree;
  readonly guides: Guides;
  /** Once the root's relaxation is near enough to its optimum to dive from. */
  diveFrom?: WarmStart;
  /** The work that searches and dives have spent since the last gain. */
  fruitless = 0;

  constructor(
    readonly asker: Asker,
    readonly opening: Opening,
  ) {
    const { root, isRecorded, warmStart, saved } = opening;
    this.guides = new Guides(opening.model.size);
    const recorder = isRecorded ? new Recorder() : undefined;
    const open = [{ node: root, record: recorder?.root }];
    this.tree = new Tree(saved ?? { open, rootState: warmStart, pseudocosts: new Map(), recorder });
  }

  get cutoff(): number {
    return cutoffOf(this.asker.question);
  }

  /** On the steering objective, among the plans that answer the question. */
  get bound(): number {
    return this.tree.bound;
  }

  /** Up to 1. The longer no better plan turns up, the likelier it is that only the bound can move. */
  get hope(): number {
    const { asker, bound, cutoff } = this;
    const room = asker.question.isOpenEnded ? ((bound - cutoff) * asker.best.length) / Math.max(1, cutoff) : 0;
    return Math.max(
      LEAST_HOPE,
      1 / (1 + this.fruitless / (PATIENCE.least + PATIENCE.perAllotment * Math.max(0, room))),
    );
  }
}
