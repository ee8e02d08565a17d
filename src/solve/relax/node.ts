/** One node of branch and price: tighten its bound, look for a plan near its fractional one, then close or split it. */

import type { Context } from '../context.js';
import { sumOf } from '../graph/model.js';
import { cliqueBound } from '../mip/clique-bound.js';
import type { Guide } from '../search/guide.js';
import { searchBriefly } from '../search/search.js';
import { WORK_PER_EFFORT } from '../work.js';
import { branch } from './branching.js';
import { type Pricing, Relaxation, type RelaxationState, total } from './relaxation.js';
import type { Origin, SplitHistory } from './split-history.js';

export interface TreeNode {
  readonly available: Int32Array;
  /** Proven: no plan within `available` weighs more. */
  bound: number;
  readonly depth: number;
  readonly origin?: Origin;
  /** Rounds of pricing so far, and how many of the last ones changed nothing much. */
  rounds: number;
  calmRounds: number;
  /** The work that one channel's proof may take. It grows when that is too little. */
  proofLimit: number;
  /** Work to spend on plain rounds before a proof that ran out is tried again. */
  proofDebt: number;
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

const MOST_ROUNDS = { root: 150, other: 8 };
const ROOT_PROOF_EVERY = 24;
/** Changes under this share of one vertex's weight are calm. */
const CALM = 0.03;
/** The clique LP is seldom nearer to the estimate than this, so a bound that is already has no use for it. */
const LP_USEFUL_FROM = 1.03;

export function rootNode(available: Int32Array, bound: number): TreeNode {
  return { available, bound, depth: 0, rounds: 0, calmRounds: 0, proofLimit: WORK_PER_EFFORT / 4, proofDebt: 0 };
}

/** Proves each channel's best packing. Where that runs out of work, its clique LP is the next best bound. */
async function prove(context: Context, relaxation: Relaxation, pricing: Pricing, node: TreeNode): Promise<void> {
  const spentBefore = context.work.spent;
  const fairShare = context.workLeft / 4;
  if (relaxation.certify(pricing, node.bound, Math.min(node.proofLimit, fairShare)) || node.rounds === 0) return;
  if (Math.min(node.bound, total(pricing, 'bound')) > LP_USEFUL_FROM * total(pricing, 'best')) {
    for (const [channel, priced] of pricing.channels.entries()) {
      if (priced.bound === priced.best) continue;
      const { graph, weights } = priced.kernel;
      const bound = await cliqueBound(
        context,
        graph,
        weights,
        Math.min(Math.max(node.proofLimit, WORK_PER_EFFORT), fairShare),
      );
      pricing.channels[channel] = { ...priced, bound: Math.min(priced.bound, bound) };
    }
  }
  node.proofDebt = (context.work.spent - spentBefore) / 8;
  node.proofLimit *= 4;
}

/** Prices once, and proves a bound when that is worth its cost. `ripe` says that more rounds would change little. */
async function priceOnce(
  context: Context,
  relaxation: Relaxation,
  node: TreeNode,
  cutoff: number,
): Promise<{ pricing: Pricing; ripe: boolean }> {
  const spentBefore = context.work.spent;
  const overload = relaxation.balance();
  const pricing = relaxation.price();
  node.proofDebt = Math.max(0, node.proofDebt - (context.work.spent - spentBefore));

  const estimate = total(pricing, 'best');
  const { value, vertexCount } = relaxation;
  const tolerance = CALM * Math.max(1, Math.min(value / (vertexCount || 1), 3 * Math.abs(estimate - cutoff)));
  const calm = overload < 0.3 && estimate - pricing.before < tolerance && Math.abs(estimate - value) < 2 * tolerance;
  node.calmRounds = calm ? node.calmRounds + 1 : 0;
  const mostRounds = node.depth === 0 ? MOST_ROUNDS.root : MOST_ROUNDS.other;
  // A fractional plan under the cutoff suggests that a little longer will close the node.
  const settled = node.calmRounds >= 2 || node.rounds >= (value < cutoff ? 2 : 1) * mostRounds;
  const proofDue = settled || estimate < cutoff || (node.depth === 0 && node.rounds % ROOT_PROOF_EVERY === 0);
  if (proofDue && node.proofDebt === 0) await prove(context, relaxation, pricing, node);
  node.bound = Math.min(node.bound, Math.floor(total(pricing, 'bound')));

  // A proof may turn up packings that the search missed. The prices have then not settled after all.
  const surprised = total(pricing, 'best') - estimate > tolerance && node.rounds < 3 * mostRounds;
  if (surprised) node.calmRounds = 0;
  node.rounds++;
  return { pricing, ripe: settled && !surprised && node.proofDebt === 0 };
}

export async function exploreNode(context: Context, weights: Float64Array, request: NodeRequest): Promise<NodeResult> {
  const { model, random, work } = context;
  const { state, cutoff, history } = request;
  const node = { ...request.node };
  const relaxation = new Relaxation(model, weights, node.available, state, random, work);
  let round = await priceOnce(context, relaxation, node, cutoff);
  while (node.bound >= cutoff && !round.ripe && !work.isOver)
    round = await priceOnce(context, relaxation, node, cutoff);

  const estimate = total(round.pricing, 'best');
  // The newest columns have no share until the master has seen them.
  if (node.bound >= cutoff && (round.ripe || node.depth === 0)) relaxation.balance();
  const result = { state, estimate, guide: relaxation.guide(round.pricing), plan: [] };
  if (node.bound < cutoff) return { ...result, nodes: [] };
  if (!round.ripe) return { ...result, nodes: [node] };
  const plan = searchBriefly(context, weights, { best: [], enough: node.bound, guide: result.guide });
  const child = { ...node, depth: node.depth + 1, rounds: 0, calmRounds: 0 };
  const halves = branch(relaxation, history, estimate)?.map((half) => ({ ...child, ...half }));
  return { ...result, plan, nodes: sumOf(weights, plan) >= node.bound ? [] : (halves ?? [node]) };
}
