/** ¶4 takes a directional station with no pattern as non-directional. This finds where that guess decides something. */

import { compareText, withCommas } from '../common/wording.js';
import { distanceKm } from '../geo/sphere.js';
import { farthestReachKm } from '../groundwave/contour.js';
import type { Candidate, PlanEntry, Station, Study } from '../study/study.js';
import { exemption, type Finding, precludes } from './finding.js';
import { clearsNarrowly, harmonicFinding, hasHarmonicOn, NARROW_SHARE } from './harmonic.js';
import { type Rulebook, rulebookOf } from './rulebook.js';
import type { Site } from './site.js';
import { SiteScreen } from './site-screen.js';

export interface MissingPattern {
  readonly station: Station;
  /** Candidates that nothing but such stations keeps off twice its frequency. A null of the pattern may let them on. */
  readonly closedIds: readonly string[];
  /** Candidates that clear it narrowly on that channel. A lobe of the pattern may put them off it. */
  readonly narrowIds: readonly string[];
}

interface Doubts extends MissingPattern {
  readonly closedIds: string[];
  readonly narrowIds: string[];
}

const STATIONS_NAMED = 10;

export function lacksPattern(station: Station): boolean {
  return station.directional && !station.array;
}

/** The finding, unless the site is too far from the station for it to be in doubt. */
function findingInDoubt(rulebook: Rulebook, site: Site, station: Station): Finding | undefined {
  const { candidateFieldMvm, harmonic } = rulebook.study.rules;
  const doubtKm = distanceKm(site.point, station) / (1 + NARROW_SHARE);
  const ownReachKm = farthestReachKm(2 * station.khz, candidateFieldMvm, harmonic.candidateLevelMvm);
  if (rulebook.serviceEndsWithin(station, doubtKm - ownReachKm)) return undefined;
  const own = site.contour(harmonic.candidateLevelMvm);
  if (rulebook.serviceEndsWithin(station, doubtKm - own.largestRadiusKm())) return undefined;
  const finding = harmonicFinding(own, station, rulebook.serviceContour(station), own.largestRadiusKm());
  return precludes(finding) || clearsNarrowly(finding) ? finding : undefined;
}

/**
 * The stations whose missing pattern decides a result, those that decide most first. With a plan, the results are its
 * allotments and the channels closed to those that it leaves out. Without one, they are every candidate's channels.
 */
export function missingPatterns(study: Study, plan?: readonly PlanEntry[]): MissingPattern[] {
  return missingPatternsBeside(new Map(), study, plan);
}

/** The same, with the `closedIds` that are known already of candidates outside the study. */
export function missingPatternsBeside(
  known: ReadonlyMap<Station, readonly string[]>,
  study: Study,
  plan?: readonly PlanEntry[],
): MissingPattern[] {
  const isUsed = (station: Station): boolean => study.rules.channelsKhz.some((khz) => hasHarmonicOn(station, khz));
  const guessed = study.stations.filter((station) => lacksPattern(station) && isUsed(station));
  if (guessed.length === 0 || study.without.includes('harmonic')) return [];
  const rulebook = rulebookOf(study);
  const withoutGuessed = new SiteScreen(rulebook, (station) => !lacksPattern(station));
  const allottedKhz = new Map(plan?.map(({ id, khz }) => [id, khz]));
  const all = guessed.map(
    (station): Doubts => ({ station, closedIds: [...(known.get(station) ?? [])], narrowIds: [] }),
  );

  const judge = (candidate: Candidate, site: Site, khz: number): void => {
    const near = all.flatMap((doubts) => {
      const finding = hasHarmonicOn(doubts.station, khz) && findingInDoubt(rulebook, site, doubts.station);
      return finding && !exemption(study, candidate.id, finding) ? [{ doubts, closes: precludes(finding) }] : [];
    });
    if (near.length === 0 || withoutGuessed.preclusions(candidate, site, [khz]).length > 0) return;
    const closing = near.filter(({ closes }) => closes);
    for (const { doubts } of closing) doubts.closedIds.push(candidate.id);
    if (closing.length > 0 || (plan && !allottedKhz.has(candidate.id))) return;
    for (const { doubts } of near) doubts.narrowIds.push(candidate.id);
  };
  for (const candidate of study.candidates) {
    const site = rulebook.site(candidate);
    const heldKhz = allottedKhz.get(candidate.id) ?? candidate.pinKhz;
    for (const khz of heldKhz === undefined ? study.rules.channelsKhz : [heldKhz]) judge(candidate, site, khz);
  }

  // An allotment that may be illegal matters more than any number of channels that may be open.
  const urgency = ({ narrowIds }: Doubts): number => (plan ? narrowIds.length : 0);
  const count = ({ closedIds, narrowIds }: Doubts): number => closedIds.length + narrowIds.length;
  return all
    .filter((doubts) => count(doubts) > 0)
    .sort((a, b) => urgency(b) - urgency(a) || count(b) - count(a) || compareText(a.station.id, b.station.id));
}

/** For a plan's caveats and for `validate`. Undefined when no pattern is wanted. */
export function missingPatternsAdvice(missing: readonly MissingPattern[]): string | undefined {
  if (missing.length === 0) return undefined;
  const named = missing.slice(0, STATIONS_NAMED).map(({ station, closedIds, narrowIds }) => {
    const effects = [
      narrowIds.length > 0 && `narrowly cleared by ${withCommas(narrowIds.length)}`,
      closedIds.length > 0 && `closes ${2 * station.khz} kHz to ${withCommas(closedIds.length)}`,
    ];
    return `${station.call || station.id} (${effects.filter(Boolean).join(', ')})`;
  });
  const more = missing.length > named.length ? `, and ${missing.length - named.length} more` : '';
  return (
    `Directional stations that decide a result while their pattern is missing: ${named.join('; ')}${more}. ` +
    'Save their detail pages from FCC AM Query, and list them under "stations".'
  );
}
