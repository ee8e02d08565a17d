import type { Context } from '../context.js';
import { clearBit, hasBit, members, setBit } from '../model/bits.js';
import type { Groups } from '../model/groups.js';
import { sumOf } from '../model/model.js';
import type { ObjectiveFunction } from '../model/objective.js';

/** For each group, how many of a plan's sites reach it. */
class Served {
  private readonly counts: Int32Array;

  constructor(private readonly groups: Groups) {
    this.counts = new Int32Array(groups.people.length);
  }

  /** A vertex comes or goes. Returns those of its people whom other sites serve. */
  shift(vertex: number, step: 1 | -1): number {
    const { counts } = this;
    const { bySite, people, stride } = this.groups;
    let shared = 0;
    for (const group of bySite[vertex % stride]) {
      if (counts[group] > (step > 0 ? 0 : 1)) shared += people[group];
      counts[group] += step;
    }
    return shared;
  }

  /** By how much plain sums overstate the gain of a swap. */
  overstated(vertex: number, evicted: readonly number[]): number {
    const spared = evicted.reduce((sum, other) => sum + this.shift(other, -1), 0);
    const shared = this.shift(vertex, 1);
    this.shift(vertex, -1);
    for (const other of evicted) this.shift(other, 1);
    return shared - spared;
  }
}

/**
 * Takes any vertex that is worth more than those in its way, until there is none: first for the held sites, then by each
 * objective in turn, and last by rank. So the result is maximal, and no site in it could simply be replaced by a
 * better-ranked one. Where two of `start` clash, the later stays.
 */
export function climb({ model, objectives, question, isHeld, work }: Context, start: readonly number[]): number[] {
  const { available } = question;
  const chosen = new Int32Array(available.length);
  const groups = objectives.find((objective) => objective.groups)?.groups;
  const served = groups && new Served(groups);
  // A question that is only of fitting has no objective.
  const values = objectives[0]?.values ?? isHeld;
  /** By vertex, those values of the chosen that are in its way. Most vertices are ruled out by this alone. */
  const inTheWay = new Float64Array(model.size);
  const shift = (vertex: number, step: 1 | -1): void => {
    if (served) {
      served.shift(vertex, step);
      return;
    }
    const change = step * values[vertex];
    model.eachNeighbour(vertex, available, (other) => {
      inTheWay[other] += change;
    });
  };
  const take = (vertex: number, evicted: readonly number[]): void => {
    for (const other of evicted) {
      clearBit(chosen, other);
      shift(other, -1);
    }
    setBit(chosen, vertex);
    shift(vertex, 1);
  };
  const criteria: Pick<ObjectiveFunction, 'values' | 'groups'>[] = [{ values: isHeld }, ...objectives];
  const isGain = (vertex: number, evicted: readonly number[]): boolean => {
    for (const criterion of criteria) {
      const plain = criterion.values[vertex] - sumOf(criterion.values, evicted);
      const gain = criterion.groups && served ? plain - served.overstated(vertex, evicted) : plain;
      if (gain !== 0) return gain > 0;
    }
    return evicted.every((other) => model.siteOf(vertex) < model.siteOf(other));
  };

  for (const vertex of model.within(start, available)) {
    if (!hasBit(chosen, vertex)) take(vertex, model.neighbours(vertex, chosen));
  }
  const bestRankFirst = model.inRankOrder.flatMap((site) => model.verticesAt(site, available));
  for (let again = true; again; ) {
    again = false;
    for (const vertex of bestRankFirst) {
      if (hasBit(chosen, vertex) || (inTheWay[vertex] > values[vertex] && !isHeld[vertex])) continue;
      const evicted = model.neighbours(vertex, chosen);
      if (!isGain(vertex, evicted)) continue;
      take(vertex, evicted);
      again = true;
    }
    work.spent += (served ? 1500 : 200 + model.stride / 8) * bestRankFirst.length;
  }
  return members(chosen);
}
