/** What branch and price starts again from. Plain data, so that any worker can go on from it. */

import { WORK_PER_EFFORT } from '../../work.js';
import type { Column, Row } from './master.js';

export interface RelaxationState {
  rows: Row[];
  columns: Column[][];
  round: number;
  /** For each channel, the round until which a quick proof is not worth trying again. */
  hardUntil: number[];
}

/** How far one node has come. */
export interface Progress {
  /** Rounds of pricing so far, those since the last cuts, and how many of the last ones changed nothing much. */
  rounds: number;
  sinceCuts: number;
  calmRounds: number;
  /** The lowest estimate so far, and the fractional plan's value before each batch of cuts. */
  lowest: number;
  beforeCuts: number[];
}

export interface PricingState {
  readonly relaxation: RelaxationState;
  /** The depth of the node that `progress` is of. */
  readonly depth: number;
  readonly progress: Progress;
  /** The work that one channel's proof may take. It grows when that is too little. */
  proofLimit: number;
  /** Work to spend on plain rounds before a proof that ran out is tried again. */
  proofDebt: number;
}

export function emptyRelaxation(channelCount: number): RelaxationState {
  const columns = Array.from({ length: channelCount }, () => [{ vertices: [], value: 0, share: 1, lastUsed: 0 }]);
  return { rows: [], columns, round: 0, hardUntil: columns.map(() => 0) };
}

export function freshProgress(): Progress {
  return { rounds: 0, sinceCuts: 0, calmRounds: 0, lowest: Number.POSITIVE_INFINITY, beforeCuts: [] };
}

export function pricingStateOf(relaxation: RelaxationState): PricingState {
  return { relaxation, depth: 0, progress: freshProgress(), proofLimit: WORK_PER_EFFORT / 4, proofDebt: 0 };
}
