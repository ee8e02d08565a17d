/** One slice of work on a node: solve its relaxation, cut while that pays, fix vertices, look for a plan, and branch. */

import type { NodeProgress } from '../bound/convergence.js';
import type { Pricing } from '../bound/pricing.js';
import { Relaxation } from '../bound/relaxation.js';
import { type Duals, plainBound, plainDuals } from '../bound/safe-bound.js';
import { packed, unpacked, type WarmStart } from '../bound/state.js';
import type { Context } from '../context.js';
import type { Guide } from '../heuristics/guide.js';
import { rounded } from '../heuristics/rounding.js';
import { searchBriefly } from '../heuristics/search.js';
import { members } from '../model/bits.js';
import { sumOf } from '../model/model.js';
import { answers } from '../model/question.js';
import { anyContested, crowdedPlace } from './branching.js';
import { cutNode, cutRoot } from './cutting.js';
import { type Branch, branchOn, narrowed, type TreeNode } from './node.js';
import type { Pseudocosts } from './pseudocosts.js';

export interface NodeRequest {
  readonly node: TreeNode;
  /** From this node's last slice, or from a node like it. */
  readonly state?: WarmStart;
  readonly progress: NodeProgress;
  /** Without them the node is only bounded: it is not searched, and does not branch. */
  readonly pseudocosts?: Pseudocosts;
  /** The chance that the node is searched for plans. */
  readonly hope?: number;
}

/** Duals that lowered a node's bound, or fixed some of its vertices. */
export interface Deduction {
  readonly duals: Duals;
  /** Present when any were fixed: those whose own reduced value does not show it. */
  readonly fixed?: readonly number[];
}

export interface NodeResult {
  /** As this slice left it. It is closed when its bound is under the cutoff, and needs more work unless it has branched. */
  readonly node: TreeNode;
  readonly deduction?: Deduction;
  readonly branch?: Branch;
  readonly state: WarmStart;
  readonly progress: NodeProgress;
  readonly guide?: Guide;
  readonly plan?: readonly number[];
}

/** A fractional plan is searched without fail when it has fewer vertices than this for each allotment. */
const NEARLY_WHOLE = 2;

/** Most easy studies end at the first search, and so need no cut. */
function planFrom(relaxation: Relaxation, request: NodeRequest, pricing: Pricing, bound: number): readonly number[] {
  const { role, beforeCuts } = request.progress;
  const best = rounded(relaxation);
  if (role !== 'cold root' || beforeCuts.length > 0 || !request.pseudocosts) return best;
  return searchBriefly(relaxation.context, { best, bound, guide: relaxation.guide(pricing) });
}

/** Rounds until the node closes, its relaxation has nothing more to give, a plan turns up, or the slice ends. */
function solveRelaxation(relaxation: Relaxation, request: NodeRequest) {
  const { node, progress, pseudocosts } = request;
  const { model, objectives, question, cutoff, work } = relaxation.context;
  let lowest: Pricing | undefined;
  for (;;) {
    const toBeat = Math.min(node.bound, lowest?.bound ?? node.bound);
    const { pricing, hasConverged } = relaxation.iterate(progress, toBeat);
    progress.rounds++;
    progress.sinceCuts++;
    if (pricing.isProven && !(lowest && lowest.estimate < pricing.estimate)) lowest = pricing;
    const outcome = { last: pricing, lowest, isRipe: false, plan: undefined };
    if (pricing.bound < cutoff) return { ...outcome, lowest: pricing };
    if (hasConverged) {
      const plan = planFrom(relaxation, request, pricing, toBeat);
      if (answers(model, objectives, question, plan)) return { ...outcome, plan, isRipe: !pseudocosts };
      if (!cutRoot(relaxation, progress)) return { ...outcome, isRipe: true };
    }
    cutNode(relaxation, progress);
    if (work.isOver) return outcome;
  }
}

function tightened(
  { context, valuePerVertex }: Relaxation,
  node: TreeNode,
  pricing: Pricing,
  isRipe: boolean,
): Pick<NodeResult, 'node' | 'deduction'> {
  const { duals } = pricing;
  const bound = Math.min(node.bound, pricing.bound);
  const { plain = [], byPacking = [] } = isRipe && bound >= context.cutoff ? pricing.fixing(valuePerVertex) : {};
  if (plain.length + byPacking.length === 0) {
    return { node: { ...node, bound }, deduction: bound < node.bound ? { duals } : undefined };
  }
  const left = narrowed(context.model, node, [...plain, ...byPacking]);
  return {
    node: { ...node, ...left, bound: left ? bound : Number.NEGATIVE_INFINITY },
    deduction: { duals, fixed: byPacking },
  };
}

/** Where nothing is in anything's way, the plan of all that is left is the best by every objective. */
function exhausted(context: Context, node: TreeNode): Pick<NodeResult, 'node' | 'deduction' | 'plan'> {
  const { model, objective, objectives, floors, cutoff } = context;
  const { available } = node;
  const missed = floors.find((row) => plainBound(model, objectives[row.objective as number], available) < row.rhs);
  if (!missed && plainBound(model, objective, available) >= cutoff) return { node, plan: members(available) };
  const duals = plainDuals(model, missed ? objectives[missed.objective as number] : objective, available, missed);
  return { node: { ...node, bound: Number.NEGATIVE_INFINITY }, deduction: { duals } };
}

function outcomeOf(relaxation: Relaxation, request: NodeRequest): Omit<NodeResult, 'state' | 'progress'> {
  const { context, shares } = relaxation;
  const { model, objectives, question, cutoff } = context;
  const { progress, pseudocosts, hope = 1 } = request;
  if (!anyContested(relaxation)) return exhausted(context, request.node);

  const { last, lowest, isRipe, plan } = solveRelaxation(relaxation, request);
  const { node, deduction } = lowest
    ? tightened(relaxation, request.node, lowest, isRipe)
    : { ...request, deduction: undefined };
  const bounded = { node, deduction, plan };
  if (node.bound < cutoff || !(isRipe || node.depth === 0)) return bounded;
  const guide = relaxation.guide(last);
  const result = { ...bounded, guide };
  if (!isRipe || !pseudocosts) return result;

  const isNearlyWhole = relaxation.support.length < NEARLY_WHOLE * sumOf(shares, relaxation.support);
  const found = searchBriefly(context, { best: [], bound: node.bound, guide }, isNearlyWhole ? 1 : hope);
  if (answers(model, objectives, question, found)) return { ...result, plan: found };
  const left = { context, shares, support: relaxation.support, available: node.available };
  const option = crowdedPlace(left, pseudocosts) ?? anyContested(left);
  const branch = option && branchOn(model, node, option.vertices, { ...option.origin, estimate: progress.lowest });
  return { ...result, plan: found, branch };
}

export function explore(context: Context, request: NodeRequest): NodeResult {
  const { node, state, progress } = request;
  const relaxation = new Relaxation(context, node, state && unpacked(state));
  return { ...outcomeOf(relaxation, request), state: packed(relaxation.state), progress };
}
