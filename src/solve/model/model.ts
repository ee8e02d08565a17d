/** The problem as a graph: a vertex for each allowed site and channel, an edge for each conflict. */

import { openChannels } from '../heuristics/greedy.js';
import { type Assignment, allottedSites, NONE, OFFSETS, type Problem } from '../problem.js';
import { BitGraph } from './bit-graph.js';
import { clearBit, hasBit, members, setBit, setOf, wordsFor } from './bits.js';
import { type ListGraph, listGraph } from './list-graph.js';

/** What workers share. Pinned sites, and whatever the pins rule out, are not in it. */
export interface ModelData {
  readonly channelCount: number;
  /** The problem's number for each site. They stand in sweep order, so that a site's neighbours fill few words. */
  readonly sites: Int32Array;
  readonly planes: readonly Int32Array[];
  readonly available: Int32Array;
}

export function buildModel(problem: Problem): ModelData {
  const { siteCount, channelCount, pins, sweep } = problem;
  const pinned = allottedSites(pins);
  const open = problem.allowed.map((_, site) => (pins[site] === NONE ? openChannels(problem, pins, pinned, site) : 0));
  const sites = [...open.keys()].filter((site) => open[site] !== 0).sort((a, b) => sweep[a] - sweep[b] || a - b);
  const words = wordsFor(sites.length);
  const planes = problem.conflicts.planes.map((plane) => {
    const rows = new Int32Array(new SharedArrayBuffer(4 * words * sites.length));
    new BitGraph(siteCount, plane).induced(sites, rows);
    for (let site = 0; site < sites.length; site++) rows[site * words + (site >> 5)] |= 1 << site;
    return rows;
  });
  const available = new Int32Array(channelCount * words);
  sites.forEach((site, i) => {
    for (let channel = 0; channel < channelCount; channel++) {
      if ((open[site] >> channel) & 1) setBit(available, 32 * words * channel + i);
    }
  });
  return { channelCount, sites: Int32Array.from(sites), planes, available };
}

/** Vertex number `channel * stride + site`. In a set of vertices, each channel has whole words of its own. */
export class Model {
  readonly channelCount: number;
  readonly available: Int32Array;
  readonly siteCount: number;
  /** The sites again, best rank first. */
  readonly inRankOrder: readonly number[];
  /** The model's number for each of the problem's sites that it has. */
  readonly places: ReadonlyMap<number, number>;
  readonly stride: number;
  readonly size: number;
  /** Among sites, for each offset between their channels. */
  readonly graphs: readonly BitGraph[];
  private readonly words: number;

  constructor(readonly data: ModelData) {
    this.channelCount = data.channelCount;
    this.available = data.available;
    this.siteCount = data.sites.length;
    this.places = new Map(Array.from(data.sites, (site, place) => [site, place]));
    this.inRankOrder = [...data.sites.keys()].sort((a, b) => data.sites[a] - data.sites[b]);
    this.graphs = data.planes.map((rows) => new BitGraph(data.sites.length, rows));
    this.words = wordsFor(data.sites.length);
    this.stride = 32 * this.words;
    this.size = this.stride * data.channelCount;
  }

  channelOf(vertex: number): number {
    return (vertex / this.stride) | 0;
  }

  /** In the problem's numbering. */
  siteOf(vertex: number): number {
    return this.data.sites[vertex % this.stride];
  }

  /** The vertices of one of the model's sites. */
  verticesAt(site: number, available = this.available): number[] {
    const vertices: number[] = [];
    for (let vertex = site; vertex < this.size; vertex += this.stride)
      if (hasBit(available, vertex)) vertices.push(vertex);
    return vertices;
  }

  within(vertices: ArrayLike<number>, available: Int32Array): number[] {
    const found: number[] = [];
    for (let i = 0; i < vertices.length; i++) if (hasBit(available, vertices[i])) found.push(vertices[i]);
    return found;
  }

  /** The vertices in the way of all of `vertices`, and not among them. */
  inTheWayOfAll(vertices: readonly number[], available: Int32Array): number[] {
    const { words } = this;
    const common = available.slice();
    for (const vertex of vertices) {
      const [own, site] = [this.channelOf(vertex), vertex % this.stride];
      for (let channel = 0, base = 0; channel < this.channelCount; channel++, base += words) {
        const rows = this.graphs[Math.abs(channel - own)]?.rows;
        if (rows) for (let i = 0; i < words; i++) common[base + i] &= rows[site * words + i];
        else for (let i = 0; i < words; i++) common[base + i] &= i === site >> 5 ? 1 << site : 0;
      }
      clearBit(common, vertex);
    }
    return members(common);
  }

  /** The part of a set that is on one channel, as a set of sites. It shares the set's memory. */
  onChannel(set: Int32Array, channel: number): Int32Array {
    return set.subarray(channel * this.words, (channel + 1) * this.words);
  }

  /** True for a vertex and itself. */
  adjacent(a: number, b: number): boolean {
    const channelA = this.channelOf(a);
    const channelB = this.channelOf(b);
    const offset = Math.abs(channelA - channelB);
    const siteA = a - channelA * this.stride;
    const siteB = b - channelB * this.stride;
    return offset < OFFSETS ? this.graphs[offset].adjacent(siteA, siteB) : siteA === siteB;
  }

  /** In ascending order, the vertex itself included. */
  eachNeighbour(vertex: number, within: Int32Array, visit: (other: number) => void): void {
    const site = vertex % this.stride;
    for (let channel = 0, own = this.channelOf(vertex); channel < this.channelCount; channel++) {
      const offset = Math.abs(channel - own);
      const base = channel * this.stride;
      if (offset < OFFSETS) this.graphs[offset].eachNeighbour(site, within, visit, base);
      else if (hasBit(within, base + site)) visit(base + site);
    }
  }

  /** Without the vertex itself. */
  neighbours(vertex: number, within: Int32Array): number[] {
    const found: number[] = [];
    this.eachNeighbour(vertex, within, (other) => other === vertex || found.push(other));
    return found;
  }

  private amongNeighbours(vertices: readonly number[]): (v: number, visit: (u: number) => void) => void {
    const within = setOf(this.size, vertices);
    const renumbered = new Int32Array(this.size);
    for (let i = 0; i < vertices.length; i++) renumbered[vertices[i]] = i;
    return (v, visit) => this.eachNeighbour(vertices[v], within, (u) => visit(renumbered[u]));
  }

  /** The graph among `vertices`, which ascend, numbered in their order. */
  lists(vertices: readonly number[]): ListGraph {
    return listGraph(vertices.length, this.amongNeighbours(vertices));
  }

  /** The same as bits. */
  bits(vertices: readonly number[]): BitGraph {
    const words = wordsFor(vertices.length);
    const rows = new Int32Array(words * vertices.length);
    const eachNeighbour = this.amongNeighbours(vertices);
    for (let v = 0; v < vertices.length; v++) {
      const row = rows.subarray(v * words);
      eachNeighbour(v, (u) => setBit(row, u));
    }
    return new BitGraph(vertices.length, rows);
  }

  /** The same for a few vertices, which may be in any order. */
  bitsAmongFew(vertices: readonly number[]): BitGraph {
    const { length } = vertices;
    const words = wordsFor(length);
    const rows = new Int32Array(words * length);
    const channels = vertices.map((vertex) => this.channelOf(vertex));
    const sites = vertices.map((vertex) => vertex % this.stride);
    for (let a = 0; a < length; a++) {
      for (let b = 0; b <= a; b++) {
        const offset = Math.abs(channels[a] - channels[b]);
        if (offset < OFFSETS ? !this.graphs[offset].adjacent(sites[a], sites[b]) : sites[a] !== sites[b]) continue;
        rows[a * words + (b >> 5)] |= 1 << b;
        rows[b * words + (a >> 5)] |= 1 << a;
      }
    }
    return new BitGraph(length, rows);
  }

  /** Each once, along the sweep, as an exact packing needs them. */
  inSweepOrder(vertices: readonly number[]): number[] {
    const { stride, channelCount } = this;
    const turned = new Int32Array(this.size >> 5);
    for (let i = 0; i < vertices.length; i++)
      setBit(turned, (vertices[i] % stride) * channelCount + this.channelOf(vertices[i]));
    return members(turned).map((place) => (place % channelCount) * stride + ((place / channelCount) | 0));
  }

  /** The allotments that the model has a vertex for. */
  verticesOf(assignment: Assignment): number[] {
    const vertices: number[] = [];
    this.data.sites.forEach((site, i) => {
      const vertex = assignment[site] * this.stride + i;
      if (assignment[site] !== NONE && hasBit(this.available, vertex)) vertices.push(vertex);
    });
    return vertices;
  }

  /** With the pins put back. */
  assignmentOf(problem: Problem, vertices: readonly number[]): Assignment {
    const assignment = problem.pins.slice();
    for (const vertex of vertices) assignment[this.siteOf(vertex)] = this.channelOf(vertex);
    return assignment;
  }
}

export function sumOf(weights: Float64Array, vertices: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < vertices.length; i++) sum += weights[vertices[i]];
  return sum;
}

export function ascending(vertices: Iterable<number>): number[] {
  return [...new Set(vertices)].sort((a, b) => a - b);
}
