/** A walk for people counted once, where what a vertex gains changes with each site that comes or goes. */

import type { ListGraph } from '../model/list-graph.js';
import type { Work } from '../work.js';
import type { Walk } from './anneal.js';

/** The groups as a core sees them. Its sites are numbered from zero. */
export interface CoreGroups {
  readonly siteOf: Int32Array;
  /** By site: the people that no other site of the core reaches, and any bonus. */
  readonly alone: Float64Array;
  readonly groupsOf: readonly (readonly number[])[];
  readonly sitesOf: readonly (readonly number[])[];
  readonly people: readonly number[];
}

export class CoverWalk implements Walk {
  readonly gains: Float64Array;
  readonly chosen: Uint8Array;
  value = 0;
  held = 0;
  private readonly blockerCounts: Int32Array;
  private readonly freed: number[] = [];
  /** For each edge from a chosen vertex, what it has taken off the other end's gain. */
  private readonly charges: Float64Array;
  private readonly verticesAt: number[][];
  /** By site: its chosen vertex or -1, and whether the counts below have it as allotted. */
  private readonly vertexAt: Int32Array;
  private readonly counted: Uint8Array;
  /** By group: how many allotted sites reach it, and the XOR of their numbers. */
  private readonly coverCounts: Int32Array;
  private readonly coverers: Int32Array;
  /** At `[a * sites + b]`, the people whom `b` reaches among those that only `a` serves. */
  private readonly kept: Float64Array;
  private readonly touched = new Set<number>();

  constructor(
    private readonly graph: ListGraph,
    private readonly groups: CoreGroups,
    private readonly isRequired: Float64Array,
    private readonly work: Work,
  ) {
    const { siteOf, alone, groupsOf, people } = groups;
    const reached = alone.map((own, site) => groupsOf[site].reduce((sum, group) => sum + people[group], own));
    this.gains = Float64Array.from(siteOf, (site) => reached[site]);
    this.chosen = new Uint8Array(graph.size);
    this.blockerCounts = new Int32Array(graph.size);
    this.charges = new Float64Array(graph.targets.length);
    this.verticesAt = groupsOf.map(() => []);
    for (const [v, site] of siteOf.entries()) this.verticesAt[site].push(v);
    this.vertexAt = new Int32Array(alone.length).fill(-1);
    this.counted = new Uint8Array(alone.length);
    this.coverCounts = new Int32Array(people.length);
    this.coverers = new Int32Array(people.length);
    this.kept = new Float64Array(alone.length ** 2);
    work.spent += alone.length ** 2;
  }

  /** People who were served by nobody are now served by `site` alone, or the other way for a negative number. */
  private serve(site: number, reachedBy: readonly number[], people: number): void {
    this.value += people;
    for (const other of reachedBy) for (const v of this.verticesAt[other]) this.gains[v] -= people;
    this.dependOn(site, reachedBy, people);
  }

  private dependOn(site: number, reachedBy: readonly number[], people: number): void {
    const row = site * this.counted.length;
    for (const other of reachedBy) this.kept[row + other] += people;
    this.touched.add(site);
    this.work.spent += 30 + 10 * reachedBy.length;
  }

  private count(site: number, step: 1 | -1): void {
    const { alone, groupsOf, sitesOf, people } = this.groups;
    const { coverCounts, coverers } = this;
    this.counted[site] += step;
    this.serve(site, [site], step * alone[site]);
    for (const group of groupsOf[site]) {
      const others = step > 0 ? coverCounts[group] : coverCounts[group] - 1;
      const rest = step > 0 ? coverers[group] : coverers[group] ^ site;
      if (others === 0) this.serve(site, sitesOf[group], step * people[group]);
      else if (others === 1) this.dependOn(rest, sitesOf[group], -step * people[group]);
      coverCounts[group] += step;
      coverers[group] ^= site;
    }
  }

  /** Evicting a site loses those whom only it serves, unless the newcomer reaches them too. */
  private charge(v: number): void {
    const { starts, targets } = this.graph;
    const { gains, charges, kept } = this;
    const { siteOf } = this.groups;
    const row = siteOf[v] * this.counted.length;
    const own = kept[row + siteOf[v]];
    for (let i = starts[v], end = starts[v + 1]; i < end; i++) {
      const charge = own - kept[row + siteOf[targets[i]]];
      gains[targets[i]] -= charge - charges[i];
      charges[i] = charge;
    }
    this.work.spent += 60 + 5 * (starts[v + 1] - starts[v]);
  }

  private evict(v: number): void {
    const { starts, targets } = this.graph;
    const { gains, charges, blockerCounts } = this;
    const site = this.groups.siteOf[v];
    this.chosen[v] = 0;
    this.held -= this.isRequired[v];
    this.vertexAt[site] = -1;
    this.touched.add(site);
    for (let i = starts[v], end = starts[v + 1]; i < end; i++) {
      gains[targets[i]] += charges[i];
      charges[i] = 0;
      if (--blockerCounts[targets[i]] === 0) this.freed.push(targets[i]);
    }
  }

  private take(v: number): void {
    const { starts, targets } = this.graph;
    const { chosen, blockerCounts } = this;
    for (let i = starts[v], end = starts[v + 1]; i < end; i++) blockerCounts[targets[i]]++;
    for (let i = starts[v]; blockerCounts[v] > 0; i++) if (chosen[targets[i]]) this.evict(targets[i]);
    chosen[v] = 1;
    this.held += this.isRequired[v];
    this.vertexAt[this.groups.siteOf[v]] = v;
    this.touched.add(this.groups.siteOf[v]);
    this.work.spent += 200 + 10 * (starts[v + 1] - starts[v]);
  }

  /** The counts follow only now, so that a site which merely changed its channel costs them nothing. */
  private settle(): void {
    const { touched, vertexAt, counted } = this;
    for (const site of touched)
      if (Number(vertexAt[site] >= 0) !== counted[site]) this.count(site, counted[site] ? -1 : 1);
    for (const site of touched) if (vertexAt[site] >= 0) this.charge(vertexAt[site]);
    touched.clear();
  }

  raise(vertices: readonly number[], amount: number): void {
    if (vertices.length > 0) this.groups.alone[this.groups.siteOf[vertices[0]]] += amount;
    for (const v of vertices) this.gains[v] += amount;
  }

  move(v: number, fill: boolean): void {
    const { freed, blockerCounts, chosen } = this;
    this.take(v);
    while (fill && freed.length > 0) {
      const u = freed.pop() as number;
      if (blockerCounts[u] === 0 && !chosen[u]) this.take(u);
    }
    this.settle();
  }
}
