/** A finished, audited plan: plain data, from which every output is written. */

import type { AuditedAllotment } from '../rules/audit.js';
import type { CandidateFinding, Finding } from '../rules/finding.js';
import type { Service } from '../service/service.js';
import type { Proof } from '../solve/proof/proof.js';
import type { Objective } from '../solve/terms.js';
import type { Candidate, Study } from '../study/study.js';
import type { Guarantee } from './guarantee.js';

export type { Objective };

/** `optimal` only when proven, and never for an amendment. */
export const STATUSES = ['optimal', 'feasible', 'interrupted'] as const;
export type Status = (typeof STATUSES)[number];

export interface Unallotted {
  readonly candidate: Candidate;
  /**
   * `precluded`: the rules close every channel. `blocked`: allotments stand in the way of those that are open.
   * `undecided`: the `rank` objective ran out of time before it could admit or pass over this candidate.
   * `withdrawn`: only in an amendment.
   */
  readonly outcome: 'precluded' | 'blocked' | 'undecided' | 'withdrawn';
  /** By channel: the worst finding of each rule that precludes it, or else of the allotments in its way. */
  readonly obstacles: readonly Finding[];
  /** Why it has no channel, in a sentence, where the obstacles do not say it all. */
  readonly why?: string;
}

/** The state of the run each time its plan or its bound improved. */
export interface Milestone {
  readonly elapsedS: number;
  readonly allotted: number;
  readonly value: number;
  readonly upperBound: number;
}

export interface PlanDifference {
  readonly id: string;
  readonly change: 'gained' | 'lost' | 'changed';
  /** Null is no allotment. */
  readonly khzBefore: number | null;
  readonly khzAfter: number | null;
}

export interface Change extends PlanDifference {
  /** Empty when the study gives none. */
  readonly call: string;
  /** In a sentence. */
  readonly reason: string;
}

/** How a plan came from an adopted one. */
export interface Amendment {
  /** Every step is proven, so no seed, thread count or time limit could change the plan. */
  readonly exact: boolean;
  /** Ids, those of earlier amendments included. */
  readonly withdrawn: readonly string[];
  /** In order of id. */
  readonly changes: readonly Change[];
}

export interface Plan {
  readonly study: Study;
  readonly objective: Objective;
  readonly guarantee?: Guarantee;
  readonly status: Status;
  /** It was asked to be settled, and every step of that is proven. */
  readonly settled: boolean;
  /** When it was asked to be settled: the rank down to which the winners are decided, or 0. */
  readonly settledThroughRank?: number;
  /** By channel, then rank. */
  readonly allotments: readonly AuditedAllotment[];
  /** By rank. */
  readonly unallotted: readonly Unallotted[];
  readonly preclusions: readonly CandidateFinding[];
  /** The number of allotments, the sum of their weights, or for `population` the people served by day. */
  readonly value: number;
  /** Proven: no legal plan that holds the guaranteed has a higher value. For `rank`, admitted plus undecided. */
  readonly upperBound: number;
  /** When it was asked for: the reasons for the bound, and for the winners of a plan that is settled or by rank. */
  readonly proof?: Proof;
  /** When the study has a population: whom the plan serves. */
  readonly service?: Service;
  readonly seed: number;
  readonly history: readonly Milestone[];
  /** For `count`: how many allotments the FCC's rank order gives, if there was time to find out. */
  readonly rankOrderAllotted?: number;
  /** With a start plan: what became of its allotments. */
  readonly start?: { readonly kept: number; readonly moved: number; readonly lost: number; readonly illegal: number };
  /** Only from `amend`. */
  readonly amendment?: Amendment;
  /** For a plan that is not meant to be the best: what it is, said in place of its bound and proof. */
  readonly verdict?: string;
  /** The options that decide the result, for the record. */
  readonly run: {
    readonly solver: string;
    readonly threads: number;
    readonly timeLimitS?: number;
    readonly effort?: number;
    readonly resumed: boolean;
  };
  readonly timingsS: Readonly<Record<string, number>>;
  /** Those of the run. The inputs' warnings are in the study. */
  readonly warnings: readonly string[];
  /** Names the directional stations that decide a result while their pattern is missing. */
  readonly patternAdvice?: string;
  /** Coarse contours of each of the study's candidates, as rules/outlines lays them out. */
  readonly outlinesKm?: Float32Array;
}
