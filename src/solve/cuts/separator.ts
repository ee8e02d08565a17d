/** Finds the rows that a fractional plan breaks. */

import type { FractionalPlan } from '../bound/fractional-plan.js';
import { type Groups, groupRowOf } from '../model/groups.js';
import { cliqueRow, type Row } from '../model/row.js';
import { growClique } from './cliques.js';
import { violatedCliques } from './violated-cliques.js';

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
  for (const vertex of support) for (const group of bySite[vertex % stride]) excess[group] += shares[vertex];
  return [...excess.keys()]
    .filter((group) => excess[group] > LEAST_EXCESS)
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

/** Cliques and groups. `rowCount` is the relaxation's. */
export function separate(plan: FractionalPlan, toBeat: (vertex: number) => number, rowCount: number): Violation[] {
  const { model, objective, work } = plan.context;
  const { values, groups } = objective;
  const cliques = violatedCliques(plan, toBeat).map(({ vertices, load }) => ({
    row: cliqueRow(growClique(model, vertices, model.available, work)),
    excess: load - 1,
    stake: Math.max(1, Math.min(values[vertices[0]], values[vertices[1]])),
  }));
  return [...cliques, ...(groups ? overcounted(plan, groups, MOST_NEW_GROUPS + rowCount) : [])];
}
