/** Who must have a channel, by the study's word or by a guarantee, and a plan that gives them one. */

import { quote } from '../common/wording.js';
import type { Screening } from '../rules/screen.js';
import type { SolveControl } from '../solve/control.js';
import type { Assignment, Problem } from '../solve/problem.js';
import { holdRequired, type RequiredClash } from '../solve/rank/required.js';
import { type Admissions, admitByRank } from '../solve/rank/solve-rank.js';
import { fingerprint } from './fingerprint.js';
import { searchSettings } from './options.js';
import type { Request } from './request.js';
import { RequiredError } from './required-error.js';
import { assignmentOf, termsOf } from './solver-terms.js';

/** Without these steps there is no plan at all, so they may overrun a short time limit or a small effort. */
const LEAST_MS = 5000;
const LEAST_EFFORT = 20;
const MORE_TIME = 'Raise the time limit or the effort.';

export function controlOf({ options, log }: Request, shareOfTime = 1): SolveControl {
  const nowMs = performance.now();
  return {
    ...searchSettings(options),
    effort: options.effort && Math.max(options.effort, LEAST_EFFORT),
    deadlineMs: nowMs + Math.max(LEAST_MS, shareOfTime * (log.deadlineMs - nowMs)),
    onWarning: log.warn,
  };
}

function clashError({ study, problem, preclusions }: Screening, { sites, pinned, minimal }: RequiredClash): Error {
  const idsOf = (some: readonly number[]): string[] => some.map((site) => study.candidates[site].id);
  const [ids, pinnedIds] = [idsOf(sites), idsOf(pinned)];
  const names = ids.map(quote).join(', ');
  const beside = pinned.length > 0 ? ` beside the pins of ${pinnedIds.map(quote).join(', ')}` : '';
  const closing = new Set(preclusions.filter(({ id }) => id === ids[0]).map(({ rule }) => rule));
  const why = problem.allowed[sites[0]] === 0 ? `: every channel is closed (${[...closing].join(', ')})` : '';
  const trimmed = minimal ? 'Without any one of them the others can.' : 'Time ran out before this list was cut down.';
  const finding =
    ids.length === 1
      ? `The required candidate ${names} cannot have a channel${beside}${why}.`
      : `These ${ids.length} required candidates cannot all have channels${beside}: ${names}. ${trimmed}`;
  return new RequiredError(`${finding}\nRequire fewer, or grant a waiver.`, 'clash', ids, pinnedIds, minimal);
}

/** A plan of the pinned and the required alone. Throws RequiredError. */
export async function seatRequired(request: Request, screening: Screening): Promise<Assignment> {
  const { study, terms, options, log } = request;
  if (!terms.required) return screening.problem.pins;
  const hints = [options.resume?.allotments, request.start].flatMap((plan) =>
    plan ? [assignmentOf(study, plan)] : [],
  );
  const control = { ...controlOf(request), hints };
  const seat = () => holdRequired(screening.problem, terms.required ?? [], control);
  const outcome = await log.during('solving', seat, 'required');
  if (outcome.status === 'held') return outcome.assignment;
  if (outcome.status === 'clash') throw clashError(screening, outcome);
  options.signal?.throwIfAborted();
  const message = 'The run ended before it found channels for all the required candidates. They may yet fit.';
  throw new RequiredError(`${message}\n${MORE_TIME}`, 'undecided');
}

/** So that a frontier's points and a batch's scenarios work rank order out once. */
const admissionsKept = new WeakMap<Problem, Map<string, Admissions>>();

/** Whom rank order admits. It goes on past a share of the time only while one of the first `places` is in doubt. */
export async function rankOrder(
  request: Request,
  { problem }: Screening,
  seated: Assignment,
  places: number,
): Promise<Admissions> {
  const terms = termsOf(request.study, 'rank');
  const kept = admissionsKept.get(problem) ?? new Map<string, Admissions>();
  const key = fingerprint(terms);
  const admit = (control: SolveControl): Promise<Admissions> =>
    request.log.during('solving', () => admitByRank(problem, terms, { ...control, hints: [seated] }), 'rankOrder');
  let admissions = kept.get(key) ?? (await admit(controlOf(request, 1 / 4)));
  if (admissions.finalBelow < places && !request.options.signal?.aborted) admissions = await admit(controlOf(request));
  if (admissions.finalBelow < problem.siteCount) request.options.signal?.throwIfAborted();
  admissionsKept.set(problem, kept.set(key, admissions));
  if (admissions.finalBelow >= places) return admissions;
  const message = `The run ended when rank order had decided only the first ${admissions.finalBelow} candidates, so it is not known whom a guarantee of ${places} covers.`;
  throw new RequiredError(`${message}\n${MORE_TIME} Or guarantee fewer.`, 'undecided');
}
