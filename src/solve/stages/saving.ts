/** Keeps the text of a search for a checkpoint, and goes on from an earlier run's. */

import { createHash } from 'node:crypto';
import { ProofWriter } from '../proof/writer.js';
import { readSearchState, type SearchState, type StoredProgress, searchStateText } from './search-state.js';
import type { Solver } from './solver.js';
import type { Stages } from './stages.js';
import { restoredTree, storedTrees } from './stored-trees.js';

/** Saving takes no more than this share of the main thread, and waits at least so long. */
const SAVING = { share: 0.05, everyMs: 5000 };

export class Saving {
  /** As of the last save. */
  text?: string;
  private nextSaveMs = performance.now() + SAVING.everyMs;
  private readonly modelHash: string;
  private readonly kinds: string;

  /** The trunk must hold just the required sites. */
  constructor(
    private readonly solver: Solver,
    private readonly stages: Stages,
  ) {
    const { model, objectives, trunk } = solver;
    const subject = [[...model.data.sites], [...model.available], [...objectives[0].units.bySite], trunk.question.held];
    this.modelHash = createHash('sha256').update(JSON.stringify(subject)).digest('hex');
    this.kinds = stages.goal.stages.map(({ kind }) => kind).join();
  }

  private restoreProgress({ goal, stage, at, available, proof, ...aim }: StoredProgress): boolean {
    const { solver, stages } = this;
    const { model, trunk } = solver;
    const question = { ...aim, oneOf: [], available: Int32Array.from(available) };
    if (goal !== this.kinds || !stages.isExhaustive || (trunk.writer && !proof) || !solver.knowsPlanOf(question))
      return false;
    trunk.reset(question);
    solver.review();
    if (trunk.writer) trunk.writer = new ProofWriter(model, { steps: proof?.steps ?? [], trunk: question });
    Object.assign(stages, { stage, turns: { wishes: [], at }, recordedBound: proof?.bound });
    return true;
  }

  /** What cannot be used of a text is passed over, and is worked out again. */
  restore(text: string): void {
    const { solver } = this;
    const saved = readSearchState(text);
    if (saved?.modelHash !== this.modelHash || (saved.progress && !this.restoreProgress(saved.progress))) return;
    const { limits, trees } = saved;
    this.text = text;
    solver.savedTree = (name, { floors }) => {
      const isSame = name === saved.question && saved.floors.every((floor, i) => floor <= floors[i]);
      return isSame && limits && trees ? restoredTree({ limits, trees }, solver.trunk.writer !== undefined) : undefined;
    };
  }

  private get progress(): StoredProgress | undefined {
    const { stage, turns, recordedBound, isExhaustive } = this.stages;
    if (stage === 0 || !isExhaustive) return undefined;
    const { question, steps } = this.solver.trunk;
    const { held, floors, steering, available } = question;
    const proof = steps && { steps, bound: recordedBound as number };
    return { goal: this.kinds, stage, at: turns.at, held, floors, steering, available: [...available], proof };
  }

  /** Unless `isLast`, only when it is due. True when there is a new text. */
  save(isLast = false): boolean {
    const startMs = performance.now();
    if (!isLast && startMs < this.nextSaveMs) return false;
    const { modelHash, progress, solver } = this;
    const { name = '', open } = solver.latest ?? {};
    // The tree of a question that is answered is of no more use, unless for a certificate that is yet to hold it.
    const isOfUse = open && (open.bound >= open.cutoff ? this.stages.isAt(name) : solver.trunk.writer && !progress);
    const state: SearchState = { modelHash, question: name, floors: open?.asker.question.floors ?? [], progress };
    const before = this.text;
    this.text = isOfUse || progress ? searchStateText({ ...state, ...(isOfUse && storedTrees(open.tree)) }) : undefined;
    this.nextSaveMs = performance.now() + Math.max(SAVING.everyMs, (performance.now() - startMs) / SAVING.share);
    return this.text !== before;
  }
}
