import type { Context } from '../context.js';
import { engine } from '../engine.js';
import type { Groups } from '../model/groups.js';

export interface Aim {
  readonly weights: Float64Array;
  /** With these, the weights are the same on every channel, and the people of a group count once. */
  readonly groups?: Groups;
  readonly cooling: { readonly hot: number; readonly cold: number };
}

/** How long a search goes on: so many moves for each vertex, but for no more than `workLimit`. */
export interface Run {
  /** Where two clash, the later stays. */
  readonly start: readonly number[];
  /** By vertex: the logarithm of how much less often it is taken. */
  readonly handicaps?: Float64Array;
  readonly movesEach: number;
  readonly workLimit: number;
}

/** Of an annealing move, for each of its vertex's edges. */
const WORK_PER_EDGE = 3;

/** A part of the graph to search in, by `assembly/heuristics`. Moves are cheaper there, and fewer of them lead nowhere. */
export class Core {
  private readonly vertices: number[];
  /** By vertex, its place among those plus 1. */
  private readonly places: Int32Array;

  constructor(
    private readonly context: Context,
    vertices: readonly number[],
  ) {
    const { model, question, work } = context;
    this.vertices = model.inSweepOrder(model.within(vertices, question.available));
    this.places = new Int32Array(model.size);
    for (let i = 0; i < this.vertices.length; i++) this.places[this.vertices[i]] = i + 1;
    work.spent += 2 * model.size + 50 * vertices.length;
  }

  private placesOf(vertices: readonly number[]): number[] {
    return vertices.map((vertex) => this.places[vertex] - 1).filter((place) => place >= 0);
  }

  private own(figures?: Float64Array): number[] {
    return this.vertices.map((vertex) => figures?.[vertex] ?? 0);
  }

  /** As many vertices as it can find, up to `enough`. */
  mostVertices(enough: number, { start, handicaps, movesEach, workLimit }: Run): number[] {
    const { model, random, work } = this.context;
    const wasm = engine().openModel(model).seed(random);
    const arrays = [
      wasm.putInts(this.vertices),
      wasm.putFloats(this.own(handicaps)),
      wasm.putInts(this.placesOf(start)),
    ] as const;
    const found = wasm.run(work, ({ mostVertices }) => mostVertices(...arrays, enough, movesEach, workLimit));
    return wasm.list(found).map((place) => this.vertices[place]);
  }

  heaviest(
    { weights, groups, cooling: { hot, cold } }: Aim,
    { start, handicaps, movesEach, workLimit }: Run,
  ): number[] {
    const { model, question, random, work } = this.context;
    const placesAt = (site: number): number[] => this.placesOf(model.verticesAt(site));
    const sites = groups ? [...new Set(this.vertices.map((vertex) => vertex % model.stride))] : [];
    const wasm = engine().openModel(model).seed(random);
    const walk = [
      wasm.putInts(this.vertices),
      wasm.putFloats(this.own(weights)),
      wasm.putFloats(this.own(handicaps)),
      wasm.putLists(sites.map(placesAt)),
      wasm.putLists(sites.map((site) => groups?.bySite[site] ?? [])),
      wasm.putFloats(groups?.people ?? []),
    ] as const;
    const lists = [wasm.putInts(this.placesOf(start)), wasm.putLists(question.held.map(placesAt))] as const;
    const found = wasm.run(work, ({ startWalk, anneal }) => {
      startWalk(...walk);
      return anneal(...lists, hot, cold, WORK_PER_EDGE * movesEach, workLimit);
    });
    return wasm.list(found).map((place) => this.vertices[place]);
  }
}
