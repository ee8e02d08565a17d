/** Turns a tree's record into the steps of a certificate, without the parts that the final bound does not need. */

import { type Prices, reducedValues, wholePrices } from '../bound/safe-bound.js';
import { groupLimit } from '../cuts/separator.js';
import type { Model } from '../model/model.js';
import type { Scoring } from '../model/objective.js';
import { atLeastOne, atMostOne, isDemand, type Limit } from '../model/row.js';
import { Work } from '../work.js';
import type { Proof, ProofStep } from './proof.js';
import { type NodeRecord, recordedBound } from './record.js';

const CHANNELS_IN_BAND = 10;

/** The bound that needs no search: every site on some channel, and each person once. */
export function plainBound(model: Model, { values, groups }: Scoring): number {
  const sum = model.data.sites.reduce((total, _, site) => total + values[site], 0);
  return groups ? groups.sites.reduce((total, { length }, g) => total - (length - 1) * groups.people[g], sum) : sum;
}

function plainPrices(model: Model, { values, groups }: Scoring): Prices {
  const shared = groups ? groups.people.map((_, group) => groupLimit(model, groups, group)) : [];
  const people = groups?.people ?? [];
  const left = reducedValues(values, wholePrices(shared, people, 1), new Work(0));
  const own = Array.from(model.data.sites, (_, site) => atMostOne(model.verticesAt(site)));
  return wholePrices([...shared, ...own], [...people, ...own.map(({ vertices }) => left[vertices[0]])], 1);
}

class Writer {
  readonly steps: ProofStep[] = [];
  private readonly numbers = new Map<number, number>();

  constructor(
    private readonly model: Model,
    private readonly bound: number,
  ) {}

  private renumbered(vertex: number): number {
    return CHANNELS_IN_BAND * (vertex % this.model.stride) + this.model.channelOf(vertex);
  }

  private stepOf({ vertices, coefficients, most, excessCost }: Limit): ProofStep {
    const terms = Array.from(vertices, (vertex, i) => [this.renumbered(vertex), coefficients[i]]);
    const sorted = terms.sort(([a], [b]) => a - b).map(([vertex]) => vertex);
    if (excessCost !== undefined) {
      return { step: 'group', sites: [...new Set(sorted.map((vertex) => Math.floor(vertex / CHANNELS_IN_BAND)))] };
    }
    const areOnes = coefficients.every((coefficient) => coefficient === 1);
    return { step: 'limit', vertices: sorted, coefficients: areOnes ? undefined : terms.map(([, each]) => each), most };
  }

  private numberOf(limit: Limit): number {
    if (!this.numbers.has(limit.key)) {
      this.numbers.set(limit.key, this.numbers.size);
      this.steps.push(this.stepOf(limit));
    }
    return this.numbers.get(limit.key) as number;
  }

  private writePrices({ scale, limits: all, amounts }: Prices, demandKeys: readonly number[]): void {
    const limits: [number, number][] = [];
    const demands: [number, number][] = [];
    all.forEach((limit, l) => {
      if (isDemand(limit)) demands.push([demandKeys.indexOf(limit.key), amounts[l]]);
      else limits.push([this.numberOf(limit), amounts[l]]);
    });
    this.steps.push({ step: 'prices', scale, limits, demands });
  }

  write({ bound, prices, keepsLast, split }: NodeRecord, demandKeys: readonly number[]): void {
    const isLeaf = bound <= this.bound || !split;
    for (const each of isLeaf || keepsLast ? prices : prices.slice(0, -1)) this.writePrices(each, demandKeys);
    if (isLeaf) {
      this.steps.push({ step: 'end' });
      return;
    }
    const vertices = split.vertices.map((vertex) => this.renumbered(vertex)).sort((a, b) => a - b);
    this.steps.push({ step: 'split', vertices });
    this.write(split.halves[0], demandKeys);
    this.write(split.halves[1], [...demandKeys, atLeastOne(split.vertices).key]);
  }
}

/** By the record that proves most. `value` is the best plan's, under which the trees did not look. */
export function proofOf(model: Model, scoring: Scoring, records: readonly NodeRecord[], value: number): Proof {
  const [best] = records.toSorted((a, b) => recordedBound(a) - recordedBound(b) || 0);
  const plain = plainBound(model, scoring);
  const record =
    best && recordedBound(best) < plain
      ? best
      : { bound: plain, prices: [plainPrices(model, scoring)], keepsLast: true };
  const bound = Math.max(value, recordedBound(record));
  const writer = new Writer(model, bound);
  const demandKeys = scoring.required.map((site) => atLeastOne(model.verticesAt(site)).key);
  writer.write(record, demandKeys);
  const { units, pinnedUnits, required } = scoring;
  return {
    sites: [...model.data.sites],
    required: required.map((site) => model.data.sites[site]),
    unit: `${units.multiple}e${-units.decimals || 0}`,
    bound: BigInt(bound) + BigInt(pinnedUnits),
    steps: writer.steps,
  };
}
