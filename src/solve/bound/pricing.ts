/** Each channel's best packing at some duals, and what those prove. */

import type { Context } from '../context.js';
import { members } from '../model/bits.js';
import { packExactly } from '../packing/exact.js';
import { tooCostly } from '../packing/fixing.js';
import { type Kernel, kernelOf } from '../packing/kernel.js';
import { allowance, boundOf, type Duals, reducedValues } from './safe-bound.js';

/** For one channel. Past it, some vertices that could be fixed are missed. */
const FIXING_WORK = 2e7;

/** With more of a vertex's value between bound and cutoff, packings fix too few to pay. */
const MOST_ROOM = 0.5;

interface Priced {
  readonly kernel: Kernel;
  /** The weight of the best packing that is known, on the scale of the duals. */
  best: number;
  isProven: boolean;
}

/** Vertices that no plan which reaches the cutoff has. */
export interface Fixing {
  /** Their own reduced value shows it. */
  readonly plain: readonly number[];
  /** The best packing that holds each is too light. */
  readonly byPacking: readonly number[];
}

export class Pricing {
  readonly reduced: Float64Array;
  readonly channels: readonly Priced[];
  private readonly allowance: bigint;

  constructor(
    private readonly context: Context,
    private readonly available: Int32Array,
    readonly duals: Duals,
  ) {
    const { model, objective, work } = context;
    this.reduced = reducedValues(objective.values, duals, work);
    this.allowance = allowance(duals);
    this.channels = Array.from({ length: model.channelCount }, (_, channel) => ({
      kernel: kernelOf(model.graphs[0], this.weightsOn(channel), model.onChannel(available, channel), work),
      best: 0,
      isProven: false,
    }));
  }

  weightsOn(channel: number): Float64Array {
    const { stride } = this.context.model;
    return this.reduced.subarray(channel * stride, (channel + 1) * stride);
  }

  /** The sites of a channel's best packing. Undefined when the work ran out first. */
  prove(channel: number, workLimit: number): number[] | undefined {
    const priced = this.channels[channel];
    const packing = packExactly(priced.kernel, workLimit, this.context.work);
    if (!packing) return undefined;
    priced.best = packing.weight;
    priced.isProven = Number.isSafeInteger(packing.weight);
    return packing.vertices.map((k) => priced.kernel.vertices[k]);
  }

  /** What the bound would be, unrounded, if no channel had a better packing than is known. */
  get estimate(): number {
    return this.channels.reduce((sum, { best }) => sum + best, Number(this.allowance)) / this.duals.scale;
  }

  get isProven(): boolean {
    return this.channels.every(({ isProven }) => isProven);
  }

  private get total(): bigint {
    return this.channels.reduce((sum, { best }) => sum + BigInt(best), this.allowance);
  }

  /** Infinity until every channel is proven. */
  get bound(): number {
    return this.isProven ? boundOf(this.total, this.duals.scale) : Number.POSITIVE_INFINITY;
  }

  /** The vertices that no neighbour dominates. */
  get kernel(): number[] {
    const { stride } = this.context.model;
    return this.channels.flatMap(({ kernel }, channel) => kernel.vertices.map((site) => channel * stride + site));
  }

  /** Fixing by reduced cost. Every channel must be proven. `typical` is the value of one vertex of a good plan. */
  fixing(typical = Number.POSITIVE_INFINITY): Fixing {
    const { model, cutoff, work } = this.context;
    const { scale } = this.duals;
    const room = Number(this.total - BigInt(cutoff) * BigInt(scale));
    const isPlain = (vertex: number): boolean => this.reduced[vertex] < -room;
    if (!Number.isSafeInteger(room)) return { plain: [], byPacking: [] };
    const byPacking = (room > MOST_ROOM * typical * scale ? [] : this.channels).flatMap((_, channel) => {
      const available = model.onChannel(this.available, channel);
      const sites = tooCostly(model.graphs[0], this.weightsOn(channel), available, room, FIXING_WORK, work);
      return sites.map((site) => channel * model.stride + site).filter((vertex) => !isPlain(vertex));
    });
    return { plain: members(this.available).filter(isPlain), byPacking };
  }
}
