/** What the solver is asked, and what it answers. */

import type { Assignment } from './problem.js';
import type { Proof } from './proof/proof.js';

export const SOLVERS = ['auto', 'highs', 'javascript-lp-solver'] as const;
export type SolverName = (typeof SOLVERS)[number];

/** People, grouped by the set of sites that reach them. Group `g` is reached by `sites[starts[g]..starts[g + 1])`. */
export interface Coverage {
  /** For each group, a whole number. */
  readonly people: Float64Array;
  readonly starts: Int32Array;
  readonly sites: Int32Array;
}

/** Something to make largest. None falls when a site is added to a plan. */
export type Measure =
  /** One weight for each site, zero or more. Without them each counts 1. */
  | { readonly of: 'sites'; readonly weights?: Float64Array }
  | { readonly of: 'people'; readonly coverage: Coverage }
  /** The allotments that are as in `plan`, which need not be legal. */
  | { readonly of: 'channels kept'; readonly plan: Assignment };

/** A site on the channel given, or on any. */
export interface Wish {
  readonly site: number;
  readonly channel?: number;
}

/** Each stage keeps only the best of the plans that the stages before it have left. */
export type Stage =
  /** The last of these gives the solution's value. Only it may be of people, or of weights above 2^31. */
  | { readonly kind: 'maximize'; readonly measure: Measure }
  /** With `patience`, it gives up after so much effort without a gain, and the plan is then not `isUnique`. */
  | { readonly kind: 'break ties'; readonly measure: Measure; readonly patience?: number }
  /** A wish is granted if some plan that is left holds it. */
  | { readonly kind: 'in turn'; readonly wishes: readonly Wish[] }
  /** Each of these that has a channel takes the lowest that it can. The stages before it must have decided every site. */
  | { readonly kind: 'lowest channels'; readonly sites: readonly number[] };

export interface Goal {
  /** Sites that must get a channel, whichever. */
  readonly required?: readonly number[];
  readonly stages: readonly Stage[];
}

/** The best that is known. Always legal, and enough to go on from. */
export interface Solution {
  readonly assignment: Assignment;
  readonly value: number;
  /** Among the plans that the stages before the value's own have left. */
  readonly upperBound: number;
  /** The value is the bound. */
  readonly proven: boolean;
  /** Every stage is proven, and the last was that of the lowest channels. */
  readonly isUnique?: boolean;
  /** Once a stage of wishes has begun: how many of the latest such stage's are decided. */
  readonly wishesDecided?: number;
  /** For `rank`: the sites that are neither admitted nor passed over yet. */
  readonly undecided: readonly number[];
  /** For `count`: how many sites rank order admits, once that is known. */
  readonly rankOrderCount?: number;
  /** The state of the proof, as text that only the solver reads. A run that resumes it goes on with the same tree. */
  readonly searchState?: string;
  /** In the solution that a run ends with, when its control asked for one. */
  readonly proof?: Proof;
}
