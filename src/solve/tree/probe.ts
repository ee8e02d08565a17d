/** Bounds a supposition without search or branch, and makes the most of a refusal. */

import { Pricing } from '../bound/pricing.js';
import type { Duals } from '../bound/safe-bound.js';
import { type Context, contextOf } from '../context.js';
import type { Question } from '../model/question.js';
import { type Deduction, explore, type NodeRequest, type NodeResult } from './explore.js';

const PACKING_WORK = 5e7;

export interface ProbeResult extends NodeResult {
  /** Vertices that the trunk itself can do without. */
  readonly onTrunk?: { readonly deduction: Deduction; readonly dropped: readonly number[] };
}

function withoutCoversBeyond({ scale, rows, amounts }: Duals, isHeld: Float64Array): Duals {
  const kept = [...rows.keys()].filter((r) => rows[r].kind !== 'cover' || isHeld[rows[r].vertices[0]] > 0);
  return { scale, rows: kept.map((r) => rows[r]), amounts: kept.map((r) => amounts[r]) };
}

/** The duals that refuse one site make its whole neighbourhood dear, so on the trunk they often refuse many more. */
function fixOnTrunk(context: Context, refusal: Duals): ProbeResult['onTrunk'] {
  const duals = withoutCoversBeyond(refusal, context.isHeld);
  const pricing = new Pricing(context, context.question.available, duals);
  for (const channel of pricing.channels.keys()) pricing.prove(channel, PACKING_WORK);
  if (!pricing.isProven) return undefined;
  const { plain, byPacking } = pricing.fixing();
  return { deduction: { duals, fixed: byPacking }, dropped: [...plain, ...byPacking] };
}

export function probe(context: Context, request: NodeRequest & { readonly trunk: Question }): ProbeResult {
  const result = explore(context, request);
  const { node, deduction } = result;
  const isRefused = node.bound < context.cutoff && deduction !== undefined && deduction.duals.scale > 0;
  return isRefused ? { ...result, onTrunk: fixOnTrunk(contextOf(context, request.trunk), deduction.duals) } : result;
}
