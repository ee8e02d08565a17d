import type { Context } from '../context.js';
import type { Groups } from '../model/groups.js';
import type { ListGraph } from '../model/list-graph.js';
import { ascending } from '../model/model.js';
import type { Work } from '../work.js';
import { anneal, type Cooling, type Walk } from './anneal.js';
import { type CoreGroups, CoverWalk } from './cover-walk.js';
import { swapSearch } from './swaps.js';
import { WeightWalk } from './weight-walk.js';

export interface Aim {
  readonly weights: Float64Array;
  readonly groups?: Groups;
  readonly cooling: Cooling;
}

/**
 * A small part of the graph to search in. Moves are many times cheaper there, and fewer of them lead nowhere: in about a
 * thousand vertices, plain swaps beat edge weights or annealing on the whole graph.
 */
export class Core {
  private readonly vertices: number[];
  private readonly graph: ListGraph;
  private readonly numbers: Map<number, number>;

  constructor(
    private readonly context: Context,
    vertices: Iterable<number>,
  ) {
    this.vertices = context.model.within(ascending(vertices), context.question.available);
    this.graph = context.model.lists(this.vertices);
    this.numbers = new Map(this.vertices.map((vertex, i) => [vertex, i]));
    context.work.spent += 30 * this.graph.targets.length + (1500 + context.model.stride / 8) * this.vertices.length;
  }

  /** The work of about this many moves for each vertex. */
  workFor(movesEach: number): number {
    return movesEach * (10 * this.graph.targets.length + 120 * this.graph.size);
  }

  private numbered(vertices: readonly number[]): number[] {
    return vertices.flatMap((vertex) => this.numbers.get(vertex) ?? []);
  }

  private search(start: readonly number[], limit: number, method: (start: number[], work: Work) => number[]): number[] {
    return this.context.work.within(limit, (work) => method(this.numbered(start), work)).map((i) => this.vertices[i]);
  }

  /** As many vertices as it can find, up to `enough`. */
  mostVertices(start: readonly number[], enough: number, limit: number): number[] {
    return this.search(start, limit, (from, work) => swapSearch(this.graph, from, enough, this.context.random, work));
  }

  private own(figures: Float64Array): Float64Array {
    return Float64Array.from(this.vertices, (vertex) => figures[vertex]);
  }

  private ownGroups(weights: Float64Array, { stride, bySite, people }: Groups): CoreGroups {
    const sites = [...new Set(this.vertices.map((vertex) => vertex % stride))];
    const numbers = new Map(sites.map((site, i) => [site, i]));
    const reachedBy = new Map<number, number[]>();
    sites.forEach((site, i) => {
      for (const group of bySite[site]) reachedBy.get(group)?.push(i) ?? reachedBy.set(group, [i]);
      this.context.work.spent += 150 * bySite[site].length;
    });
    const shared = [...reachedBy].filter(([, reaching]) => reaching.length > 1);
    const alone = Float64Array.from(sites, (site) => weights[site]);
    const groupsOf = sites.map((): number[] => []);
    shared.forEach(([group, reaching], g) => {
      for (const site of reaching) {
        alone[site] -= people[group];
        groupsOf[site].push(g);
      }
    });
    const siteOf = Int32Array.from(this.vertices, (vertex) => numbers.get(vertex % stride) as number);
    return {
      siteOf,
      alone,
      groupsOf,
      sitesOf: shared.map(([, reaching]) => reaching),
      people: shared.map(([group]) => people[group]),
    };
  }

  /** With `groups`, the weights are the same on every channel, and the people of a group count once. */
  heaviest({ weights, groups, cooling }: Aim, start: readonly number[], limit: number): number[] {
    const { graph, context } = this;
    const isRequired = this.own(context.isHeld);
    const required = context.question.held.map((site) => this.numbered(context.model.verticesAt(site)));
    const walkFor = (work: Work): Walk =>
      groups
        ? new CoverWalk(graph, this.ownGroups(weights, groups), isRequired, work)
        : new WeightWalk(graph, this.own(weights), isRequired, work);
    return this.search(start, limit, (from, work) =>
      anneal(walkFor(work), { start: from, cooling, required }, context.random, work),
    );
  }
}
