/** What a tree asks of a relaxation. The two trees differ in nothing else. */

import type { Context } from '../context.js';
import type { Guide } from '../heuristics/guide.js';
import type { Row } from '../model/row.js';
import type { Pricing } from './pricing.js';

export interface FractionalPlan {
  readonly context: Context;
  /** By vertex, and the vertices that have one. */
  readonly shares: Float64Array;
  readonly support: readonly number[];
  readonly available: Int32Array;
}

/** What a relaxation starts again from. Plain data, so that any worker can go on from it. */
export interface WarmStart {
  rows: { row: Row }[];
}

/** How far one node has come. */
export interface NodeProgress {
  /** A root is solved more closely than the rest, and cut more. From nothing, it takes longer still. */
  readonly role: 'cold root' | 'root' | 'other';
  /** Rounds so far, those since the last cuts, and how many of the last ones changed nothing much. */
  rounds: number;
  sinceCuts: number;
  calmRounds: number;
  /** The lowest estimate so far, and the fractional plan's value before each batch of cuts. */
  lowest: number;
  readonly beforeCuts: number[];
}

export function freshProgress(role: NodeProgress['role']): NodeProgress {
  return { role, rounds: 0, sinceCuts: 0, calmRounds: 0, lowest: Number.POSITIVE_INFINITY, beforeCuts: [] };
}

/** Cuts go on while the last so many `batches` have closed this share of the gap. `work` is for one batch. */
export interface CutPolicy {
  readonly batches: number;
  readonly gain: number;
  readonly work: number;
}

/** What one child of a branch does to the relaxation. */
export interface Trial {
  readonly dropped: readonly number[];
  readonly covered?: readonly number[];
}

export interface Relaxation extends FractionalPlan {
  readonly state: WarmStart;
  /** Of the fractional plan. */
  readonly value: number;
  readonly cutPolicy: { readonly root: CutPolicy; readonly other?: CutPolicy };
  /** One round. It has converged when more would change little. Only a bound under `toBeat` is worth a long proof. */
  iterate(progress: NodeProgress, toBeat: number): { readonly pricing: Pricing; readonly hasConverged: boolean };
  /** Adds local cuts, and returns their number. */
  cut(workLimit: number): number;
  /** Brings the fractional plan up to date too. */
  guide(pricing: Pricing): Guide;
  /** For strong branching: roughly the value of one child. Absent where that costs as much as it saves. */
  valueIf?(trial: Trial): number;
  dispose?(): void;
}
