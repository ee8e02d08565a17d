/** A list of proposed TIS: each on every channel asked for, and then a channel for as many as can have one. */

import { refuse } from '../common/problem-log.js';
import { quote } from '../common/wording.js';
import { distanceKm, KM_PER_DEGREE, type Point } from '../geo/sphere.js';
import { rowNotes } from '../planning/caveats.js';
import { tooNear } from '../rules/finding.js';
import { clearsNarrowly, NARROW_SHARE } from '../rules/harmonic.js';
import { OpenGround } from '../rules/open-ground.js';
import type { Rules } from '../study/rule-settings.js';
import type { PlanEntry, Study } from '../study/study.js';
import type { TisProposal } from '../study/tis-proposals.js';
import { areasAt } from './areas.js';
import { assignChannels } from './assign-channels.js';
import { checkSearchRadius, doubtsAbout } from './doubts.js';
import { type TisAnswer, TisJudge, type TisPlanOptions, type TisShowing } from './new-tis.js';
import type { NearestPoint } from './surroundings.js';
import { findingOf, isConflict, type Measure, measure, type TisFinding, tightestFirst } from './tis-findings.js';
import { type Allocation, allocationOn, conflictsAt, spacingTest, type TisTest, tisSpacingKm } from './tis-rules.js';

export interface TisListOptions extends TisPlanOptions {
  /** In order of preference. By default that of `rules.tis`, 1610 kHz. */
  readonly channelsKhz?: readonly number[];
  /** Also find the nearest clear point within so many kilometres. */
  readonly withinKm?: number;
  /** For assigning the channels, which only a crowded list can use up. By default 60. */
  readonly timeLimitS?: number;
}

/** One site on one channel, the other proposals aside. */
export interface TisChannel {
  readonly khz: number;
  readonly status: 'clear' | 'conflict';
  readonly allocation: Allocation;
  /** Null when there is nothing to protect. */
  readonly tightest: TisFinding | null;
  /** What the status rests on, and the border areas that hold the site. */
  readonly notes: readonly string[];
  /** The site itself when it is clear. Null without a search, or when none was found. */
  readonly nearest: NearestPoint | null;
}

export interface TisSite {
  readonly proposal: TisProposal;
  /** In order of preference. */
  readonly channels: readonly TisChannel[];
  /** Clear of the other proposals too. */
  readonly assignedKhz: number | null;
  /** The proposals too near it that hold a channel which it is clear on, and would rather have. */
  readonly lostTo: readonly { readonly id: string; readonly khz: number }[];
  /** On its assigned channel, or else on the first asked for; the proposals assigned that channel count. */
  readonly showing: TisShowing;
}

/** Plain data that survives JSON: what does not apply is null. */
export interface TisList extends TisAnswer {
  readonly channelsKhz: readonly number[];
  readonly withinKm: number | null;
  /** Null without a plan. */
  readonly allotments: number | null;
  /** Those within 30 kHz of which the study lists no station at all. */
  readonly unlistedKhz: readonly number[];
  readonly sites: readonly TisSite[];
  /** No assignment gives more sites a channel, or an earlier row a better one. False when the time ran out. */
  readonly proven: boolean;
}

const DEFAULT_TIME_LIMIT_S = 60;

/** Every test that conflicts or is passed narrowly, and the tightest; tightest first. The others need no contour. */
function decidingMeasures(tests: readonly TisTest[], site: Point): Measure[] {
  const measures: Measure[] = [];
  const farOff: { test: TisTest; apartKm: number }[] = [];
  for (const test of tests) {
    const apartKm = distanceKm(test.party, site);
    if (apartKm < (1 + NARROW_SHARE) * test.mostKm) measures.push(measure(test, site, apartKm));
    else farOff.push({ test, apartKm });
  }
  let leastMarginKm = Math.min(...measures.map(({ marginKm }) => marginKm));
  for (const { test, apartKm } of farOff) {
    if (apartKm - test.mostKm > leastMarginKm) continue;
    const found = measure(test, site, apartKm);
    measures.push(found);
    leastMarginKm = Math.min(leastMarginKm, found.marginKm);
  }
  return measures.sort(tightestFirst);
}

function nearestClear(tests: readonly TisTest[], site: Point, ground: OpenGround): NearestPoint | null {
  const near = tests.filter(({ party, mostKm }) => distanceKm(party, site) < mostKm + ground.withinKm);
  if (near.some(({ party, bufferKm }) => tooNear(distanceKm(party, site) + ground.withinKm, bufferKm))) return null;
  const opening = ground.nearest((point) => {
    const at = near.findIndex((test) => conflictsAt(test, point));
    // What closes one point usually closes the next.
    if (at > 0) near.unshift(...near.splice(at, 1));
    return at < 0;
  });
  return opening ? { ...opening.point, distanceKm: distanceKm(site, opening.point) } : null;
}

function channelsOf(
  judge: TisJudge,
  proposal: TisProposal,
  channelsKhz: readonly number[],
  withinKm?: number,
): TisChannel[] {
  const { rules, study } = judge;
  const site = { latDeg: proposal.latDeg, lonDeg: proposal.lonDeg };
  const areas = areasAt(rules.plan.rulebook, site);
  const here = { ...site, distanceKm: 0 };
  let ground: OpenGround | undefined;
  const groundWithin = (rangeKm: number): OpenGround => (ground ??= new OpenGround(site, rangeKm));
  return channelsKhz.map((khz) => {
    const tests = rules.testsInForce(khz, proposal);
    const measures = decidingMeasures(tests, site);
    const clear = !measures.some(isConflict);
    const deciding = measures.filter((each, i) => i === 0 || (clear && clearsNarrowly(each)));
    const notes = new Set([
      ...deciding.flatMap(({ test }) => test.notes()),
      ...(clear && !rules.listsStationNear(khz) ? ['no-station-listed'] : []),
      ...judge.areasOn(khz, areas).map(({ name }) => `area:${name}`),
    ]);
    return {
      khz,
      status: clear ? 'clear' : 'conflict',
      allocation: allocationOn(khz),
      tightest: measures.length > 0 ? findingOf(measures[0]) : null,
      notes: rowNotes(study, [...notes].sort()),
      nearest: withinKm === undefined ? null : clear ? here : nearestClear(tests, site, groundWithin(withinKm)),
    };
  });
}

/** For each proposal, those too near it to share a channel. */
function rivalsAmong(rules: Rules, proposals: readonly TisProposal[]): number[][] {
  const { spacingKm, oneCableKm, bothCablesKm } = rules.newTis;
  const widestDeg = Math.max(spacingKm, oneCableKm, bothCablesKm) / KM_PER_DEGREE;
  const northward = [...proposals.keys()].sort((a, b) => proposals[a].latDeg - proposals[b].latDeg);
  const rivals = proposals.map((): number[] => []);
  northward.forEach((a, first) => {
    for (let next = first + 1; next < northward.length; next++) {
      const b = northward[next];
      if (proposals[b].latDeg - proposals[a].latDeg > widestDeg) break;
      const leastKm = tisSpacingKm(rules, proposals[a], proposals[b]);
      if (leastKm === undefined || !tooNear(distanceKm(proposals[a], proposals[b]), leastKm)) continue;
      rivals[a].push(b);
      rivals[b].push(a);
    }
  });
  return rivals.map((each) => each.sort((a, b) => a - b));
}

function doubtsAboutAll(proposals: readonly TisProposal[]): string[] {
  if (proposals.length === 0) refuse({}, 'There are no sites.', 'Give at least one.');
  const ids = new Set<string>();
  for (const { id } of proposals) {
    if (ids.has(id)) refuse({}, `Two sites have the id ${quote(id)}.`, 'Give each its own.');
    ids.add(id);
  }
  const subjectOf = (id: string): string => (proposals.length > 1 ? `The site ${quote(id)}` : 'The site');
  const [first, ...others] = proposals.flatMap((proposal) => doubtsAbout(proposal, subjectOf(proposal.id)));
  return first ? [others.length > 0 ? `${first} The same holds for ${others.length} more.` : first] : [];
}

/** Earlier proposals come first. Throws InputError as {@link checkNewTis} does. */
export async function checkTisList(
  study: Study,
  proposals: readonly TisProposal[],
  entries?: readonly PlanEntry[],
  options: TisListOptions = {},
): Promise<TisList> {
  const { withinKm, timeLimitS = DEFAULT_TIME_LIMIT_S } = options;
  const doubts = doubtsAboutAll(proposals);
  checkSearchRadius(withinKm);
  const channelsKhz = [...new Set(options.channelsKhz ?? [study.rules.tis.khz])];
  const judge = new TisJudge(study, channelsKhz, entries, options);
  const bySite = proposals.map((proposal) => channelsOf(judge, proposal, channelsKhz, withinKm));
  const clearKhz = bySite.map((channels) => channels.filter(({ status }) => status === 'clear').map(({ khz }) => khz));
  const rivals = rivalsAmong(study.rules, proposals);
  const { channels: assigned, proven } = await assignChannels({ options: clearKhz, rivals }, timeLimitS);

  const sites = proposals.map((proposal, at): TisSite => {
    const assignedKhz = assigned[at] ?? null;
    const preferred = clearKhz[at].slice(0, assignedKhz === null ? undefined : clearKhz[at].indexOf(assignedKhz));
    const lostTo = preferred.flatMap((khz) =>
      rivals[at].filter((rival) => assigned[rival] === khz).map((rival) => ({ id: proposals[rival].id, khz })),
    );
    const khz = assignedKhz ?? channelsKhz[0];
    const others = proposals.flatMap((other, i) => {
      const leastKm = i !== at && assigned[i] === khz ? tisSpacingKm(study.rules, proposal, other) : undefined;
      if (leastKm === undefined) return [];
      const { id, name: call = '', latDeg, lonDeg } = other;
      return spacingTest({ kind: 'proposal', id, call, khz, latDeg, lonDeg }, leastKm);
    });
    const showing = judge.showing({ latDeg: proposal.latDeg, lonDeg: proposal.lonDeg }, khz, proposal, others);
    return { proposal, channels: bySite[at], assignedKhz, lostTo, showing };
  });
  return {
    ...judge.answer(doubts),
    channelsKhz,
    withinKm: withinKm ?? null,
    allotments: judge.allotments,
    unlistedKhz: channelsKhz.filter((khz) => !judge.rules.listsStationNear(khz)),
    sites,
    proven,
  };
}
