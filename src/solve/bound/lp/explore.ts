/** One node of branch and cut: solve its LP, cut while that pays, rule out vertices, then close or split it. */

import type { Context } from '../../context.js';
import { searchBriefly } from '../../heuristics/search.js';
import { worth } from '../../model/objective.js';
import type { NodeRequest, NodeResult } from '../../tree/node.js';
import { boundOf } from '../safe-bound.js';
import { type Appraisal, LinearRelaxation } from './relaxation.js';
import { type CuttingState, cuttingStateOf } from './state.js';
import { branch } from './strong-branching.js';

/** Cuts go on while the last few batches have closed this share of the gap. */
const CUTS = {
  root: { batches: 4, gain: 0.05, work: 1.5e8 },
  other: { batches: 1, gain: 0.15, work: 4e7 },
};

/** So few new cliques or columns, for each vertex of the fractional plan, are not worth a round of their own. */
const FEW = 0.03;
const WHOLE_FROM = 0.999;

function addCuts(relaxation: LinearRelaxation, { depth, beforeCuts }: CuttingState, cutoff: number): boolean {
  const { batches, gain, work } = depth === 0 ? CUTS.root : CUTS.other;
  const { value } = relaxation;
  const earlier = beforeCuts.at(-batches) ?? Number.POSITIVE_INFINITY;
  if (earlier - value <= gain * Math.max(1, value - cutoff)) return false;
  beforeCuts.push(value);
  return relaxation.cut(work) > 0 || (depth === 0 && beforeCuts.length < batches);
}

function explore(
  relaxation: LinearRelaxation,
  state: CuttingState,
  request: NodeRequest<CuttingState>,
): NodeResult<CuttingState> {
  const { context } = relaxation;
  const { scoring, work } = context;
  let { cutoff } = request;
  let best: { readonly appraisal: Appraisal; readonly bound: number } | undefined;
  let plan: readonly number[] = [];
  let ripe = false;
  do {
    const { isOptimal } = relaxation.solve();
    const appraisal = relaxation.appraise();
    const bound = boundOf(appraisal.prices, appraisal.packings);
    if (!best || bound <= best.bound) best = { appraisal, bound };
    if (bound < cutoff) break;
    const entered = relaxation.addColumns(appraisal.gaining);
    const overloaded = relaxation.addOverloaded();

    if (!isOptimal || entered + overloaded > FEW * relaxation.support.length) continue;
    const rounded = relaxation.rounded(relaxation.support, 0);
    if (worth(scoring, rounded) >= cutoff) [plan, cutoff] = [rounded, worth(scoring, rounded) + 1];
    if (best.bound < cutoff) break;
    const mayClose = entered > 0 && relaxation.value < cutoff;
    const isWholeButIllegal = overloaded > 0 && relaxation.support.every((v) => relaxation.shares[v] >= WHOLE_FROM);
    ripe = !addCuts(relaxation, state, cutoff) && !mayClose && !isWholeButIllegal;
  } while (!ripe && !work.isOver);

  const { appraisal } = best;
  const bound = Math.min(request.node.bound, best.bound);
  const guide = relaxation.guide(appraisal);
  const ruledOut = bound >= request.cutoff && relaxation.ruleOut(appraisal, request.cutoff);
  const node = { ...request.node, bound, available: relaxation.available };
  const prices = ruledOut || bound < request.node.bound ? appraisal.prices : undefined;
  const result = { node, prices, ruledOut, state, estimate: relaxation.value, guide, plan };
  if (bound < cutoff || !ripe) return result;
  const found = searchBriefly(context, { best: plan, enough: bound, guide }, request.hope);
  return {
    ...result,
    plan: found,
    split: worth(scoring, found) >= bound ? undefined : branch(relaxation, { ...request, node, cutoff }),
  };
}

export function exploreByCutting(context: Context, request: NodeRequest<CuttingState>): NodeResult<CuttingState> {
  const { node, state: given = cuttingStateOf([]) } = request;
  const state = given.depth === node.depth ? given : { ...given, depth: node.depth, beforeCuts: [] };
  const relaxation = new LinearRelaxation(context, node, state);
  try {
    return explore(relaxation, state, request);
  } finally {
    relaxation.dispose();
  }
}
