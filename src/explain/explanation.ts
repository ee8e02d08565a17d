/**
 * What `explain` answers. Plain data that survives JSON: what does not apply is null. Only the fields that need a
 * promised candidate, a population or a search for the cost are absent without one.
 */

import type { Point } from '../geo/sphere.js';
import type { GroundStretch } from '../groundwave/radials.js';
import type { ServiceChange } from '../service/change.js';
import type { NightInterferer } from '../service/service.js';
import type { Objective } from '../solve/terms.js';

/** One contour on the bearing towards the other party. */
export interface ContourPath {
  /** `site` is the expanded-band transmitter; `station` the one on half its frequency (¶4). */
  readonly of: 'site' | 'station';
  readonly levelMvm: number;
  readonly azimuthDeg: number;
  readonly contourKm: number;
  /** From the transmitter out to the contour. */
  readonly ground: readonly GroundStretch[];
}

export interface Assumption {
  readonly code: string;
  readonly text: string;
}

/** A what-if or a waiver that sets a rule aside. */
export interface Lift {
  readonly by: 'what-if' | 'waiver';
  readonly reason: string | null;
}

/** A rule's finding, with all that is needed to defend it. */
export interface Evidence {
  readonly rule: string;
  readonly citation: string;
  readonly protectedId: string | null;
  readonly protectedName: string | null;
  readonly protectedKhz: number | null;
  readonly protectedSite: Point | null;
  /** Of the candidate whose allotment is protected. */
  readonly protectedRank: number | null;
  readonly distanceKm: number | null;
  readonly requiredKm: number | null;
  /** Negative when the rule is not met. */
  readonly marginKm: number | null;
  /** What a TIS rule adds to the contour. */
  readonly bufferKm: number | null;
  /** Empty when the rule does not depend on the ground. */
  readonly contours: readonly ContourPath[];
  /** As `check` prints them. */
  readonly notes: readonly string[];
  readonly assumptions: readonly Assumption[];
}

export interface ChannelExplanation {
  readonly khz: number;
  /** `precluded`: by a rule, whatever the plan. `blocked`: only by allotments. `open`: by nothing. */
  readonly status: 'precluded' | 'blocked' | 'open';
  /** Everything in the way: the rules, then the allotments, each worst first. */
  readonly obstacles: readonly Evidence[];
  /** What would be in the way but for a what-if or a waiver. */
  readonly lifted: readonly (Evidence & { readonly lift: Lift })[];
}

export interface CandidateSummary extends Point {
  readonly id: string;
  readonly call: string;
  readonly city: string;
  readonly state: string;
  readonly rank: number;
}

export interface AllotmentExplanation {
  readonly khz: number;
  /**
   * `only-legal`: the rules close every other channel. `only-open`: allotments block the others that are legal.
   * `one-of-several`: it could move without disturbing anyone. `not-legal`: something is in the way on its own channel.
   */
  readonly why: 'pinned' | 'only-legal' | 'only-open' | 'one-of-several' | 'not-legal';
  readonly otherOpenKhz: readonly number[];
  /** Under each rule, the distance kept with least to spare; tightest first. */
  readonly tightest: readonly Evidence[];
  /** Treaty notices, assumptions, what-ifs and waivers, as in allotments.csv. */
  readonly notes: readonly string[];
}

/** Another candidate. */
export interface Rival {
  readonly id: string;
  readonly call: string;
  readonly rank: number;
}

/** A change to a plan. Null is no allotment. */
export interface Change extends Rival {
  readonly khzBefore: number | null;
  readonly khzAfter: number | null;
}

export interface WayIn {
  readonly khz: number;
  /** How many allotments change channel, and how many are given up. */
  readonly moved: number;
  readonly lost: number;
  /** The candidate's own gain first, so that the list can be applied as it is. */
  readonly changes: readonly Change[];
  /** What the whole plan would gain and lose by it. */
  readonly people?: ServiceChange;
}

/** Proven: on no channels at all does the candidate fit beside those who are promised one. */
export interface KeptOut {
  /** `guarantee` only when it would fit beside the pinned and the required alone. */
  readonly by: 'guarantee' | 'required';
  /** Those of the promised whom it cannot fit beside, best rank first. */
  readonly rivals: readonly Rival[];
  /** It would fit beside the rest without any one of them. False when that was not shown. */
  readonly minimal: boolean;
}

export interface WaysIn {
  /** Touches the fewest allotments. Null when every channel is precluded or held by a pin, or it is `keptOut`. */
  readonly fewest: WayIn | null;
  /** The fewest moves that take no allotment away: `fewest` itself if that loses none. */
  readonly withoutLoss: WayIn | null;
  /** When `withoutLoss` is null, no chain of this many moves or fewer exists. Null: none of any length does. */
  readonly noChainWithinMoves: number | null;
  readonly keptOut?: KeptOut;
  /** Moving the promised took too long to search: `fewest` may not be the fewest, and its null proves nothing. */
  readonly searchCutShort?: boolean;
}

export interface NearbySite extends Point {
  readonly distanceKm: number;
  readonly azimuthDeg: number;
  readonly khz: number;
  readonly clearOfAllotments: boolean;
  /** The allotments in the way there. */
  readonly blockedBy: readonly (Omit<Rival, 'rank'> & { readonly rank: number | null; readonly khz: number })[];
}

export interface SiteSearch {
  readonly toleranceKm: number;
  /** The points tried are no farther apart than this. */
  readonly resolutionKm: number;
  /** The step in which a point found is brought nearer. */
  readonly refinedToKm: number;
  /** Where a channel opens, perhaps only as far as the rules go. */
  readonly nearest: NearbySite | null;
  /** Where a channel is clear of the plan's allotments too. */
  readonly nearestClear: NearbySite | null;
}

export interface PeopleExplanation {
  /** Inside the candidate's day contour, and those of them whom no allotment of the plan serves by day. */
  readonly dayPeople: number;
  readonly unservedDayPeople: number;
  /** Only for an allotment, since the night limit depends on the channel. */
  readonly night: {
    readonly people: number;
    readonly limitMvm: number;
    readonly interferers: readonly NightInterferer[];
  } | null;
  /** What the plan would gain and lose if the allotment were dropped. By night, others may then reach farther. */
  readonly withoutIt: ServiceChange | null;
  readonly nightCaveat: string;
}

/** Proven: no plan holds the candidate. */
export interface Forbidden {
  readonly by: 'rule' | 'pin' | 'required' | 'guarantee' | 'withdrawal';
  /** The rules that close a channel at its site. */
  readonly rules: readonly string[];
  /** The pinned, required or guaranteed whom it cannot fit beside, best rank first. */
  readonly rivals: readonly Rival[];
}

/** Why a plan that is as good, and holds the candidate, was not the one chosen. */
export interface Tie {
  /**
   * `order`: the plan is settled this far. `start-plan`: it is, and its start plan came before the order.
   * `amendment`: the holders of the earlier plan came first. `search`: nothing that is on record decided it.
   */
  readonly decidedBy: 'order' | 'start-plan' | 'amendment' | 'search';
  /**
   * When it is settled, the winners ranked above the candidate. No plan as good, and as near the start plan if there
   * is one, holds the candidate beside them all.
   */
  readonly cannotAllStay: readonly Rival[];
}

/** The best plan that holds the candidate, under the saved plan's objective, guarantee and what-ifs. */
export interface Cost {
  /**
   * `allotted`: the saved plan holds it. `forbidden`: no plan does. `costs`: every plan that does is worse, which is
   * proven. `free`, `gains`: one was found that is as good, or better. `out-of-turn`: the objective is `rank`, and it
   * was taken first. `unknown`: time ran out before any of these was shown.
   */
  readonly outcome: 'allotted' | 'forbidden' | 'costs' | 'free' | 'gains' | 'out-of-turn' | 'unknown';
  /** `count` for a plan that records none. */
  readonly objective: Objective;
  /** Null when no plan that holds it was found. */
  readonly value: number | null;
  /** Proven of every plan that holds it. */
  readonly upperBound: number | null;
  /** The value is the bound, or no plan holds it. */
  readonly proven: boolean;
  /** Of the saved plan, under the study as it is now. */
  readonly planValue: number;
  /** From the saved plan to that one, as few as were found. The candidate's own is first, and the rest are by rank. */
  readonly changes: readonly Change[];
  readonly forbidden: Forbidden | null;
  /** When it is `free`. */
  readonly tie: Tie | null;
}

export interface Explanation {
  readonly study: string;
  /** What the plan was made for. Null when it does not say. */
  readonly objective: Objective | null;
  /** When the plan amends an adopted one. */
  readonly amendment: { readonly exact: boolean } | null;
  readonly candidate: CandidateSummary;
  /** `open`: it has no allotment although nothing is in the way. `undecided`: the run ended before deciding it. */
  readonly outcome: 'allotted' | 'precluded' | 'blocked' | 'open' | 'undecided' | 'withdrawn';
  /** What contours are drawn for, at 1 km. */
  readonly fieldMvm: number;
  readonly channels: readonly ChannelExplanation[];
  readonly allotment: AllotmentExplanation | null;
  /** Null for a candidate that is allotted, or has withdrawn. */
  readonly wayIn: WaysIn | null;
  /** Null when a channel is allotted or open where the site is. */
  readonly siteSearch: SiteSearch | null;
  readonly people?: PeopleExplanation;
  readonly cost?: Cost;
  readonly caveats: readonly string[];
  readonly warnings: readonly string[];
}
