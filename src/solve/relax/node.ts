/** One node of branch and price: tighten its bound, look for a plan near its fractional one, then close or split it. */

import type { Context } from '../context.js';
import { sumOf } from '../graph/model.js';
import { cliqueBound } from '../mip/clique-bound.js';
import type { Guide } from '../search/guide.js';
import { searchBriefly } from '../search/search.js';
import { WORK_PER_EFFORT } from '../work.js';
import { branch, type Origin, type SplitHistory } from './branching.js';
import { type Pricing, Relaxation, type RelaxationState, total } from './relaxation.js';

export interface TreeNode {
  readonly available: Int32Array;
  /** Proven: no plan within `available` weighs more. */
  readonly bound: number;
  readonly depth: number;
  readonly origin?: Origin;
  /** Rounds of pricing so far. */
  readonly rounds: number;
  /** The work that one channel's proof may take. It doubles when that is too little. */
  readonly proofLimit: number;
  /** Work to spend on plain rounds before a proof that ran out is tried again. */
  readonly proofDebt: number;
}

export interface NodeRequest {
  readonly node: TreeNode;
  readonly state: RelaxationState;
  /** Only a plan of at least this weight is of interest. */
  readonly cutoff: number;
  readonly history: SplitHistory;
}

export interface NodeResult {
  /** None when the node is closed; itself when it needs more work; or its two halves, the likelier first. */
  readonly nodes: readonly TreeNode[];
  readonly state: RelaxationState;
  /** The relaxation's value, as far as it got. Not proven. */
  readonly estimate: number;
  readonly guide: Guide;
  readonly plan: readonly number[];
}

export const NT = { rounds: 8, rootRounds: 150, eps: 0.03, grid: 256, ls: 4e7, proofEvery: 24, lp: 1 };

/** Where the proof of a channel ran out, its clique LP is the next best bound. */
async function boundHardChannels(context: Context, { channels }: Pricing, limit: number): Promise<void> {
  for (const [channel, priced] of channels.entries()) {
    if (priced.bound === priced.best || !NT.lp) continue;
    const { graph, weights } = priced.kernel;
    channels[channel] = { ...priced, bound: Math.min(priced.bound, await cliqueBound(context, graph, weights, limit)) };
  }
}

export async function exploreNode(context: Context, weights: Float64Array, request: NodeRequest): Promise<NodeResult> {
  const { model, random, work } = context;
  const { node, state, cutoff } = request;
  const relaxation = new Relaxation(model, weights, node.available, state, random, work);
  const mostRounds = node.depth === 0 ? NT.rootRounds : NT.rounds;
  let { bound, rounds, proofLimit, proofDebt } = node;
  let overload = relaxation.balance();
  let calmRounds = 0;
  let ripe = false;
  let pricing: Pricing;
  do {
    const spentBefore = work.spent;
    pricing = relaxation.price();
    const estimate = total(pricing, 'best');
    const typical = Math.max(1, relaxation.value / Math.max(1, relaxation.vertexCount));
    const tolerance = NT.eps * Math.min(typical, Math.max(1, 3 * Math.abs(estimate - cutoff)));
    const calm = estimate - pricing.before < tolerance && Math.abs(estimate - relaxation.value) < 2 * tolerance;
    calmRounds = calm && overload < 0.3 ? calmRounds + 1 : 0;
    const settled = calmRounds >= 2 || rounds >= mostRounds;
    const proofDue = settled || estimate < cutoff || (node.depth === 0 && rounds % NT.proofEvery === 0);
    proofDebt = Math.max(0, proofDebt - (work.spent - spentBefore));
    let stuck = proofDebt > 0;
    if (proofDue && !stuck) {
      stuck = !relaxation.certify(pricing, bound, proofLimit);
      if (stuck && rounds > 0) {
        if (Math.min(bound, total(pricing, 'bound')) > 1.03 * estimate) await boundHardChannels(context, pricing, Math.max(proofLimit, WORK_PER_EFFORT));
        proofDebt = (work.spent - spentBefore) / 8;
        proofLimit *= 4;
      }
    }
    bound = Math.min(bound, Math.floor(total(pricing, 'bound')));
    if (bound < cutoff) return { nodes: [], state, estimate, guide: relaxation.guide(pricing), plan: [] };
    // A proof may turn up packings that the search missed. The prices have then not settled after all.
    const surprised = total(pricing, 'best') - estimate > tolerance && rounds < 2 * mostRounds;
    if (surprised) calmRounds = 0;
    ripe = settled && !surprised && !stuck;
    rounds++;
    overload = relaxation.balance();
  } while (!ripe && !work.isOver);

  const guide = relaxation.guide(pricing);
  const estimate = total(pricing, 'best');
  const same = { ...node, bound, rounds, proofLimit, proofDebt };
  if (!ripe) return { nodes: [same], state, estimate, guide, plan: [] };
  const plan = searchBriefly(context, weights, { best: [], enough: bound, guide });
  if (sumOf(weights, plan) >= bound) return { nodes: [], state, estimate, guide, plan };
  const halves = branch(relaxation, request.history, estimate)?.map((half) => ({ ...same, ...half, depth: node.depth + 1, rounds: 0 }));
  return { nodes: halves ?? [same], state, estimate, guide, plan };
}
