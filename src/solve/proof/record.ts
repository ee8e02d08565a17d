/** How a tree reached its bound, kept when a proof is asked for. */

import type { Prices } from '../bound/safe-bound.js';
import type { Limit } from '../model/row.js';
import type { NodeResult } from '../tree/node.js';

export interface NodeRecord {
  /** By its own prices; minus infinity for a half that holds no plan. */
  bound: number;
  /** Those that ruled out vertices, and the ones that give the bound. */
  prices: Prices[];
  /** Whether the last of `prices` must stay when better ones come. */
  keepsLast: boolean;
  split?: { readonly vertices: readonly number[]; readonly halves: readonly NodeRecord[] };
}

/** A certificate takes under 250 MB up to so many numbers. */
const MOST_NUMBERS = 2.5e7;

export function blankRecord(holdsPlans = true): NodeRecord {
  return { bound: holdsPlans ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY, prices: [], keepsLast: false };
}

/** What a record proves, with its halves. */
export function recordedBound({ bound, split }: NodeRecord): number {
  return split ? Math.min(bound, Math.max(...split.halves.map(recordedBound))) : bound;
}

export class Recorder {
  /** One copy of each, however often it has been to a worker. */
  private readonly limits = new Map<number, Limit>();
  private numbers = 0;

  constructor(readonly root: NodeRecord = blankRecord()) {
    const count = (record: NodeRecord): void => {
      record.prices = record.prices.map((prices) => this.keep(prices));
      record.split?.halves.forEach(count);
    };
    count(root);
  }

  /** The record then stays as it is, and proves the bound that had been reached. */
  get isFull(): boolean {
    return this.numbers > MOST_NUMBERS;
  }

  private keep(prices: Prices): Prices {
    const limits = prices.limits.map((limit) => {
      if (!this.limits.has(limit.key)) {
        this.limits.set(limit.key, limit);
        this.numbers += 2 * limit.vertices.length;
      }
      return this.limits.get(limit.key) as Limit;
    });
    this.numbers += 2 * limits.length;
    return { ...prices, limits };
  }

  /** `boundBefore` is the node's before the spell. Returns the records of its halves, if it was split. */
  note(record: NodeRecord, boundBefore: number, result: NodeResult<unknown>): readonly NodeRecord[] {
    const { node, prices, ruledOut = false, split } = result;
    if (this.isFull) return [];
    const isLower = node.bound < boundBefore;
    if (prices) {
      if (isLower && !record.keepsLast) this.numbers -= 2 * (record.prices.pop()?.limits.length ?? 0);
      record.prices.push(this.keep(prices));
      record.keepsLast = ruledOut;
    }
    if (isLower) record.bound = node.bound;
    if (!split) return [];
    this.numbers += split.vertices.length;
    record.split = { vertices: split.vertices, halves: split.halves.map((half) => blankRecord(half !== undefined)) };
    return record.split.halves;
  }
}
