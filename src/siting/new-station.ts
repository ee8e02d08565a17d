/** Any point, tested on all ten channels by the rules that a candidate would meet there. */

import type { Spot } from '../explain/channel-probe.js';
import { ChannelCase } from '../explain/channels.js';
import type { Assumption, ChannelExplanation, Evidence } from '../explain/explanation.js';
import { findCandidate } from '../explain/find-candidate.js';
import { assumptionsOf } from '../explain/sources.js';
import { StandingPlan } from '../explain/standing-plan.js';
import type { Point } from '../geo/sphere.js';
import { Contour } from '../groundwave/contour.js';
import type { GroundStretch } from '../groundwave/radials.js';
import { caveats, rowNotes } from '../planning/caveats.js';
import { clearsNarrowly } from '../rules/harmonic.js';
import { OpenGround } from '../rules/open-ground.js';
import { OUTLINE_LEVELS_MVM } from '../rules/outlines.js';
import { groundNotes, type Site } from '../rules/site.js';
import { treatyNotes } from '../rules/treaty.js';
import { interferingStations, nightLimit } from '../service/night-limit.js';
import type { NightInterferer } from '../service/service.js';
import type { Community } from '../study/community.js';
import { BAND_KHZ } from '../study/rule-settings.js';
import { DEFAULT_SERVICE } from '../study/service-settings.js';
import type { Candidate, PlanEntry, Study } from '../study/study.js';
import { areasAt, type TreatyArea } from './areas.js';
import { CommunityCover } from './community.js';
import { checkSearchRadius, doubtsAbout } from './doubts.js';
import { type Surroundings, searchAround } from './surroundings.js';

export interface NewSiteOptions {
  /** Also search this far around the point. */
  readonly withinKm?: number;
  readonly community?: Community;
  /** The id or call sign of the candidate whose site this would be: its allotment, waivers and pin are its own. */
  readonly as?: string;
  /** What is already known to be doubtful about the plan, to be carried in the result. */
  readonly warnings?: readonly string[];
}

export interface NightCover {
  /** The interference-free contour's field, and that of the contour which counts. */
  readonly limitMvm: number;
  readonly levelMvm: number;
  /** Of the community's area. */
  readonly percent: number;
  readonly covered: boolean;
  readonly interferers: readonly NightInterferer[];
}

export interface SiteChannel extends ChannelExplanation, Surroundings {
  /** The distances kept with least to spare, and the tightest under every rule; tightest first. */
  readonly passing: readonly Evidence[];
  /** As in allotments.csv. */
  readonly notes: readonly string[];
  /** Null without a community. */
  readonly night: NightCover | null;
}

export interface SiteRadial {
  readonly azimuthDeg: number;
  /** To each of the site's `contours`. */
  readonly contoursKm: readonly number[];
  /** Out to the farthest of them. */
  readonly ground: readonly GroundStretch[];
}

/** Plain data that survives JSON: what does not apply is null. */
export interface NewSiteCheck {
  readonly study: string;
  readonly site: Point;
  readonly candidate: { readonly id: string; readonly call: string } | null;
  /** What contours are drawn for, at 1 km. */
  readonly fieldMvm: number;
  /** A channel is open at the site, and the community, if there is one, is covered by day. */
  readonly usable: boolean;
  /** How many other allotments were protected. Null without a plan. */
  readonly allotments: number | null;
  readonly channels: readonly SiteChannel[];
  readonly search: { readonly withinKm: number; readonly resolutionKm: number } | null;
  readonly community: {
    readonly shape: Community;
    readonly coveredByDay: boolean;
    /** Of its area. */
    readonly dayPercent: number;
    readonly dayContourKm: readonly number[];
  } | null;
  /** By day, the weakest first: kilometres on each whole degree from north. */
  readonly contours: readonly { readonly levelMvm: number; readonly radiiKm: readonly number[] }[];
  readonly radials: readonly SiteRadial[];
  readonly areas: readonly TreatyArea[];
  /** What the site's own contours rest on. Each finding lists its own. */
  readonly assumptions: readonly Assumption[];
  readonly caveats: readonly string[];
  readonly warnings: readonly string[];
}

const PASSING_LISTED = 8;
const RADIAL_STEP_DEG = 10;

/** No waiver or allotment is its own, since no id is empty. */
const NEWCOMER = { id: '', call: '', city: '', state: '', rank: Number.MAX_SAFE_INTEGER };

function nightCover(plan: StandingPlan, candidate: Candidate, khz: number, cover: CommunityCover): NightCover {
  const { study } = plan;
  const { service = DEFAULT_SERVICE, rules } = study;
  const allotted = plan.holders
    .filter((other) => other.candidate.id !== candidate.id)
    .map((other) => ({ ...other.candidate, khz: other.khz, kind: 'allotment' as const }));
  const onAir = [...allotted, ...interferingStations({ ...study, service })];
  const { limitMvm, interferers } = nightLimit(service, { ...candidate, khz, kind: 'allotment' }, onAir);
  const levelMvm = Math.max(limitMvm, rules.community.nightLevelMvm);
  const { radials } = plan.site(candidate).contour(rules.community.dayLevelMvm);
  const percent = cover.percentInside(new Contour(radials, khz, () => service.nightFieldMvm, levelMvm));
  return { limitMvm, levelMvm, percent, covered: percent >= rules.community.nightAreaPercent, interferers };
}

function notesOn(
  plan: StandingPlan,
  candidate: Candidate,
  channel: ChannelExplanation,
  passing: readonly Evidence[],
): readonly string[] {
  const { study, rulebook } = plan;
  const deciding = channel.obstacles.length > 0 ? channel.obstacles.slice(0, 1) : passing.filter(clearsNarrowly);
  const notes = new Set([
    ...treatyNotes(rulebook.zones, candidate, channel.khz),
    ...groundNotes(plan.site(candidate).contour(study.rules.harmonic.candidateLevelMvm)),
    ...deciding.flatMap((evidence) => evidence.notes),
    ...channel.lifted.map(({ rule, lift }) => `${lift.by === 'waiver' ? 'waived' : 'without'}:${rule}`),
  ]);
  return rowNotes(study, [...notes].sort());
}

function radialsOf(site: Site): SiteRadial[] {
  return Array.from({ length: 360 / RADIAL_STEP_DEG }, (_, i) => ({
    azimuthDeg: i * RADIAL_STEP_DEG,
    contoursKm: OUTLINE_LEVELS_MVM.map((levelMvm) => site.contour(levelMvm).radialKm(i * RADIAL_STEP_DEG)),
    ground: site.contour(Math.min(...OUTLINE_LEVELS_MVM)).groundAlong(i * RADIAL_STEP_DEG),
  }));
}

/** Throws InputError for a mistyped point, an unknown candidate, or a row of the plan whose site is not known. */
export function checkNewSite(
  given: Study,
  { latDeg, lonDeg }: Point,
  entries?: readonly PlanEntry[],
  { withinKm, community, as, warnings = [] }: NewSiteOptions = {},
): NewSiteCheck {
  const point = { latDeg, lonDeg };
  const doubts = doubtsAbout(point);
  checkSearchRadius(withinKm);
  const plan = new StandingPlan(given, entries ?? []);
  const { study, rulebook } = plan;
  const { rules } = study;
  const candidate: Candidate = { ...(as === undefined ? NEWCOMER : findCandidate(study, as)), ...point };
  const site = plan.site(candidate);

  const cover = community && new CommunityCover(community);
  if (cover) doubts.push(...doubtsAbout(cover.boundary[0], 'The community'));
  const dayContour = site.contour(rules.community.dayLevelMvm);
  const coveredByDay = cover?.isInside(dayContour) ?? true;
  const covers = (spot: Spot): boolean => cover?.isInside(spot.site().contour(rules.community.dayLevelMvm)) ?? true;

  const cases = BAND_KHZ.map((khz) => new ChannelCase(plan, candidate, khz));
  const ground = withinKm === undefined ? undefined : new OpenGround(point, withinKm);
  const around = ground && searchAround(plan, candidate, cases, ground, covers);
  const channels = cases.map((each, i): SiteChannel => {
    const channel = each.explanation();
    const passing = rules.channelsKhz.includes(each.khz) ? each.tightest(PASSING_LISTED) : [];
    return {
      ...channel,
      passing,
      notes: notesOn(plan, candidate, channel, passing),
      night: cover ? nightCover(plan, candidate, each.khz, cover) : null,
      ...(around?.[i] ?? { nearest: null, openAreas: [] }),
    };
  });
  const groundFinding = { rule: '', notes: groundNotes(site.contour(rules.harmonic.candidateLevelMvm)) };
  return {
    study: study.name,
    site: point,
    candidate: as === undefined ? null : { id: candidate.id, call: candidate.call },
    fieldMvm: rules.candidateFieldMvm,
    usable: coveredByDay && channels.some(({ status }) => status === 'open'),
    allotments: entries ? plan.holders.filter((other) => other.candidate.id !== candidate.id).length : null,
    channels,
    search: ground ? { withinKm: ground.withinKm, resolutionKm: ground.stepKm } : null,
    community:
      community && cover
        ? {
            shape: community,
            coveredByDay,
            dayPercent: cover.percentInside(dayContour),
            dayContourKm: dayContour.radiiKm(),
          }
        : null,
    contours: OUTLINE_LEVELS_MVM.map((levelMvm) => ({ levelMvm, radiiKm: site.contour(levelMvm).radiiKm() })),
    radials: radialsOf(site),
    areas: areasAt(rulebook, point),
    assumptions: assumptionsOf(rules, groundFinding),
    caveats: caveats(study),
    warnings: [...doubts, ...warnings, ...(entries ? plan.warnings() : [])],
  };
}
