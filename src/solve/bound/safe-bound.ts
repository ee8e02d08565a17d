/**
 * For any duals, what the rows allow at those, plus each channel's best packing by reduced value, is an upper bound. It is
 * summed in whole numbers, so rounding cannot make it false.
 */

import { groupRowOf } from '../model/groups.js';
import type { Model } from '../model/model.js';
import { bestBySite, type ObjectiveFunction } from '../model/objective.js';
import { AT_LEAST, AT_MOST, cliqueRow, type Row } from '../model/row.js';
import { Work } from '../work.js';

export interface Duals {
  /** So many of these make one unit of value. At zero the objective plays no part, and they can only show infeasibility. */
  readonly scale: number;
  readonly rows: readonly Row[];
  readonly amounts: readonly number[];
}

/** Half of the range in which sums are exact. Values have one half, and what covers and floors pay a vertex the other. */
const MOST = 2 ** 52;

/** The largest power of two, up to `finest`, that keeps every value under `2 ** bits`. */
export function scaleFor(values: Float64Array, finest: number, bits: number): number {
  let heaviest = 1;
  for (let vertex = 0; vertex < values.length; vertex++) heaviest = Math.max(heaviest, values[vertex]);
  return Math.min(finest, 2 ** Math.max(0, Math.floor(bits - Math.log2(heaviest))));
}

/** `wished` may be anything, since any duals give a true bound. The rows that pay come first. */
export function wholeDuals(all: readonly Row[], wished: ArrayLike<number>, scale: number): Duals {
  const rows: Row[] = [];
  const amounts: number[] = [];
  let leftToPay = MOST;
  for (const sense of [AT_LEAST, AT_MOST]) {
    all.forEach((row, i) => {
      if (row.sense !== sense) return;
      const largest = row.kind === 'floor' ? row.coefficients.reduce((a, b) => Math.max(a, b), 1) : 1;
      const most = sense === AT_LEAST ? Math.floor(leftToPay / largest) : (row.excessCost ?? MOST) * scale;
      const amount = Math.min(most, MOST, Math.round(wished[i] * scale));
      if (!(amount > 0)) return;
      if (sense === AT_LEAST) leftToPay -= amount * largest;
      rows.push(row);
      amounts.push(amount);
    });
  }
  return { scale, rows, amounts };
}

/** Each vertex's value less its duals. A figure is exact, or else below zero and not understated. */
export function reducedValues(values: Float64Array, { scale, rows, amounts }: Duals, work: Work): Float64Array {
  work.spent += 4 * values.length;
  const reduced = new Float64Array(values.length);
  for (let vertex = 0; vertex < values.length; vertex++) reduced[vertex] = values[vertex] * scale;
  for (let r = 0; r < rows.length; r++) {
    const { vertices, coefficients, sense } = rows[r];
    for (let i = 0, amount = sense * amounts[r]; i < vertices.length; i++) {
      const charge = amount * coefficients[i];
      if (charge < MOST / 2 && reduced[vertices[i]] > -MOST / 2) reduced[vertices[i]] -= charge;
      else reduced[vertices[i]] = Math.max(-MOST, reduced[vertices[i]] - Math.min(charge, Number.MAX_SAFE_INTEGER));
    }
    work.spent += 4 * vertices.length;
  }
  return reduced;
}

/** What the rows allow at their duals. */
export function allowance({ rows, amounts }: Duals): bigint {
  return rows.reduce((sum, { sense, rhs }, r) => sum + BigInt(sense * rhs) * BigInt(amounts[r]), 0n);
}

/** The bound in whole units, from the allowance and the packings together. */
export function boundOf(total: bigint, scale: number): number {
  return total < 0n ? Number.NEGATIVE_INFINITY : Number(total / BigInt(scale));
}

/** The bound that needs no search: every available site on its best channel, and each person once. */
export function plainBound(model: Model, { values, groups }: ObjectiveFunction, available: Int32Array): number {
  const bySite = bestBySite(model, values, available);
  const timesAgain = (sites: readonly number[]): number =>
    Math.max(0, sites.filter((site) => bySite[site] > 0).length - 1);
  const again = groups?.sites.reduce((sum, sites, group) => sum + timesAgain(sites) * groups.people[group], 0) ?? 0;
  return bySite.reduce((sum, value) => sum + value, -again);
}

/** The duals that prove {@link plainBound}. Given the objective's `floor` row, they prove instead that it cannot be met. */
export function plainDuals(model: Model, objective: ObjectiveFunction, available: Int32Array, floor?: Row): Duals {
  const { values, groups } = objective;
  const bySite = bestBySite(model, values, available);
  const reached = [...(groups?.sites.keys() ?? [])].filter((g) => groups?.sites[g].some((site) => bySite[site] > 0));
  const shared = groups ? reached.map((group) => groupRowOf(model, groups, group)) : [];
  const people = shared.map(({ excessCost }) => excessCost as number);
  const left = bestBySite(model, reducedValues(values, wholeDuals(shared, people, 1), new Work(0)), available);
  const own = Array.from(left, (_, site) => cliqueRow(model.verticesAt(site)));
  const { rows, amounts } = wholeDuals([...shared, ...own], [...people, ...left], 1);
  return floor ? { scale: 0, rows: [floor, ...rows], amounts: [1, ...amounts] } : { scale: 1, rows, amounts };
}
