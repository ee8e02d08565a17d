/** Why a candidate got its channel, or none, and what would change that. */

import type { SavedPlan } from '../planning/as-planned.js';
import { caveats, rowNotes } from '../planning/caveats.js';
import { audit } from '../rules/audit.js';
import type { Objective } from '../solve/terms.js';
import { BAND_KHZ } from '../study/rule-settings.js';
import type { Candidate, PlanEntry, Study } from '../study/study.js';
import { ChannelCase } from './channels.js';
import type { AllotmentExplanation, ChannelExplanation, Explanation } from './explanation.js';
import { findCandidate } from './find-candidate.js';
import { searchNearby } from './nearby-site.js';
import { PeopleCount } from './people.js';
import { StandingPlan } from './standing-plan.js';
import { waysIn } from './way-in.js';

export interface ExplainOptions {
  /** What the plan was made for. */
  readonly objective?: Objective;
  /** The candidates that the run neither admitted nor passed over. */
  readonly undecidedIds?: readonly string[];
  /** Those to whom the plan guarantees a channel. A way in may move them, and never drops one. */
  readonly guaranteedIds?: readonly string[];
  readonly withdrawnIds?: readonly string[];
  readonly amendment?: Explanation['amendment'];
  /** The longest chain of channel changes to look for. */
  readonly maxMoves?: number;
  /** What is already known to be doubtful about the plan, to be carried in the result. */
  readonly warnings?: readonly string[];
}

export const DEFAULT_MAX_MOVES = 8;

/** What a plan's folder says beside its table. */
export function recordedOptions({ undecidedIds, record }: SavedPlan): ExplainOptions {
  const { objective, guarantee, withdrawn, amendment } = record ?? {};
  return { objective, undecidedIds, guaranteedIds: guarantee?.ids, withdrawnIds: withdrawn, amendment };
}

function whyThisChannel(
  candidate: Candidate,
  khz: number,
  channels: readonly ChannelExplanation[],
): AllotmentExplanation['why'] {
  if (channels.some((channel) => channel.khz === khz && channel.status !== 'open')) return 'not-legal';
  if (candidate.pinKhz === khz) return 'pinned';
  const others = channels.filter((channel) => channel.khz !== khz).map(({ status }) => status);
  if (others.includes('open')) return 'one-of-several';
  return others.includes('blocked') ? 'only-open' : 'only-legal';
}

function explainAllotment(
  plan: StandingPlan,
  candidate: Candidate,
  held: ChannelCase,
  channels: readonly ChannelExplanation[],
): AllotmentExplanation {
  const { study } = plan;
  const { khz } = held;
  // Of the other allotments, only one that is spaced by a what-if or a waiver adds a note.
  const excused = channels
    .filter((channel) => channel.khz === khz)
    .flatMap(({ lifted }) => lifted)
    .flatMap(({ rule, protectedId, protectedKhz }) =>
      rule === 'allotment-spacing' && protectedId && protectedKhz ? [{ id: protectedId, khz: protectedKhz }] : [],
    );
  const [audited] = audit(study, [{ id: candidate.id, khz }, ...excused.slice(0, 1)]).allotments;
  return {
    khz,
    why: whyThisChannel(candidate, khz, channels),
    otherOpenKhz: channels.filter((each) => each.status === 'open' && each.khz !== khz).map((each) => each.khz),
    tightest: held.tightest(),
    notes: rowNotes(study, [...plan.promisesTo(candidate), ...audited.notes]),
  };
}

/** `id` is a candidate's id, or else a call sign that only one has. Throws InputError if not, or if a row's site is unknown. */
export function explain(
  given: Study,
  entries: readonly PlanEntry[],
  id: string,
  options: ExplainOptions = {},
): Explanation {
  const { objective, amendment, undecidedIds, guaranteedIds, maxMoves = DEFAULT_MAX_MOVES, warnings = [] } = options;
  const plan = new StandingPlan(given, entries, guaranteedIds);
  const { study } = plan;
  const candidate = findCandidate(study, id);
  const cases = BAND_KHZ.map((khz) => new ChannelCase(plan, candidate, khz));
  const channels = cases.map((each) => each.explanation());
  const held = cases.find(({ khz }) => khz === plan.khzOf(candidate));
  const legalKhz = channels.filter(({ status }) => status !== 'precluded').map(({ khz }) => khz);
  const someOpen = channels.some(({ status }) => status === 'open');
  const hasWithdrawn = options.withdrawnIds?.includes(candidate.id);

  const outcome = (): Explanation['outcome'] => {
    if (held) return 'allotted';
    if (hasWithdrawn) return 'withdrawn';
    if (undecidedIds?.includes(candidate.id)) return 'undecided';
    if (someOpen) return 'open';
    return legalKhz.length > 0 ? 'blocked' : 'precluded';
  };
  const closed = cases.map((each) => ({ khz: each.khz, obstacles: each.obstacles() }));
  const count = study.population && new PeopleCount(plan, study.population);
  const ways = held || hasWithdrawn ? null : waysIn(plan, candidate, legalKhz, maxMoves);
  const { call, city, state, rank, latDeg, lonDeg } = candidate;
  return {
    study: study.name,
    objective: objective ?? null,
    amendment: amendment ?? null,
    candidate: { id: candidate.id, call, city, state, rank, latDeg, lonDeg },
    outcome: outcome(),
    fieldMvm: study.rules.candidateFieldMvm,
    channels,
    allotment: held ? explainAllotment(plan, candidate, held, channels) : null,
    wayIn: count && ways ? count.withPeople(ways) : ways,
    siteSearch: held || hasWithdrawn || someOpen ? null : searchNearby(plan, candidate, closed),
    ...(count && { people: count.of(candidate) }),
    caveats: caveats(study),
    warnings: [...warnings, ...plan.warnings()],
  };
}
