/** What plan.geojson and plan.kml say of each candidate, so that the two agree. */

import type { Contour } from '../groundwave/contour.js';
import { caveats, rowNotes } from '../planning/caveats.js';
import type { Plan } from '../planning/plan.js';
import { OUTLINE_LEVELS_MVM, OUTLINE_RADIALS, OUTLINE_STRIDE } from '../rules/outlines.js';
import { rulebookOf } from '../rules/rulebook.js';
import { type AllotmentService, NIGHT_CAVEAT } from '../service/service.js';
import type { Candidate } from '../study/study.js';
import { figure, type Outcome } from './labels.js';
import { type ContourGeometry, contourGeometry } from './shapes.js';
import { reasonText } from './tables.js';

export const CONTOUR_LEVEL_MVM = OUTLINE_LEVELS_MVM[0];

/** These keep the files quick to write and to open. Only a very large study or a what-if reaches them. */
const MOST_FULL_CONTOURS = 300;
const MOST_REASONS = 5000;

export interface MapSite {
  readonly candidate: Candidate;
  readonly outcome: Outcome;
  readonly notes: string;
  /** An allotment has these two. */
  readonly khz?: number;
  readonly contour?: ContourGeometry;
  /** And this, when the study has a population. */
  readonly service?: AllotmentService;
  readonly reason?: string;
}

export interface MapSites {
  /** Allotments by channel, then the others by rank. */
  readonly sites: readonly MapSite[];
  /** The study's caveats, and what the file leaves out. */
  readonly caveats: readonly string[];
}

export function isCoarse({ allotments }: Plan): boolean {
  return allotments.length > MOST_FULL_CONTOURS;
}

/** On as many radials as the outlines have. */
export function coarse(radiiKm: readonly number[]): number[] {
  const length = Math.min(OUTLINE_RADIALS, radiiKm.length);
  return Array.from({ length }, (_, i) => radiiKm[Math.round((i * radiiKm.length) / length)]);
}

/** The scenarios of a batch share their contours. */
const drawn = new WeakMap<Contour, ContourGeometry>();

function geometrySource(plan: Plan): (candidate: Candidate) => ContourGeometry {
  const { study, outlinesKm } = plan;
  if (isCoarse(plan) && outlinesKm) {
    const starts = new Map(study.candidates.map(({ id }, index) => [id, index * OUTLINE_STRIDE]));
    return (candidate) => {
      const start = starts.get(candidate.id) as number;
      return contourGeometry(candidate, [...outlinesKm.subarray(start, start + OUTLINE_RADIALS)]);
    };
  }
  return (candidate) => {
    const contour = rulebookOf(study).site(candidate).contour(CONTOUR_LEVEL_MVM);
    if (isCoarse(plan)) {
      const radiiKm = Array.from({ length: OUTLINE_RADIALS }, (_, i) => contour.radialKm((360 / OUTLINE_RADIALS) * i));
      return contourGeometry(candidate, radiiKm);
    }
    const geometry = drawn.get(contour) ?? contourGeometry(candidate, contour.radiiKm());
    drawn.set(contour, geometry);
    return geometry;
  };
}

function gather(plan: Plan): MapSites {
  const { study, allotments, unallotted } = plan;
  const geometryOf = geometrySource(plan);
  const studyNotes = rowNotes(study, []).join(';');
  const services = new Map(plan.service?.allotments.map((each) => [each.id, each]));
  const sites: MapSite[] = [
    ...allotments.map(({ candidate, khz, notes }) => ({
      candidate,
      outcome: 'allotted' as const,
      notes: rowNotes(study, notes).join(';'),
      khz,
      contour: geometryOf(candidate),
      service: services.get(candidate.id),
    })),
    ...unallotted.map((entry, index) => ({
      candidate: entry.candidate,
      outcome: entry.outcome,
      notes: studyNotes,
      reason: index < MOST_REASONS ? reasonText(study, entry) : 'see unallotted.csv',
    })),
  ];
  const omissions = [
    isCoarse(plan) && `To keep this file small, contours have ${OUTLINE_RADIALS} radials, not 360.`,
    unallotted.length > MOST_REASONS &&
      `To keep this file small, it gives reasons for the ${figure(MOST_REASONS)} best-ranked candidates without a channel; unallotted.csv has them all.`,
  ].filter((sentence) => typeof sentence === 'string');
  return { sites, caveats: [...caveats(study), ...(plan.service ? [NIGHT_CAVEAT] : []), ...omissions] };
}

const gathered = new WeakMap<Plan, MapSites>();

/** Tracing the contours is most of the work, so it is done once for both files. */
export function mapSites(plan: Plan): MapSites {
  const sites = gathered.get(plan) ?? gather(plan);
  gathered.set(plan, sites);
  return sites;
}
