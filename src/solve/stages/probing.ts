/**
 * The first and cheapest attempt at each wish: one relaxation, from the trunk's own, with no search and no branch. That
 * refuses most. A refusal still holds when more has been granted, so idle workers probe ahead.
 */

import { freshProgress } from '../bound/convergence.js';
import type { WarmStart } from '../bound/state.js';
import { hasBit, members } from '../model/bits.js';
import { cutoffOf, HELD, type Question } from '../model/question.js';
import { type Job, job, SLICE, type Strategy } from '../portfolio/strategy.js';
import type { Subproblem } from '../tree/node.js';
import type { ProbeResult } from '../tree/probe.js';
import type { Solver } from './solver.js';
import type { ModelWish } from './trunk.js';

const WISHES_AHEAD = 12;

export class Probing implements Strategy {
  readonly name = 'probing';
  readonly share = 1;
  wanted = true;
  /** The first wish that is undecided, and how many have been granted. */
  at = 0;
  granted = 0;
  /** By wish: how many had been granted when it was last probed, and what that left once it has ended. */
  private readonly probes = new Map<number, { readonly granted: number; state?: WarmStart }>();
  private boundedAt = -1;

  constructor(
    private readonly solver: Solver,
    private readonly wishes: readonly (ModelWish | undefined)[],
  ) {}

  isInDoubt(at: number): boolean {
    const wish = this.wishes[at];
    const vertices = wish ? this.solver.trunk.verticesOf(wish) : [];
    return vertices.length > 0 && !this.solver.hasWitness(vertices);
  }

  /** Once the first undecided wish has been probed under the trunk as it is. */
  get warmStart(): WarmStart | undefined {
    const { granted, state } = this.probes.get(this.at) ?? {};
    return granted === this.granted ? state : undefined;
  }

  private relax(question: Question, part: Subproblem, done: (result: ProbeResult) => void): Job {
    const { solver } = this;
    const state = solver.warm;
    const node = { available: part.available, covers: part.covers, bound: Number.POSITIVE_INFINITY, depth: 1 };
    return job({
      kind: 'probe',
      request: {
        question,
        trunk: solver.trunk.question,
        node,
        state,
        progress: freshProgress(state ? 'other' : 'cold root'),
      },
      workLimit: SLICE,
      done(result) {
        if (result.plan) solver.offer(result.plan);
        done(result);
      },
    });
  }

  /** Each wish that is granted lowers the trunk's bound, and so lets its duals fix more vertices. */
  private boundTrunk(): Job {
    const { trunk } = this.solver;
    const { question } = trunk;
    this.boundedAt = this.granted;
    return this.relax(question, trunk, ({ node, deduction, state }) => {
      if (node.bound < cutoffOf(question)) throw new Error('A bound is under a plan that is known.');
      this.solver.warm = state;
      const dropped = members(question.available).filter((vertex) => !hasBit(node.available, vertex));
      if (deduction?.fixed) trunk.fix(question, deduction, dropped);
    });
  }

  private probe(at: number): Job | undefined {
    const { trunk } = this.solver;
    const supposed = trunk.granting(this.wishes[at] as ModelWish);
    const [before, { question, root }] = [trunk.question, supposed];
    if (!root) {
      trunk.refuse(supposed, { bound: Number.NEGATIVE_INFINITY, deductions: [] });
      return undefined;
    }
    const probe: { readonly granted: number; state?: WarmStart } = { granted: this.granted };
    this.probes.set(at, probe);
    return this.relax(question, root, ({ node: { bound }, deduction, state, onTrunk }) => {
      probe.state = state;
      if (onTrunk) trunk.fix(before, onTrunk.deduction, onTrunk.dropped);
      if (bound < cutoffOf(question)) trunk.refuse(supposed, { bound, deductions: deduction ? [deduction] : [] });
      else this.solver.warm ??= state;
    });
  }

  next(): Job | undefined {
    const { at, granted, probes } = this;
    // That the held sites fit is known, so a count of them has no room to fix anything by.
    if (this.boundedAt < granted && this.solver.trunk.question.steering !== HELD) return this.boundTrunk();
    for (const earlier of probes.keys()) if (earlier < at) probes.delete(earlier);
    for (let ahead = at, doubtful = 0; ahead < this.wishes.length && doubtful < WISHES_AHEAD; ahead++) {
      if (!this.isInDoubt(ahead)) continue;
      doubtful++;
      const isDue = ahead === at ? probes.get(at)?.granted !== granted : !probes.has(ahead);
      const job = isDue ? this.probe(ahead) : undefined;
      if (job) return job;
    }
    return undefined;
  }
}
