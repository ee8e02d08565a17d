/** From an adopted plan and the study as corrected to the amended plan. */

import { refuse } from '../common/problem-log.js';
import { compareText } from '../common/wording.js';
import { findCandidate } from '../explain/find-candidate.js';
import { type SavedPlan, studyAsPlanned } from '../planning/as-planned.js';
import { auditedPlan } from '../planning/assemble.js';
import { type PlanOptions, searchSettings } from '../planning/options.js';
import type { Plan } from '../planning/plan.js';
import { type Request, requestOf } from '../planning/request.js';
import { seatRequired } from '../planning/required.js';
import { RequiredError } from '../planning/required-error.js';
import { screenFor } from '../planning/run.js';
import { coverageFor, serve } from '../planning/serve.js';
import { solverDeadlineMs } from '../planning/timing.js';
import { withdrawing } from '../planning/withdrawals.js';
import type { Screening } from '../rules/screen.js';
import type { SolveControl } from '../solve/control.js';
import type { Solution } from '../solve/goal.js';
import { areWhole } from '../solve/model/units.js';
import { Workers } from '../solve/portfolio/workers.js';
import { type Assignment, allottedSites, NONE } from '../solve/problem.js';
import { solveProblem } from '../solve/solve.js';
import type { Candidate, Study } from '../study/study.js';
import { doubtsOf, type Holders, holdersOf, refuseForeignPlan } from './adopted.js';
import { asAmendment, brokenPromise, NOT_EXACT, type Proven } from './amended-plan.js';
import { keepHolders, roomLeft } from './steps.js';

type Inherited = 'objective' | 'guarantee' | 'start' | 'settle' | 'proof' | 'screening' | 'resume' | 'onCheckpoint';

export interface AmendOptions extends Omit<PlanOptions, Inherited> {
  /** Ids, or call signs that only one candidate has. */
  readonly withdraw?: readonly string[];
}

/** The holders' steps matter most, but the newcomers need a moment to be given the room that is left. */
const HOLDERS_SHARE_OF_TIME = 0.9;

/** Those of earlier amendments too. A holder may withdraw though the study no longer lists it. */
function withdrawnIds(study: Study, { entries, record }: SavedPlan, names: readonly string[]): string[] {
  const earlier = record?.withdrawn ?? [];
  const listed = new Set(study.candidates.map(({ id }) => id));
  const departed = entries.filter(({ id }) => !listed.has(id)).map(({ id, call = '' }) => ({ id, call }) as Candidate);
  const everyone = { ...study, candidates: [...study.candidates, ...departed] };
  const ids = names.map((name) => (earlier.includes(name.trim()) ? name.trim() : findCandidate(everyone, name).id));
  return [...new Set([...earlier, ...ids])].sort(compareText);
}

function requestFor(study: Study, old: SavedPlan, withdrawn: readonly string[], options: AmendOptions): Request {
  const { record } = old;
  const lacking = Object.keys(record?.overrides ?? {}).filter((name) => study.overrides?.[name] === undefined);
  if (lacking.length > 0) {
    const message = `The plan was made with settings that this study was not loaded with: ${lacking.join(', ')}.`;
    refuse({ file: old.file }, message, 'Load the study with loadAsPlanned.');
  }
  // That the inputs have changed is the occasion for an amendment, and needs no warning.
  const asPlanned = studyAsPlanned(study, { ...old, record: record && { ...record, inputs: study.inputs } });
  const request = requestOf(withdrawing(asPlanned.study, withdrawn), { ...options, objective: record?.objective });
  for (const warning of [...asPlanned.warnings, ...doubtsOf(study, old)]) request.log.warn(warning);
  return request;
}

/**
 * A plan of the pinned and the required. Undefined when the corrected study has no room for all the required, and all
 * of them are holders: step 1 then keeps the most. No holder's promise is broken for a newcomer's; that throws.
 */
async function seatPromised(
  request: Request,
  screening: Screening,
  old: SavedPlan,
  { inOrder }: Holders,
): Promise<Assignment | undefined> {
  try {
    return await seatRequired({ ...request, start: old.entries }, screening);
  } catch (error) {
    const areHolders = request.terms.required?.every((site) => inOrder.includes(site));
    if (error instanceof RequiredError && error.outcome === 'clash' && areHolders) return undefined;
    throw error;
  }
}

async function search(
  request: Request,
  screening: Screening,
  holders: Holders,
  seated?: Assignment,
): Promise<{ solution: Solution; proven: Proven }> {
  const { terms, options, log } = request;
  const settings = { ...searchSettings(options), onWarning: log.warn };
  const workers = new Workers(settings);
  const controlFor = (shareOfTime: number, hint?: Assignment): SolveControl => {
    const nowMs = performance.now();
    const deadlineMs = nowMs + shareOfTime * (solverDeadlineMs(request) - nowMs);
    return { ...settings, workers, deadlineMs, hints: hint && [hint] };
  };
  try {
    const kept = await log.during('solving', () =>
      keepHolders(screening.problem, holders, seated && terms.required, controlFor(HOLDERS_SHARE_OF_TIME, seated)),
    );
    const { problem, required } = roomLeft(screening.problem, holders, kept.assignment);
    const coverage = await coverageFor(request, { ...screening, problem });
    const solution = await log.during('solving', () =>
      solveProblem(problem, { ...terms, required, coverage }, { ...controlFor(1, kept.assignment), settle: true }),
    );
    const tiesAreExact = !terms.weights || areWhole(terms.weights);
    if (!tiesAreExact) log.warn('The weights have too many digits to be summed exactly. Round them.');
    const isSettled = tiesAreExact && (terms.objective === 'rank' ? solution.proven : solution.isUnique === true);
    return { solution, proven: { holders: kept.isUnique === true, whole: kept.isUnique === true && isSettled } };
  } finally {
    await workers.close();
  }
}

/** The search bounds only the plans that keep the holders. This holds for all: the worth of everyone with an open channel. */
function plainBound({ study, terms }: Request, { problem }: Screening): number {
  if (terms.objective === 'population') return study.population?.people.reduce((sum, each) => sum + each, 0) ?? 0;
  return Math.ceil(problem.allowed.reduce((sum, mask, site) => sum + (mask ? (terms.weights?.[site] ?? 1) : 0), 0));
}

/** So that the audit does not take a requirement which step 1 could not meet for a fault of the solver. */
function excusing(screening: Screening, lost: readonly Candidate[]): Screening {
  if (!lost.some(({ required }) => required)) return screening;
  const { study } = screening;
  const candidates = study.candidates.map((each) => (lost.includes(each) ? { ...each, required: undefined } : each));
  return { ...screening, study: { ...study, candidates } };
}

/**
 * Amends `old` under its own objective, guarantee and what-ifs. `study` is the study as corrected, from `loadAsPlanned`.
 * Throws InputError for an unknown id or another study's plan, and PinError or RequiredError as `plan` does.
 */
export async function amend(study: Study, old: SavedPlan, options: AmendOptions = {}): Promise<Plan> {
  const withdrawn = withdrawnIds(study, old, options.withdraw ?? []);
  refuseForeignPlan(study, old, withdrawn);
  const request = requestFor(study, old, withdrawn, options);
  const { log } = request;
  const { candidates } = request.study;
  const holders = holdersOf(request.study, old);
  const screening = await screenFor(request);
  const seated = await seatPromised(request, screening, old, holders);
  const { solution, proven } = await search(request, screening, holders, seated);
  if (!proven.whole) log.warn(`The amended plan is legal. ${NOT_EXACT} Give it more time or effort.`);

  const { assignment, value } = solution;
  const lost = holders.promised
    .filter((site) => assignment[site] === NONE && !withdrawn.includes(candidates[site].id))
    .map((site) => candidates[site]);
  for (const { id, required } of lost) log.warn(brokenPromise(id, required));
  const guarantee = old.record?.guarantee;
  const question = {
    ...request,
    screening: excusing(screening, lost),
    hints: [],
    guarantee: guarantee?.asked,
    guaranteed: allottedSites(assignment).filter((site) => guarantee?.ids.includes(candidates[site].id)),
  };
  const upperBound = Math.max(value, plainBound(request, screening));
  const found = { assignment, value, upperBound, proven: false, undecided: solution.undecided };
  // Step 7 has chosen the channels, so they are not chosen again for the night.
  const served = await serve({ ...question, settle: true }, found);
  return asAmendment(await auditedPlan(question, served), old, withdrawn, proven);
}
