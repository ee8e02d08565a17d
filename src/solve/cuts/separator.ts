import type { Groups } from '../model/groups.js';
import type { Model } from '../model/model.js';
import { atMostOne, type Limit } from '../model/row.js';

const LEAST_EXCESS = 1e-6;

/** Each site of a plan counts the group's people, so every one after the first must give them back. */
export function groupLimit(model: Model, { sites, people }: Groups, group: number): Limit {
  const vertices = sites[group].flatMap((site) => model.verticesAt(site));
  return atMostOne(vertices, people[group]);
}

/** The groups that a fractional plan counts more than once, those that it gains most by first. */
export function overcountedGroups(groups: Groups, support: readonly number[], shares: Float64Array): number[] {
  const loads = new Float64Array(groups.people.length);
  for (const vertex of support)
    for (const group of groups.bySite[vertex % groups.stride]) loads[group] += shares[vertex];
  const gain = (group: number): number => (loads[group] - 1) * groups.people[group];
  return [...loads.keys()].filter((group) => loads[group] > 1 + LEAST_EXCESS).sort((a, b) => gain(b) - gain(a));
}
