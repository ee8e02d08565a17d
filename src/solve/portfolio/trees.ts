/** The two trees of a run. Each proves a bound of its own, and the lower counts. */

import { emptyRelaxation, type PricingState, pricingStateOf } from '../bound/column-generation/state.js';
import { type CuttingState, cuttingStateOf } from '../bound/lp/state.js';
import type { Proof } from '../proof/proof.js';
import { Recorder } from '../proof/record.js';
import { plainBound, proofOf } from '../proof/writer.js';
import { readSearchState, type SavedTree, searchStateText } from '../stages/search-state.js';
import { rootNode } from '../tree/node.js';
import { newTree, Tree, type TreeContents } from '../tree/tree.js';
import type { Standing } from './standing.js';

/** An LP's basis is far smaller than a pool of packings. */
export const STATES_KEPT = { pricing: 200, cutting: 1000 };

/** Saving takes no more than this share of the main thread, and waits at least so long. */
const SAVING = { share: 0.05, everyMs: 5000 };

export class Trees {
  readonly pricing: Tree<PricingState>;
  readonly cutting: Tree<CuttingState>;
  /** As of the last save. */
  text?: string;
  private hasChanged = false;
  private nextSaveMs = performance.now() + SAVING.everyMs;

  /** A `saved` text that cannot be used is passed over, and the trees start from their roots. */
  constructor(
    private readonly standing: Standing,
    isRecorded: boolean,
    saved?: string,
  ) {
    const { model, scoring, value } = standing;
    const [pricing, cutting] = (saved && readSearchState(saved, { model, scoring, value, isRecorded })) || [];
    const root = rootNode(model, scoring.required, plainBound(model, scoring));
    const contents = <State>(tree: SavedTree | undefined, stateOf: (tree: SavedTree) => State): TreeContents<State> =>
      tree ? { ...tree, rootState: stateOf(tree) } : newTree(root, isRecorded ? new Recorder() : undefined);
    const empty = emptyRelaxation(model.channelCount);
    const pricingState = ({ rows, packings }: SavedTree): PricingState =>
      pricingStateOf({
        ...empty,
        rows: rows.map((row) => ({ ...row, price: row.multiplier, load: 0, lastUsed: 0 })),
        columns: packings?.map((pool) => pool.map((each) => ({ ...each, value: 0, lastUsed: 0 }))) ?? empty.columns,
      });
    const cuttingState = ({ rows }: SavedTree): CuttingState => cuttingStateOf(rows.map(({ limit }) => limit));
    this.pricing = new Tree(contents(pricing, pricingState), STATES_KEPT.pricing);
    this.cutting = new Tree(contents(cutting, cuttingState), STATES_KEPT.cutting);
    if (pricing) this.text = saved;
  }

  get bound(): number {
    return Math.min(this.pricing.bound, this.cutting.bound);
  }

  /** True when that was due, and so there is a new text. */
  noteChange(): boolean {
    this.hasChanged = true;
    if (performance.now() < this.nextSaveMs) return false;
    this.save();
    return true;
  }

  save(): void {
    const { model, scoring, value, proven } = this.standing;
    // A proven plan needs no tree, unless for its certificate.
    if (proven && !this.pricing.recorder) this.text = undefined;
    else if (this.hasChanged) {
      const startMs = performance.now();
      const { pricing, cutting } = this;
      const root = pricing.rootState?.relaxation;
      const cuttingRows = cutting.rootState?.rows.map(({ limit }) => ({ limit, stiffness: 0, multiplier: 0 }));
      this.text = searchStateText({ model, scoring, value }, [
        { ...pricing.contents, rows: root?.rows ?? [], packings: root?.columns },
        { ...cutting.contents, rows: cuttingRows ?? [] },
      ]);
      this.nextSaveMs = performance.now() + Math.max(SAVING.everyMs, (performance.now() - startMs) / SAVING.share);
    }
  }

  get proof(): Proof {
    const { model, scoring, value } = this.standing;
    const records = [this.pricing, this.cutting].flatMap(({ recorder }) => recorder?.root ?? []);
    return proofOf(model, scoring, records, value);
  }
}
