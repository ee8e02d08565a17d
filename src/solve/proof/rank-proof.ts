/**
 * The reasons for rank order's refusals. The SAT solver that decides them leaves none that a checker could follow, so the
 * procedure is gone through again as questions to the tree.
 */

import type { SolveControl } from '../control.js';
import { HELD } from '../model/question.js';
import type { Assignment, Problem } from '../problem.js';
import type { RankTerms } from '../rank/rank-order.js';
import { decideInTurn } from '../stages/in-turn.js';
import { Solver } from '../stages/solver.js';
import type { Proof } from './proof.js';

export type RankProof = Pick<Proof, 'sites' | 'required' | 'steps'>;

class Replay {
  /** In the model's numbering, as all sites here. */
  admitted: readonly number[];
  readonly required: readonly number[];
  private readonly plans: (readonly number[])[];

  /** `plan` holds all whom rank order admits in the end. */
  constructor(
    private readonly solver: Solver,
    private readonly terms: RankTerms,
    plan: Assignment,
  ) {
    this.admitted = this.required = this.inModel(terms.required);
    this.plans = [solver.model.verticesOf(plan)];
    solver.trunk.writer?.witness(this.plans[0]);
  }

  private inModel(sites: readonly number[] = []): number[] {
    return sites.flatMap((site) => this.solver.model.places.get(site) ?? []);
  }

  /** The admitted whom `site` may replace, first choice first. */
  replaceable(site: number): number[] {
    const others = this.inModel(this.terms.mayReplace?.get(this.solver.model.data.sites[site]));
    return others.filter((other) => this.admitted.includes(other) && !this.required.includes(other));
  }

  /** Decides `sites` in turn beside `held`, and gives all who are then held. Undefined when time runs out. */
  async decide(held: readonly number[], sites: readonly number[]): Promise<readonly number[] | undefined> {
    const { solver, plans } = this;
    const { model, trunk } = solver;
    const isGoingOn = held === trunk.question.held;
    if (!isGoingOn) {
      trunk.reset({ available: model.available, held, oneOf: [], floors: [], steering: HELD });
      trunk.writer?.suppose(trunk.question);
      for (const plan of plans) solver.offer(plan);
      solver.review();
    }
    if (!(await decideInTurn(solver, { wishes: sites.map((site) => ({ site })), at: 0 }))) return undefined;
    if (!plans.includes(solver.best)) {
      plans.push(solver.best);
      trunk.writer?.witness(solver.best);
    }
    return trunk.question.held;
  }

  /** One whom there is no room for tries each replacement in turn. False when time runs out. */
  async tryReplacing(site: number): Promise<boolean> {
    for (const absent of this.admitted.includes(site) ? [] : this.replaceable(site)) {
      const held = await this.decide(
        this.admitted.filter((other) => other !== absent),
        [site],
      );
      if (!held) return false;
      if (!held.includes(site)) continue;
      this.admitted = held;
      break;
    }
    return true;
  }
}

/** Proves who is admitted among the first `places`. Undefined when time runs out first. */
export async function proveRankOrder(
  problem: Problem,
  terms: RankTerms,
  { plan, places }: { readonly plan: Assignment; readonly places: number },
  control: SolveControl,
): Promise<RankProof | undefined> {
  const solver = new Solver(problem, [], { ...control, proof: true });
  const { inRankOrder, data } = solver.model;
  const replay = new Replay(solver, terms, plan);
  const isEarly = (site: number): boolean => data.sites[site] < places;
  const matters = (site: number): boolean => isEarly(site) || replay.replaceable(site).some(isEarly);
  const mayReplace = (site: number): boolean => (terms.mayReplace?.get(data.sites[site])?.length ?? 0) > 0;
  try {
    // Up to each site that may replace another, the admitted only grow.
    for (let left = inRankOrder; left.some(matters); ) {
      const end = Math.min(left.findIndex(mayReplace) + 1 || left.length, left.findLastIndex(matters) + 1);
      const held = await replay.decide(replay.admitted, left.slice(0, end));
      if (!held) return undefined;
      replay.admitted = held;
      if (!(await replay.tryReplacing(left[end - 1]))) return undefined;
      left = left.slice(end);
    }
    return {
      sites: [...data.sites],
      required: replay.required.map((site) => data.sites[site]),
      steps: solver.trunk.steps ?? [],
    };
  } finally {
    await solver.scheduler.close();
  }
}
