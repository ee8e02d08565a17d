/** What a refusal costs: the best plan that holds the candidate, set beside the plan that does not. */

import { isDeepStrictEqual } from 'node:util';
import { changedInputs, type PlanRecord, type SavedPlan, studyAsPlanned } from '../planning/as-planned.js';
import { bestHolding, type Held, worthOf } from '../planning/holding.js';
import type { PlanOptions } from '../planning/options.js';
import { requestOf } from '../planning/request.js';
import { coverageFor } from '../planning/serve.js';
import { isSettledAt } from '../planning/settlement.js';
import { assignmentOf, entriesOf } from '../planning/solver-terms.js';
import { audit } from '../rules/audit.js';
import { channelMask, channelOf, type Screening, screen } from '../rules/screen.js';
import { VERSION } from '../runtime/version.js';
import { keepWhatFits } from '../solve/heuristics/greedy.js';
import { type Assignment, NONE } from '../solve/problem.js';
import { BAND_KHZ } from '../study/rule-settings.js';
import type { Candidate, Study } from '../study/study.js';
import { type ExplainOptions, explain, recordedOptions } from './explain.js';
import type { Change, Cost, Explanation, Forbidden, Tie, WayIn } from './explanation.js';
import { rivalOf, StandingPlan } from './standing-plan.js';

export type CostOptions = Pick<ExplainOptions, 'maxMoves'> &
  Pick<
    PlanOptions,
    'timeLimitS' | 'startedAtMs' | 'effort' | 'seed' | 'threads' | 'signal' | 'onProgress' | 'onWarning'
  >;

/** Whether what the record proves, it proves of this study. Another version may apply the rules otherwise. */
function isAsRecorded(study: Study, { version, inputs, without, overrides = {} }: PlanRecord): boolean {
  return (
    version === VERSION &&
    changedInputs(study.inputs, inputs).length === 0 &&
    study.without.every((rule) => without.includes(rule)) &&
    isDeepStrictEqual(study.overrides ?? {}, overrides)
  );
}

/** Strays keep their channels, and one that the study lists gets no second. */
function besideStrays(plan: StandingPlan, screening: Screening, newcomer: Candidate): Screening {
  const { strays, study } = plan;
  if (strays.length === 0) return screening;
  const allowed = screening.problem.allowed.map((channels, site) => {
    const candidate = study.candidates[site];
    if (candidate.pinKhz !== undefined) return channels;
    const others = strays.filter((stray) => stray.candidate.id !== candidate.id);
    if (others.length < strays.length && candidate !== newcomer && plan.khzOf(candidate) === undefined) return 0;
    return channels & channelMask(BAND_KHZ.filter((khz) => !others.some((it) => plan.clash({ candidate, khz }, it))));
  });
  return { ...screening, problem: { ...screening.problem, allowed } };
}

function afterWayIn({ candidates }: Study, before: Assignment, { changes }: WayIn): Assignment {
  const channels = new Map(changes.map(({ id, khzAfter }) => [id, khzAfter === null ? NONE : channelOf(khzAfter)]));
  return before.map((channel, site) => channels.get(candidates[site].id) ?? channel);
}

function changesOf({ candidates }: Study, before: Assignment, after: Assignment, first: number): Change[] {
  const others = [...candidates.keys()].filter((site) => site !== first && before[site] !== after[site]);
  return [first, ...others].map((site) => ({
    ...rivalOf(candidates[site]),
    khzBefore: BAND_KHZ[before[site]] ?? null,
    khzAfter: BAND_KHZ[after[site]] ?? null,
  }));
}

function closingRules({ channels }: Explanation): string[] {
  const rules = channels.flatMap(({ obstacles }) => obstacles.map(({ rule }) => rule));
  return [...new Set(rules)].filter((rule) => rule !== 'allotment-spacing' && rule !== 'not-a-channel');
}

/** What the explanation has proven already. */
function forbiddenAtSight({ outcome, channels, wayIn }: Explanation): Omit<Forbidden, 'rules'> | undefined {
  if (outcome === 'withdrawn') return { by: 'withdrawal', rivals: [] };
  if (channels.every(({ status }) => status === 'precluded')) return { by: 'rule', rivals: [] };
  const { by, rivals } = wayIn?.keptOut ?? {};
  // The inquiry behind a way in does not tell the pinned from the required.
  return by === 'guarantee' && rivals ? { by, rivals } : undefined;
}

function forbiddenBy({ candidates }: Study, clash: Held & { status: 'clash' }, site: number): Omit<Forbidden, 'rules'> {
  const others = clash.sites.filter((other) => other !== site);
  const rivals = [...others, ...clash.pinned].sort((a, b) => a - b).map((other) => rivalOf(candidates[other]));
  return { by: others.length === 0 ? 'pin' : clash.guaranteed ? 'guarantee' : 'required', rivals };
}

/** `proofs` is the record, if what it proves still holds. */
function tieOf(plan: StandingPlan, { rank }: Candidate, changes: readonly Change[], proofs?: PlanRecord): Tie {
  const losesAbove = changes.some((change) => change.khzAfter === null && change.rank < rank);
  // Without a start plan, a settled plan has no equal that keeps all those above. Its table must have been edited.
  if (!isSettledAt(proofs ?? {}, rank) || !(losesAbove || proofs?.hadStart))
    return { decidedBy: 'search', cannotAllStay: [] };
  const above = plan.allotments.map(({ candidate }) => candidate).filter((winner) => winner.rank < rank);
  return { decidedBy: proofs?.hadStart ? 'start-plan' : 'order', cannotAllStay: above.map(rivalOf) };
}

function outcomeOf({ value, upperBound }: Held & { status: 'found' }, planValue: number): Cost['outcome'] {
  if (value >= planValue) return value > planValue ? 'gains' : 'free';
  return upperBound < planValue ? 'costs' : 'unknown';
}

async function costOf(given: Study, saved: SavedPlan, explanation: Explanation, options: CostOptions): Promise<Cost> {
  const { entries, record } = saved;
  const plan = new StandingPlan(given, entries);
  const { study } = plan;
  const objective = record?.objective ?? 'count';
  const posed = requestOf(study, { ...options, objective });
  const site = study.candidates.findIndex(({ id }) => id === explanation.candidate.id);
  const screened = await posed.log.during('screening', () => screen(study, { ...options, onProgress: undefined }));
  const screening = besideStrays(plan, screened, study.candidates[site]);
  const request = { ...posed, terms: { ...posed.terms, coverage: await coverageFor(posed, screened) } };

  const before = assignmentOf(study, entries);
  const planValue = worthOf(request.terms, before);
  const isLegal = isDeepStrictEqual(keepWhatFits(screening.problem, before), before);
  const isUntouched = isLegal && study === given && plan.strays.length === 0 && planValue === record?.value;
  const proofs = isUntouched && isAsRecorded(study, record) ? record : undefined;
  const knownBound = objective === 'rank' || record?.amendment ? undefined : proofs?.upperBound;

  const nothing = {
    value: null,
    upperBound: knownBound ?? null,
    proven: false,
    changes: [],
    forbidden: null,
    tie: null,
  };
  const cost = (outcome: Cost['outcome'], known: Partial<Cost>): Cost => ({
    outcome,
    objective,
    planValue,
    ...nothing,
    ...known,
  });
  const forbidden = (why: Omit<Forbidden, 'rules'>): Cost =>
    cost('forbidden', {
      upperBound: null,
      proven: true,
      forbidden: { ...why, rules: why.by === 'withdrawal' ? [] : closingRules(explanation) },
    });

  if (isLegal && before[site] !== NONE) return cost('allotted', { value: planValue, proven: planValue === knownBound });
  const atSight = forbiddenAtSight(explanation);
  if (atSight) return forbidden(atSight);

  const guaranteedIds = new Set(record?.guarantee?.ids);
  const guaranteed = study.candidates.flatMap(({ id }, each) => (guaranteedIds.has(id) ? [each] : []));
  const ways = [explanation.wayIn?.withoutLoss, explanation.wayIn?.fewest];
  const hints = ways.flatMap((way) => (way ? [afterWayIn(study, before, way)] : []));
  const held = await bestHolding(request, screening, { site, plan: before, guaranteed, hints, knownBound });
  if (held.status === 'undecided') return cost('unknown', {});
  if (held.status === 'clash') return forbidden(forbiddenBy(study, held, site));

  const { assignment, value, upperBound, proven } = held;
  const { violations } = audit(study, entriesOf(study, assignment));
  if (violations.length > 0 || assignment[site] === NONE) {
    throw new Error(`The plan failed its audit: ${JSON.stringify(violations[0])}`);
  }
  const changes = changesOf(study, before, assignment, site);
  const outcome = objective === 'rank' ? 'out-of-turn' : outcomeOf(held, planValue);
  const tie: Tie = record?.amendment
    ? { decidedBy: 'amendment', cannotAllStay: [] }
    : tieOf(plan, study.candidates[site], changes, proofs);
  return cost(outcome, { value, upperBound, proven, changes, tie: outcome === 'free' ? tie : null });
}

/**
 * As `explain`, with the best plan that holds the candidate. The time limit is for the whole call. Throws PinError or
 * RequiredError when the study has changed so that no plan keeps its promises, with or without the candidate.
 */
export async function explainCost(
  loaded: Study,
  saved: SavedPlan,
  id: string,
  { maxMoves, startedAtMs = performance.now(), ...options }: CostOptions = {},
): Promise<Explanation & { readonly cost: Cost }> {
  const { study, warnings } = studyAsPlanned(loaded, saved);
  const explanation = explain(study, saved.entries, id, { ...recordedOptions(saved), maxMoves, warnings });
  return { ...explanation, cost: await costOf(study, saved, explanation, { ...options, startedAtMs }) };
}
