/** Writes what the solver has deduced as the steps of a certificate, without the parts that a claim does not need. */

import type { Model } from '../model/model.js';
import { coversOf, HELD, type Question } from '../model/question.js';
import { coverRow, isSameRow, type Row } from '../model/row.js';
import { RowPool } from '../model/row-pool.js';
import type { Deduction } from '../tree/explore.js';
import { type ProofStep, rowCountOf } from './proof.js';
import type { NodeRecord } from './record.js';

const CHANNELS_IN_BAND = 10;

/** What deductions were made under: the objective, and the covers in the order that the checker has them. */
interface Case {
  readonly question: Pick<Question, 'steering' | 'held'>;
  readonly covers: readonly Row[];
}

export class ProofWriter {
  readonly steps: ProofStep[];
  private readonly pool = new RowPool();
  private readonly firstRow: number;
  /** Those of the checker's bottom case. */
  private covers: readonly Row[] = [];

  /** It can go on from `earlier` steps, which leave the checker supposing `trunk`. */
  constructor(
    private readonly model: Model,
    earlier?: { readonly steps: readonly ProofStep[]; readonly trunk: Pick<Question, 'held'> },
  ) {
    this.steps = [...(earlier?.steps ?? [])];
    this.firstRow = rowCountOf(this.steps);
    this.covers = coversOf(model, { held: earlier?.trunk.held ?? [], oneOf: [] });
  }

  private renumbered(vertex: number): number {
    return CHANNELS_IN_BAND * (vertex % this.model.stride) + this.model.channelOf(vertex);
  }

  private listed(vertices: Iterable<number>): number[] {
    return Array.from(vertices, (vertex) => this.renumbered(vertex)).sort((a, b) => a - b);
  }

  private stepOf({ kind, vertices, coefficients, rhs }: Row): ProofStep {
    const listed = this.listed(vertices);
    if (kind === 'group')
      return { step: 'group', sites: [...new Set(listed.map((v) => Math.floor(v / CHANNELS_IN_BAND)))] };
    const byVertex = new Map(Array.from(vertices, (vertex, i) => [this.renumbered(vertex), coefficients[i]]));
    const own = coefficients.some((each) => each !== 1)
      ? listed.map((vertex) => byVertex.get(vertex) as number)
      : undefined;
    return { step: 'limit', vertices: listed, coefficients: own, most: rhs };
  }

  private numberOf(row: Row): number {
    if (this.pool.add(row)) this.steps.push(this.stepOf(row));
    return this.firstRow + this.pool.numberOf(row);
  }

  /** A held site's cover comes before any that a branch has made. */
  private placeOf(site: number, covers: readonly Row[]): number {
    return covers.findIndex(({ vertices }) => vertices[0] % this.model.stride === site);
  }

  private writeDeduction({ duals: { scale, rows, amounts }, fixed = [] }: Deduction, { question, covers }: Case): void {
    const scales = [0, 0, 0];
    const limits: [number, number][] = [];
    const onCovers = covers.map(() => 0);
    // To count the held sites is to put the same price on each one's cover.
    if (question.steering === HELD) for (const site of question.held) onCovers[this.placeOf(site, covers)] = scale;
    else scales[question.steering] = scale;
    rows.forEach((row, r) => {
      if (row.kind === 'floor') scales[row.objective as number] += amounts[r];
      else if (row.kind === 'cover') onCovers[covers.findIndex((cover) => isSameRow(cover, row))] += amounts[r];
      else limits.push([this.numberOf(row), amounts[r]]);
    });
    const demands = [...onCovers.entries()].filter(([, price]) => price > 0);
    this.steps.push({
      step: 'prices',
      scales,
      limits,
      demands,
      drop: fixed.length > 0 ? this.listed(fixed) : undefined,
    });
  }

  private writeRecord({ bound, deductions, branch }: NodeRecord, cutoff: number, at: Case): void {
    const isLeaf = bound < cutoff || !branch;
    for (const deduction of deductions) if (isLeaf || deduction.fixed) this.writeDeduction(deduction, at);
    if (isLeaf) {
      this.steps.push({ step: 'end' });
      return;
    }
    this.steps.push({ step: 'split', vertices: this.listed(branch.vertices) });
    this.writeRecord(branch.children[0], cutoff, at);
    this.writeRecord(branch.children[1], cutoff, { ...at, covers: [...at.covers, coverRow(branch.vertices)] });
  }

  witness(plan: readonly number[]): void {
    this.steps.push({ step: 'plan', vertices: this.listed(plan) });
  }

  suppose({ held, floors }: Pick<Question, 'held' | 'floors'>): void {
    this.steps.push({ step: 'suppose', holds: held, floors });
    this.covers = coversOf(this.model, { held, oneOf: [] });
  }

  hold(site: number, cover: Row): void {
    this.steps.push({ step: 'hold', site });
    this.covers = [...this.covers, cover];
  }

  /** `question` may be the trunk of some holds ago. */
  fix(question: Question, deduction: Deduction): void {
    this.writeDeduction(deduction, { question, covers: this.covers });
  }

  /** No plan of the trunk that meets `cover`, or no plan of it at all, reaches the cutoff. */
  refute(question: Question, cutoff: number, record: NodeRecord, cover?: Row): void {
    if (cover) this.steps.push({ step: 'try', vertices: this.listed(cover.vertices) });
    this.writeRecord(record, cutoff, { question, covers: cover ? [...this.covers, cover] : this.covers });
  }
}
