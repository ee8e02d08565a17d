/** When column generation has done enough at a node. Its master is rough, so it never quite ends by itself. */

import type { Context } from '../context.js';

const MOST_ROUNDS = { 'cold root': 150, root: 24, other: 10, afterCuts: 8, closing: 100 };
/** The bound settles sooner, but the search finds far more from a fractional plan that has had this many. */
const LEAST_COLD_ROUNDS = { most: 36, perSite: 0.15 };
/** Changes under this share of one vertex's value are calm, and so are cliques that are passed by less in all. */
const CALM = { change: 0.015, excess: 0.3, rounds: 2 };
/** The tolerance narrows once the estimate is within a third of a vertex of the cutoff. */
const NEAR_CUTOFF = 3;
/** As a share of one vertex's value. */
const ALL_BUT_CLOSED = 0.001;

/** How far one node has come. */
export interface NodeProgress {
  /** A root is solved more closely than the rest. From nothing it takes longer still, and is cut. */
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

export interface Round {
  /** The estimate by the columns known before, and with the new ones. */
  readonly before: number;
  readonly estimate: number;
  /** The fractional plan's value, that of one of its vertices, and by how much it passes new cliques. */
  readonly value: number;
  readonly typical: number;
  readonly excess: number;
}

function mostRounds({ role, beforeCuts }: NodeProgress): number {
  return MOST_ROUNDS[beforeCuts.length > 0 ? 'afterCuts' : role];
}

function toleranceOf({ cutoff }: Context, { estimate, typical }: Round): number {
  return CALM.change * Math.max(1, Math.min(typical, NEAR_CUTOFF * Math.abs(estimate - cutoff)));
}

/** Also counts the calm rounds. */
export function hasSettled(context: Context, progress: NodeProgress, round: Round): boolean {
  const { cutoff, objective, model } = context;
  const { before, estimate, value, typical, excess } = round;
  const tolerance = toleranceOf(context, round);
  const isCalm = excess < CALM.excess && estimate - before < tolerance && Math.abs(estimate - value) < 2 * tolerance;
  progress.calmRounds = isCalm ? progress.calmRounds + 1 : 0;
  // Where the best plan itself is in the node, only the duals' last digits keep it open, and no branch would help.
  const isAllButClosed = Math.min(estimate, progress.lowest) - cutoff < ALL_BUT_CLOSED * typical;
  if (isAllButClosed && !objective.isCount) return progress.sinceCuts >= MOST_ROUNDS.closing;
  const leastRounds = Math.min(LEAST_COLD_ROUNDS.most, LEAST_COLD_ROUNDS.perSite * model.siteCount);
  if (progress.calmRounds >= CALM.rounds && (progress.role !== 'cold root' || progress.rounds >= leastRounds))
    return true;
  // A fractional plan under the cutoff suggests that a little longer will close the node.
  return progress.sinceCuts >= (value < cutoff ? 2 : 1) * mostRounds(progress);
}

/** A proof may turn up packings that the search missed. The duals have then not settled after all. */
export function isSurprised(context: Context, progress: NodeProgress, round: Round, proven: number): boolean {
  return proven - round.estimate > toleranceOf(context, round) && progress.sinceCuts < 3 * mostRounds(progress);
}
