/** What a frontier's points say of every guarantee K, listed or not. */

import { boundOf, type PlannedEntry } from './entries.js';

/** A point, and the run of K for which its plan is the one to open. */
export interface Stair {
  readonly entry: PlannedEntry;
  readonly k: number;
  readonly fromK: number;
  readonly toK: number;
  /** The least that is proven: a bound holds for every larger guarantee too. */
  readonly bound: number;
  /** From `fromK` to this K, fewer are guaranteed than at the point, and a plan as good as `bound` may exist. */
  readonly doubt?: { readonly toK: number; readonly bound: number };
}

/**
 * A plan keeps every smaller guarantee, and every larger one until rank order admits one more. So a K between two
 * points belongs to the earlier while it guarantees the same candidates, and to the later from then on.
 */
export function stairsOf(points: readonly PlannedEntry[]): Stair[] {
  const last = points.at(-1);
  if (!last?.point) return [];
  const places = new Map(last.candidates.map(({ id }, place) => [id, place + 1]));
  /** The least K that guarantees one candidate, two, and so on. */
  const leastKs = (last.plan.guaranteedIds ?? []).map((id) => places.get(id) as number);
  const kOf = ({ point, candidates }: PlannedEntry): number => Math.min(point?.k ?? 0, candidates.length);
  const stairs: Stair[] = [];
  for (const [i, entry] of points.entries()) {
    const [k, guaranteed] = [kOf(entry), entry.point?.guaranteed ?? 0];
    const before = stairs.at(-1);
    const nextK = entry === last ? k : Math.min(leastKs[guaranteed] ?? Infinity, kOf(points[i + 1]));
    const fromK = Math.min(k, before ? before.toK + 1 : 0);
    const earlierBound = before?.bound ?? Infinity;
    const doubt = { toK: (leastKs[guaranteed - 1] ?? 0) - 1, bound: earlierBound };
    stairs.push({
      entry,
      k,
      fromK,
      toK: Math.max(k, nextK - 1),
      bound: Math.min(earlierBound, boundOf(entry.plan) ?? Infinity),
      doubt: doubt.toK >= fromK && earlierBound > entry.plan.value ? doubt : undefined,
    });
  }
  return stairs;
}
