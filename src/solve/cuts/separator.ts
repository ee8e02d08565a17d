/** Finds the rows that a fractional plan breaks. */

import type { FractionalPlan } from '../bound/fractional-plan.js';
import { engine } from '../engine.js';
import { type Groups, groupRowOf } from '../model/groups.js';
import { sumOf } from '../model/model.js';
import { cliqueRow, type Row } from '../model/row.js';

const LEAST_EXCESS = 1e-6;
/** A relaxation may take so many groups at once, and as many more as it has rows. */
const MOST_NEW_GROUPS = 500;

export interface Violation {
  readonly row: Row;
  /** By how much the fractional plan passes it. */
  readonly excess: number;
  /** The value at stake: a group's people, or the lesser of a clique's two main vertices. */
  readonly stake: number;
}

/** Those that the fractional plan gains most by come first. */
function overcounted({ context, support, shares }: FractionalPlan, groups: Groups, most: number): Violation[] {
  const { people, bySite, stride } = groups;
  const excess = new Float64Array(people.length).fill(-1);
  const bySiteShare = new Float64Array(bySite.length);
  for (const vertex of support) bySiteShare[vertex % stride] += shares[vertex];
  bySite.forEach((own, site) => {
    const share = bySiteShare[site];
    for (let i = 0; share > 0 && i < own.length; i++) excess[own[i]] += share;
  });
  const passed: number[] = [];
  for (let group = 0; group < excess.length; group++) if (excess[group] > LEAST_EXCESS) passed.push(group);
  context.work.spent += 5 * excess.length + 300 * passed.length;
  return passed
    .sort((a, b) => excess[b] * people[b] - excess[a] * people[a])
    .slice(0, most)
    .map((group) => ({ row: groupRowOf(context.model, groups, group), excess: excess[group], stake: people[group] }));
}

/** For a cut. Its stake makes it as hard to break, by a given shift of the fractional plan, as two cliques. */
export function violationOf({ context, shares }: FractionalPlan, row: Row): Violation {
  const { vertices, coefficients, rhs } = row;
  let [load, mass, value] = [0, 0, 0];
  for (let i = 0; i < vertices.length; i++) {
    const weight = shares[vertices[i]] * coefficients[i];
    load += weight;
    mass += weight * coefficients[i];
    value += weight * coefficients[i] * context.objective.values[vertices[i]];
  }
  return { row, excess: load / rhs - 1, stake: (2 * Math.max(1, value / mass)) / mass };
}

/** For each vertex, the most by which a known clique of it is passed. Rows are soft, so some always are. */
function knownExcessOf({ shares }: FractionalPlan, rows: readonly Pick<Violation, 'row' | 'excess'>[]): Float64Array {
  const most = new Float64Array(shares.length);
  for (const { row, excess } of rows) {
    if (row.kind !== 'packing' || row.rhs !== 1 || excess <= 0) continue;
    const { vertices } = row;
    for (let i = 0; i < vertices.length; i++) if (excess > most[vertices[i]]) most[vertices[i]] = excess;
  }
  return most;
}

function overloaded({ context, support, shares }: FractionalPlan, knownExcess: Float64Array): Violation[] {
  const { model, objective, work } = context;
  const wasm = engine().openModel(model);
  const arrays = [
    wasm.putInts(support),
    wasm.putFloats(shares),
    wasm.putFloats(knownExcess),
    wasm.putInts(model.available),
  ] as const;
  const lists = wasm.list(wasm.run(work, ({ violatedCliques }) => violatedCliques(...arrays)));
  work.spent += model.size + 1000 * lists.length;
  return Array.from({ length: lists.length / 2 }, (_, i) => {
    const [first, second] = wasm.list(lists[2 * i]);
    const row = cliqueRow(wasm.list(lists[2 * i + 1]));
    const stake = Math.max(1, Math.min(objective.values[first], objective.values[second]));
    return { row, excess: sumOf(shares, row.vertices) - 1, stake };
  });
}

/** Cliques and groups, beyond the relaxation's own `rows`. */
export function separate(plan: FractionalPlan, rows: readonly Pick<Violation, 'row' | 'excess'>[]): Violation[] {
  const { groups } = plan.context.objective;
  const cliques = overloaded(plan, knownExcessOf(plan, rows));
  return groups ? [...cliques, ...overcounted(plan, groups, MOST_NEW_GROUPS + rows.length)] : cliques;
}
