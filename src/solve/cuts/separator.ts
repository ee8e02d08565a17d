/** Finds the rows that a fractional plan breaks, for both relaxations. */

import type { FractionalPlan } from '../bound/relaxation.js';
import { type Groups, groupRowOf } from '../model/groups.js';
import { cliqueRow, type Row } from '../model/row.js';
import { growClique } from './cliques.js';
import { type CliqueQuery, violatedCliques } from './violated-cliques.js';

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

/** Cliques and groups. `rowCount` is the relaxation's. */
export function separate(plan: FractionalPlan, query: CliqueQuery, rowCount: number): Violation[] {
  const { model, objective, work } = plan.context;
  const { values, groups } = objective;
  const cliques = violatedCliques(plan, query).map(({ vertices, load }) => ({
    row: cliqueRow(growClique(model, vertices, model.available, work)),
    excess: load - 1,
    stake: Math.max(1, Math.min(values[vertices[0]], values[vertices[1]])),
  }));
  return groups ? [...cliques, ...overcounted(plan, groups, MOST_NEW_GROUPS + rowCount)] : cliques;
}
