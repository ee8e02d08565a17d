/** The plans that the stages so far have left. Each change that rests on a proof goes into the certificate. */

import { hasBit } from '../model/bits.js';
import type { Model } from '../model/model.js';
import { coverOf, coversOf, cutoffOf, type Question } from '../model/question.js';
import type { Row } from '../model/row.js';
import type { ProofStep } from '../proof/proof.js';
import type { NodeRecord } from '../proof/record.js';
import type { ProofWriter } from '../proof/writer.js';
import type { Deduction } from '../tree/explore.js';
import { narrowed, type Subproblem } from '../tree/node.js';

/** In the model's numbering. */
export interface ModelWish {
  readonly site: number;
  readonly channel?: number;
}

/** The trunk's plans that also have one of some vertices. */
export interface Supposition {
  readonly question: Question;
  /** Absent when narrowing shows that there are none. */
  readonly root?: Subproblem;
  readonly vertices: readonly number[];
  /** Absent when the trunk has it already. */
  readonly cover?: Row;
}

export class Trunk implements Subproblem {
  question: Question;
  covers: readonly Row[] = [];
  /** The steps of a proof that has been left. */
  private written?: readonly ProofStep[];

  /** Without a `writer`, nothing is recorded. */
  constructor(
    private readonly model: Model,
    public writer?: ProofWriter,
  ) {
    this.question = { available: model.available, held: [], oneOf: [], floors: [], steering: 0 };
  }

  get available(): Int32Array {
    return this.question.available;
  }

  private become(question: Question, left: Subproblem | undefined): void {
    if (!left) throw new Error('The sites that are held cannot all have channels.');
    this.question = { ...question, available: left.available };
    this.covers = left.covers;
  }

  /** Starts again, from the plans within `available` that hold some sites. */
  reset(question: Question): void {
    const { model } = this;
    this.become(
      question,
      narrowed(model, { available: question.available, covers: [] }, [], coversOf(model, question)),
    );
  }

  aimAt(aim: Partial<Pick<Question, 'floors' | 'steering'>>): void {
    this.question = { ...this.question, ...aim };
  }

  /** When a proof is asked for. */
  get steps(): readonly ProofStep[] | undefined {
    return this.writer?.steps ?? this.written;
  }

  /** What follows is no part of the proof. */
  leaveProof(): void {
    this.written = this.steps;
    this.writer = undefined;
  }

  /** Those that would grant a wish. */
  verticesOf({ site, channel }: ModelWish): number[] {
    const vertices = this.model.verticesAt(site, this.available);
    return channel === undefined ? vertices : vertices.filter((vertex) => this.model.channelOf(vertex) === channel);
  }

  /** A wish for one channel takes the site's others away, and so needs no cover of its own. */
  granting(wish: ModelWish): Supposition {
    const { model, question } = this;
    const vertices = this.verticesOf(wish);
    const others = model.verticesAt(wish.site).filter((vertex) => !vertices.includes(vertex));
    const cover = question.held.includes(wish.site) ? undefined : coverOf(model, [wish.site]);
    const root = narrowed(model, this, others, cover ? [cover] : []);
    const held = cover ? [...question.held, wish.site] : question.held;
    return { question: { ...question, held, available: root?.available ?? this.available }, root, vertices, cover };
  }

  withOneOf(sites: readonly number[]): Supposition {
    const { model, question } = this;
    const cover = coverOf(model, sites);
    const root = narrowed(model, this, [], [cover]);
    const oneOf = [...question.oneOf, sites];
    return {
      question: { ...question, oneOf, available: root?.available ?? this.available },
      root,
      vertices: [...cover.vertices],
      cover,
    };
  }

  grant(wish: ModelWish): void {
    const { question, root, cover } = this.granting(wish);
    this.become(question, root);
    if (cover) this.writer?.hold(wish.site, cover);
  }

  /** `record` proves that the supposition, which may be of an earlier trunk, has no plan. */
  refuse({ question, vertices, cover }: Supposition, record?: NodeRecord): void {
    if (!vertices.some((vertex) => hasBit(this.available, vertex))) return;
    if (record) this.writer?.refute(question, cutoffOf(question), record, cover);
    this.become(this.question, narrowed(this.model, this, vertices));
  }

  /** `deduction` was made of `question`, this trunk or an earlier. */
  fix(question: Question, deduction: Deduction, dropped: readonly number[]): void {
    if (!dropped.some((vertex) => hasBit(this.available, vertex))) return;
    this.writer?.fix(question, deduction);
    this.become(this.question, narrowed(this.model, this, dropped));
  }
}
