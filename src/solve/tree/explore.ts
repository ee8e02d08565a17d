/** One node of branch and price: tighten its bound, look for a plan near its fractional one, then close or split it. */

import type { Pricing } from '../bound/column-generation/pricing.js';
import { Relaxation } from '../bound/column-generation/relaxation.js';
import { emptyRelaxation, freshProgress, type PricingState, pricingStateOf } from '../bound/column-generation/state.js';
import type { Prices } from '../bound/safe-bound.js';
import type { Context } from '../context.js';
import { searchBriefly } from '../heuristics/search.js';
import { worth } from '../model/objective.js';
import { crowdedSplits } from './branching.js';
import { type NodeRequest, type NodeResult, splitOn } from './node.js';

const MOST_ROUNDS = { root: 150, afterCuts: 6, other: 12, closing: 100 };
/** The bound settles sooner, but the search finds far more from a fractional plan that has had this many. */
const LEAST_ROOT_ROUNDS = 60;
const ROOT_PROOF_EVERY = 24;
/** Changes under this share of one vertex's value are calm. */
const CALM = 0.03;
/** A fractional plan is searched without fail when it has fewer vertices than this for each allotment. */
const NEARLY_WHOLE = 2;
/** Dives find the plans of most weight, so a node is searched less often than for a count. */
const WEIGHTED_SEARCH = 0.2;
/** As a share of one vertex's value. */
const ALL_BUT_CLOSED = 0.001;
/** At the root, cuts go on while the last few batches have closed this share of the gap. */
const CUTS = { batches: 3, gain: 0.04, work: 2e8 };

class Spell {
  readonly relaxation: Relaxation;
  readonly state: PricingState;
  bound: number;
  prices?: Prices;
  /** More rounds would change little. */
  ripe = false;
  private readonly isRoot: boolean;
  private readonly cutoff: number;

  constructor(
    private readonly context: Context,
    { node, state = pricingStateOf(emptyRelaxation(context.model.channelCount)), cutoff }: NodeRequest<PricingState>,
  ) {
    this.state = state.depth === node.depth ? state : { ...state, depth: node.depth, progress: freshProgress() };
    this.relaxation = new Relaxation(context, node, state.relaxation);
    this.bound = node.bound;
    this.isRoot = node.depth === 0;
    this.cutoff = cutoff;
  }

  private prove(pricing: Pricing): void {
    const { state, context } = this;
    const spentBefore = context.work.spent;
    const limit = Math.min(state.proofLimit, context.workLeft / 4);
    if (pricing.certify(this.bound, limit) || state.progress.rounds === 0) return;
    state.proofDebt = (context.work.spent - spentBefore) / 2;
    state.proofLimit *= 4;
  }

  private areCutsWorthIt(): boolean {
    const { lowest, beforeCuts } = this.state.progress;
    const earlier = beforeCuts.at(-CUTS.batches) ?? Number.POSITIVE_INFINITY;
    return this.isRoot && earlier - this.relaxation.value > CUTS.gain * (lowest - this.cutoff);
  }

  private cut(): boolean {
    const { progress } = this.state;
    if (this.bound < this.cutoff || !this.areCutsWorthIt()) return false;
    progress.beforeCuts.push(this.relaxation.value);
    progress.sinceCuts = progress.calmRounds = 0;
    return this.relaxation.cut(CUTS.work) > 0;
  }

  private get mostRounds(): number {
    if (this.state.progress.beforeCuts.length > 0) return MOST_ROUNDS.afterCuts;
    return this.isRoot ? MOST_ROUNDS.root : MOST_ROUNDS.other;
  }

  /** `typical` is the value of one vertex of the fractional plan. */
  private isSettled(estimate: number, typical: number): boolean {
    const { rounds, sinceCuts, calmRounds, lowest } = this.state.progress;
    // Where the best plan itself is in the node, only the prices' last digits keep it open, and no split would help.
    const isAllButClosed = Math.min(estimate, lowest) - this.cutoff < ALL_BUT_CLOSED * typical;
    if (isAllButClosed && !this.context.scoring.uniform) return sinceCuts >= MOST_ROUNDS.closing;
    if (calmRounds >= 2 && (!this.isRoot || rounds >= LEAST_ROOT_ROUNDS)) return true;
    // A fractional plan under the cutoff suggests that a little longer will close the node.
    return sinceCuts >= (this.relaxation.value < this.cutoff ? 2 : 1) * this.mostRounds;
  }

  /** Prices once, and proves a bound when that is worth its cost. */
  round(): Pricing {
    const { relaxation, state, cutoff, isRoot } = this;
    const { progress } = state;
    const { work } = this.context;
    const spentBefore = work.spent;
    const overload = relaxation.balance();
    const pricing = relaxation.price();
    state.proofDebt = Math.max(0, state.proofDebt - (work.spent - spentBefore));

    const { estimate } = pricing;
    const { value, vertexCount } = relaxation;
    const typical = value / (vertexCount || 1);
    const tolerance = CALM * Math.max(1, Math.min(typical, 3 * Math.abs(estimate - cutoff)));
    const calm = overload < 0.3 && estimate - pricing.before < tolerance && Math.abs(estimate - value) < 2 * tolerance;
    progress.calmRounds = calm ? progress.calmRounds + 1 : 0;
    const settled = this.isSettled(estimate, typical);
    const proofDue = settled || estimate < cutoff || (isRoot && progress.rounds % ROOT_PROOF_EVERY === 0);
    if (proofDue && state.proofDebt === 0) this.prove(pricing);
    const { bound } = pricing;
    if (bound < this.bound) [this.bound, this.prices] = [bound, pricing.prices];
    progress.lowest = Math.min(progress.lowest, pricing.estimate);

    // A proof may turn up packings that the search missed. The prices have then not settled after all.
    const surprised = pricing.estimate - estimate > tolerance && progress.sinceCuts < 3 * this.mostRounds;
    if (surprised) progress.calmRounds = 0;
    progress.rounds++;
    progress.sinceCuts++;
    this.ripe = settled && !surprised && state.proofDebt === 0 && !this.cut();
    return pricing;
  }
}

export function exploreByPricing(context: Context, request: NodeRequest<PricingState>): NodeResult<PricingState> {
  const { cutoff } = request;
  const spell = new Spell(context, request);
  let pricing = spell.round();
  while (spell.bound >= cutoff && !spell.ripe && !context.work.isOver) pricing = spell.round();

  const { relaxation, state, bound, prices, ripe } = spell;
  const node = { ...request.node, bound };
  const estimate = state.progress.lowest;
  // The newest columns have no share until the master has seen them.
  if (bound >= cutoff && (ripe || node.depth === 0)) relaxation.mix();
  const result = { node, prices, state, estimate, guide: relaxation.guide(pricing), plan: [] };
  if (bound < cutoff || !ripe) return result;
  const hope =
    relaxation.support.length < NEARLY_WHOLE * relaxation.vertexCount
      ? 1
      : (request.hope ?? 1) * (context.scoring.uniform ? 1 : WEIGHTED_SEARCH);
  const plan = searchBriefly(context, { best: [], enough: bound, guide: result.guide }, hope);
  const [best] = worth(context.scoring, plan) < bound ? crowdedSplits(relaxation, request.history, 1) : [];
  return { ...result, plan, split: best && splitOn(context.model, node, best.vertices, { ...best.origin, estimate }) };
}
