/** The people that several sites reach, who must be counted once. Sites here are the model's. */

import type { Coverage } from '../goal.js';
import { NONE, type Problem } from '../problem.js';
import type { Model } from './model.js';
import { groupRow, type Row } from './row.js';

const MOST_ROWS_KEPT = 10_000;

export interface Groups {
  readonly stride: number;
  readonly people: readonly number[];
  /** For each group, the two or more sites that reach it. */
  readonly sites: readonly (readonly number[])[];
  readonly bySite: readonly (readonly number[])[];
  /** Those that have been asked for. */
  readonly rows: Map<number, Row>;
}

export interface People {
  readonly groups: Groups;
  /** For each site of the problem, all whom it reaches and no pin does. */
  readonly reached: Float64Array;
  readonly pinned: number;
}

/** Groups that differ only by sites which can have no channel become one. */
export function peopleOf(model: Model, { pins, siteCount }: Problem, coverage: Coverage): People {
  const merged = new Map<string, { sites: number[]; people: number }>();
  const reached = new Float64Array(siteCount);
  let pinned = 0;
  coverage.people.forEach((people, g) => {
    const all = [...coverage.sites.subarray(coverage.starts[g], coverage.starts[g + 1])];
    if (all.some((site) => pins[site] !== NONE)) {
      pinned += people;
      return;
    }
    for (const site of all) reached[site] += people;
    const sites = all.flatMap((site) => model.places.get(site) ?? []).sort((a, b) => a - b);
    const key = sites.join();
    if (sites.length > 1 && people > 0) merged.set(key, { sites, people: people + (merged.get(key)?.people ?? 0) });
  });
  const shared = [...merged.values()];
  const bySite = Array.from(model.data.sites, (): number[] => []);
  shared.forEach(({ sites }, g) => {
    for (const site of sites) bySite[site].push(g);
  });
  const groups = {
    stride: model.stride,
    people: shared.map((g) => g.people),
    sites: shared.map((g) => g.sites),
    bySite,
    rows: new Map(),
  };
  return { groups, reached, pinned };
}

/** By how much the sum of what each of a plan's sites reaches overstates the people that it serves. */
export function countedAgain({ stride, people, bySite }: Groups, plan: readonly number[]): number {
  const served = new Set<number>();
  let again = 0;
  for (const vertex of plan) {
    for (const group of bySite[vertex % stride]) {
      if (served.has(group)) again += people[group];
      else served.add(group);
    }
  }
  return again;
}

/** Each site of a plan counts the group's people, so every one after the first must give them back. */
export function groupRowOf(model: Model, { sites, people, rows }: Groups, group: number): Row {
  const known = rows.get(group);
  if (known) return known;
  const vertices = sites[group].flatMap((site) => model.verticesAt(site));
  const row = groupRow(vertices, people[group]);
  if (rows.size === MOST_ROWS_KEPT) rows.clear();
  rows.set(group, row);
  return row;
}
