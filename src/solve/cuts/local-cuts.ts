/** Rows that a fractional plan breaks within a small region, by `assembly/cuts/local-cuts.ts`. */

import type { FractionalPlan } from '../bound/fractional-plan.js';
import { engine } from '../engine.js';
import { isLocal, packingRow, type Row } from '../model/row.js';

export interface CutQuery {
  /** The relaxation's, with their duals. Regions are grown round the dearest first, until the work is spent. */
  readonly rows: readonly Row[];
  readonly duals: ArrayLike<number>;
  readonly workLimit: number;
  /** In vertices, up to 64. */
  readonly largestRegion: number;
}

const LEAST_SHARE = 0.01;

/** The divided vertices of each row that binds, in a random order that leans to the dearest rows. */
function seedsOf({ context: { random }, shares }: FractionalPlan, { rows, duals }: CutQuery): number[][] {
  const drawn = rows.flatMap((row, r) => {
    if (!(duals[r] > 0) || isLocal(row)) return [];
    const divided = row.vertices.filter((vertex) => shares[vertex] > LEAST_SHARE && shares[vertex] < 1 - LEAST_SHARE);
    if (divided.length === 0) return [];
    return [{ divided, turn: random.next() * Math.sqrt(duals[r] * row.rhs) }];
  });
  return drawn.sort((a, b) => b.turn - a.turn).map(({ divided }) => divided);
}

export function localCuts(plan: FractionalPlan, query: CutQuery): Row[] {
  const { model, random, work } = plan.context;
  const vertices = model.inSweepOrder(plan.support.filter((vertex) => plan.shares[vertex] > LEAST_SHARE));
  const places = new Map(vertices.map((vertex, place) => [vertex, place]));
  const wasm = engine().openModel(model).seed(random);
  const arrays = [
    wasm.putInts(vertices),
    wasm.putFloats(plan.shares),
    wasm.putLists(seedsOf(plan, query).map((seed) => seed.map((vertex) => places.get(vertex) as number))),
    wasm.putInts(plan.available),
  ] as const;
  const lists = wasm.list(
    wasm.run(work, ({ localCuts }) => localCuts(...arrays, query.largestRegion, query.workLimit)),
  );
  work.spent += 300 * vertices.length + 3000 * lists.length;
  return Array.from({ length: lists.length / 2 }, (_, i) => {
    const coefficients = wasm.list(lists[2 * i + 1]);
    const terms = new Map(wasm.list(lists[2 * i]).map((vertex, k) => [vertex, coefficients[k]]));
    return packingRow(terms, coefficients[terms.size]);
  });
}
