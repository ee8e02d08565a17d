/** A stage that goes down a list of wishes. Each is granted if some plan that is left holds it, and only those plans stay. */

import { HELD } from '../model/question.js';
import { Probing } from './probing.js';
import type { Solver } from './solver.js';
import type { ModelWish } from './trunk.js';

/** After so many other plans of the best value, it is taken that there are many. */
const MOST_RIVAL_PLANS = 8;

export interface Turns {
  /** A wish is absent when it is for a site that has a pin, or no channel. */
  readonly wishes: readonly (ModelWish | undefined)[];
  /** The first that is undecided. The stage moves it on. */
  at: number;
  /** Names the stage, so that a checkpoint can hold the tree of each of its questions. */
  readonly name?: string;
}

/**
 * Weights and people seldom tie, so one proof that no plan has any site beyond those of the known plans often refuses
 * every loser at once. False when the run must end first.
 */
async function refuseOutsiders(solver: Solver, name?: string): Promise<boolean> {
  const { model, trunk } = solver;
  for (let rivals = 0; rivals < MOST_RIVAL_PLANS; rivals++) {
    const isOutside = (vertices: readonly number[]): boolean => vertices.length > 0 && !solver.hasWitness(vertices);
    const outsiders = model.inRankOrder.filter((site) => isOutside(trunk.verticesOf({ site })));
    if (outsiders.length === 0) break;
    const supposed = trunk.withOneOf(outsiders);
    const reply = await solver.ask(supposed.question, supposed.root, { name: name && `${name}, one of ${outsiders}` });
    if (reply.answer === 'unknown') return false;
    if (reply.answer === 'no') trunk.refuse(supposed, reply.record);
  }
  return true;
}

/** False when the run must end first. */
async function resolveDoubt(solver: Solver, probing: Probing, { wishes, at, name }: Turns): Promise<boolean> {
  const isMoot = (): boolean => !probing.isInDoubt(at);
  await solver.run([probing], () => isMoot() || probing.warmStart !== undefined);
  if (isMoot()) return true;
  const supposed = solver.trunk.granting(wishes[at] as ModelWish);
  const asking = { name: name && `${name}, wish ${at}`, warmStart: probing.warmStart, beside: [probing], isMoot };
  const reply = await solver.ask(supposed.question, supposed.root, asking);
  if (reply.answer === 'no') solver.trunk.refuse(supposed, reply.record);
  return isMoot();
}

/** False when the run must end first. */
export async function decideInTurn(solver: Solver, turns: Turns): Promise<boolean> {
  const { trunk, objectives } = solver;
  const { steering } = trunk.question;
  const seldomTies = steering !== HELD && !objectives[steering].isCount;
  if (seldomTies && turns.at === 0 && !(await refuseOutsiders(solver, turns.name))) return false;
  const probing = new Probing(solver, turns.wishes);
  for (; turns.at < turns.wishes.length; turns.at++) {
    probing.at = turns.at;
    if (probing.isInDoubt(turns.at)) {
      solver.onChange();
      if (!(await resolveDoubt(solver, probing, turns))) break;
    }
    const wish = turns.wishes[turns.at];
    if (!wish || trunk.verticesOf(wish).length === 0) continue;
    trunk.grant(wish);
    probing.granted++;
    solver.review();
  }
  probing.wanted = false;
  return turns.at === turns.wishes.length;
}
