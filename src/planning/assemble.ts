/** From the solver's answer to a plan that has passed the audit, with a reason for everyone left out. */

import { type AuditedAllotment, audit } from '../rules/audit.js';
import { type CandidateFinding, type Finding, worstFirst } from '../rules/finding.js';
import { channelOf, type Screening } from '../rules/screen.js';
import { allotmentSpacingFinding } from '../rules/spacing.js';
import type { Solution } from '../solve/goal.js';
import { blockers, keepWhatFits } from '../solve/heuristics/greedy.js';
import { type Assignment, allottedSites, isAllowed, NONE, type Problem } from '../solve/problem.js';
import { BAND_KHZ } from '../study/rule-settings.js';
import { type Guarantee, placesOf } from './guarantee.js';
import { searchSettings } from './options.js';
import { patternAdvice } from './pattern-advice.js';
import type { Plan, Unallotted } from './plan.js';
import type { Question } from './question.js';
import type { Request } from './request.js';
import type { ServedSolution } from './serve.js';
import { entriesOf } from './solver-terms.js';

export function unallottedOf({ study, problem, preclusions }: Screening, solution: Solution): Unallotted[] {
  const { assignment } = solution;
  const { candidates, rules } = study;
  const allotted = allottedSites(assignment);
  const nearChannel = BAND_KHZ.map((_, channel) =>
    allotted.filter((site) => Math.abs(assignment[site] - channel) < problem.conflicts.planes.length),
  );
  const undecided = new Set(solution.undecided);
  const precluding = new Map<string, CandidateFinding[]>(candidates.map(({ id }) => [id, []]));
  for (const finding of preclusions) precluding.get(finding.id)?.push(finding);

  return candidates.flatMap((candidate, site): Unallotted[] => {
    if (assignment[site] !== NONE) return [];
    const obstacles: Finding[] = precluding.get(candidate.id) ?? [];
    for (const khz of rules.channelsKhz) {
      const channel = channelOf(khz);
      if (!isAllowed(problem, site, channel)) continue;
      const [worst] = blockers(problem, assignment, nearChannel[channel], site, channel)
        .map((other) => allotmentSpacingFinding(rules, candidate, khz, candidates[other], BAND_KHZ[assignment[other]]))
        .filter((finding) => finding !== undefined)
        .sort(worstFirst);
      if (worst) obstacles.push(worst);
    }
    const outcome = problem.allowed[site] === 0 ? 'precluded' : undecided.has(site) ? 'undecided' : 'blocked';
    return [{ candidate, outcome, obstacles: obstacles.sort((a, b) => a.khz - b.khz) }];
  });
}

function fateOfStart(
  { terms: { start }, start: entries = [] }: Request,
  problem: Problem,
  now: Assignment,
): Plan['start'] {
  if (!start) return undefined;
  const sites = allottedSites(start);
  const legal = keepWhatFits(problem, start);
  const kept = sites.filter((site) => now[site] === start[site]).length;
  const moved = sites.filter((site) => now[site] !== start[site] && now[site] !== NONE).length;
  // The entries include the rows of the start plan that name no candidate or no channel.
  const illegal = entries.length - sites.filter((site) => legal[site] === start[site]).length;
  return { kept, moved, lost: entries.length - kept - moved, illegal };
}

function guaranteeOf({ study, guarantee, guaranteed }: Question, { assignment }: Solution): Guarantee | undefined {
  if (guarantee === undefined) return undefined;
  const sites = guaranteed ?? allottedSites(assignment).filter((site) => site < placesOf(guarantee, assignment.length));
  return { asked: guarantee, ids: sites.map((site) => study.candidates[site].id) };
}

function settlingOf(
  { study: { candidates }, terms, settle }: Request,
  solution: Solution,
): Pick<Plan, 'settled' | 'settledThroughRank'> {
  if (!settle) return { settled: false };
  const isByRank = terms.objective === 'rank';
  const decided = isByRank ? (solution.undecided[0] ?? candidates.length) : (solution.wishesDecided ?? 0);
  return {
    settled: isByRank ? solution.proven : solution.isUnique === true,
    settledThroughRank: candidates[decided - 1]?.rank ?? 0,
  };
}

/** A plan that fails is a fault of ours, and is never given out. */
function auditedAllotments({ study }: Screening, { assignment }: Solution, guarantee?: Guarantee): AuditedAllotment[] {
  const { violations, allotments } = audit(study, entriesOf(study, assignment));
  const allottedIds = new Set(allotments.map(({ candidate }) => candidate.id));
  const leftOut = guarantee?.ids.filter((id) => !allottedIds.has(id)) ?? [];
  const faults = [...violations, ...leftOut.map((id) => ({ id, rule: 'guaranteed' }))];
  if (faults.length > 0) throw new Error(`The plan failed its audit: ${JSON.stringify(faults.slice(0, 5))}`);
  const guaranteedIds = new Set(guarantee?.ids);
  const noted = allotments.map((allotment) => {
    const { id, required } = allotment.candidate;
    const promises = [...(guaranteedIds.has(id) ? ['guaranteed'] : []), ...(required ? ['required'] : [])];
    return { ...allotment, notes: [...promises, ...allotment.notes] };
  });
  return noted.sort((a, b) => a.khz - b.khz);
}

export async function auditedPlan(question: Question, solution: ServedSolution): Promise<Plan> {
  const { study, screening, terms, options, log } = question;
  const { seed, solver, threads, effort, signal } = searchSettings(options);
  const guarantee = guaranteeOf(question, solution);
  const { allotments, unallotted, advice } = await log.during('auditing', () => {
    const allotments = auditedAllotments(screening, solution, guarantee);
    const unallotted = unallottedOf(screening, solution);
    // A caller that shares one screen among many plans would pay for much the same advice each time.
    const advice = options.screening ? undefined : patternAdvice(screening.study, { allotments, unallotted });
    return { allotments, unallotted, advice };
  });
  if (terms.coverage && solution.service?.dayPeople !== solution.value) {
    throw new Error(`The solver counts ${solution.value} people, and the contours ${solution.service?.dayPeople}.`);
  }
  const start = fateOfStart(question, screening.problem, solution.assignment);
  if (start && terms.objective !== 'count' && allotments.length < (question.start?.length ?? 0) - start.illegal) {
    log.warn(`The ${terms.objective} objective comes first, and gives fewer allotments than the start plan has.`);
  }
  return {
    study,
    objective: terms.objective,
    guarantee,
    status: signal?.aborted ? 'interrupted' : solution.proven ? 'optimal' : 'feasible',
    ...settlingOf(question, solution),
    allotments,
    unallotted,
    preclusions: screening.preclusions,
    value: solution.value,
    upperBound: solution.upperBound,
    proof: solution.proof,
    service: solution.service,
    seed,
    history: log.history,
    rankOrderAllotted: solution.rankOrderCount,
    start,
    run: { solver, threads, timeLimitS: log.timeLimitS, effort, resumed: options.resume !== undefined },
    timingsS: { ...log.timingsS, total: log.elapsedS },
    warnings: log.warnings,
    patternAdvice: advice,
    outlinesKm: screening.outlinesKm,
  };
}
