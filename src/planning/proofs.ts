/** The parts of a certificate that are about rank order: a guarantee's members, or the whole of a plan by rank. */

import type { SolveControl } from '../solve/control.js';
import type { Solution } from '../solve/goal.js';
import { type Assignment, allottedSites, type Problem } from '../solve/problem.js';
import { joinSteps, type Proof } from '../solve/proof/proof.js';
import { proveRankOrder, type RankProof } from '../solve/proof/rank-proof.js';
import { fingerprint } from './fingerprint.js';
import { placesOf } from './guarantee.js';
import type { Question } from './question.js';
import { controlOf } from './required.js';
import { termsOf } from './solver-terms.js';

const NO_CERTIFICATE =
  "The run ended before rank order's refusals were proven, so there is no certificate. That proof starts afresh in each run, so give --resume more time or effort.";

async function prove(
  question: Question,
  plan: Assignment,
  places: number,
  { workers }: SolveControl,
): Promise<RankProof | undefined> {
  const { study, screening, log } = question;
  const control = { ...controlOf(question), workers };
  const job = () => proveRankOrder(screening.problem, termsOf(study, 'rank'), { plan, places }, control);
  return log.during('solving', job, 'rankProof');
}

const guaranteedPlaces = ({ terms, guarantee = 0, sharedThrough, study }: Question): number =>
  terms.objective === 'rank' ? 0 : placesOf(sharedThrough ?? guarantee, study.candidates.length);

/** So that each turn of a batch's scenario, and each search of a frontier's point, need not prove it again. */
const guaranteesProven = new WeakMap<Problem, Map<string, RankProof>>();

/** Undefined when none is needed, or time runs out. */
export async function proveGuarantee(question: Question, control: SolveControl): Promise<RankProof | undefined> {
  const { study, screening, options, admitted } = question;
  const places = guaranteedPlaces(question);
  if (!options.proof || !admitted || places === 0) return undefined;
  const kept = guaranteesProven.get(screening.problem) ?? new Map<string, RankProof>();
  const { seed, solver, effort } = options;
  const key = fingerprint([termsOf(study, 'rank'), admitted, places, seed, solver, effort]);
  const proof = kept.get(key) ?? (await prove(question, admitted, places, control));
  if (proof) guaranteesProven.set(screening.problem, kept.set(key, proof));
  return proof;
}

/** Undefined, with a warning, when a part is missing. */
export async function wholeProof(
  question: Question,
  { proof, assignment, undecided }: Solution,
  ofGuarantee: RankProof | undefined,
  control: SolveControl,
): Promise<Proof | undefined> {
  if (proof && ofGuarantee) return { ...proof, steps: joinSteps(ofGuarantee.steps, proof.steps) };
  if (proof && guaranteedPlaces(question) === 0) return proof;
  const isDecided = question.terms.objective === 'rank' && undecided.length === 0;
  const ofRank = isDecided ? await prove(question, assignment, assignment.length, control) : undefined;
  if (ofRank) return { ...ofRank, unit: '1e0', bound: BigInt(allottedSites(assignment).length) };
  question.log.warn(NO_CERTIFICATE);
  return undefined;
}
