/** A plan's table may give coordinates of its own. A yes must hold where the table says that a station stands. */

import { InputError } from '../common/diagnostics.js';
import { quote } from '../common/wording.js';
import { distanceKm } from '../geo/sphere.js';
import type { Candidate, PlanEntry, Study } from '../study/study.js';
import { type Allotment, type Audit, audit } from './audit.js';
import type { CandidateFinding } from './finding.js';
import { rulebookOf } from './rulebook.js';

/** More than rounding to whole seconds of arc can move a site. */
export const SAME_SITE_KM = 0.05;

interface TableSites {
  /** The study itself when no site differs. */
  readonly study: Study;
  /** Which sites differ, and by how much. */
  readonly difference?: string;
}

/** The study with each candidate where the table puts it. Throws InputError for coordinates that could not be read. */
export function atTableSites(study: Study, entries: readonly PlanEntry[]): TableSites {
  const errors = new Set(entries.flatMap(({ siteError }) => siteError ?? []));
  if (errors.size > 0) throw new InputError([...errors]);
  const sites = new Map(entries.toReversed().map(({ id, site }) => [id, site]));
  const moves: { id: string; movedKm: number }[] = [];
  const candidates = study.candidates.map((candidate) => {
    const site = sites.get(candidate.id);
    const movedKm = site ? distanceKm(site, candidate) : 0;
    if (movedKm <= SAME_SITE_KM) return candidate;
    moves.push({ id: candidate.id, movedKm });
    return { ...candidate, ...site };
  });
  const [farthest, ...others] = moves.sort((a, b) => b.movedKm - a.movedKm);
  if (!farthest) return { study };
  const moved = { ...study, candidates };
  rulebookOf(moved, rulebookOf(study));
  const example = `${quote(farthest.id)} by ${Number(farthest.movedKm.toFixed(2))} km`;
  const more = others.length > 0 ? `, and ${others.length} more by no more than that` : '';
  return { study: moved, difference: `The table's coordinates differ from the study's: ${example}${more}.` };
}

/**
 * The rows that are no allotment of this study, and stand in the way all the same: an id that it does not list, a
 * channel that it does not plan, a second row for one id. Each is held as if pinned. Throws InputError for one with no site.
 */
export function strayAllotments(
  { candidates }: Study,
  entries: readonly (PlanEntry & { readonly line?: number })[],
  matched: readonly Allotment[],
): Allotment[] {
  const byId = new Map(candidates.map((candidate) => [candidate.id, candidate]));
  const held = new Map(matched.map((allotment) => [allotment.candidate.id, allotment]));
  const unplaced = entries.filter(({ id, site }) => !site && !byId.has(id));
  if (unplaced.length > 0) {
    const cure = "Give the row's lat and lon in the plan's table, or add the candidate to the study.";
    const message = (id: string): string => `The plan allots a channel to ${quote(id)}, whose site is not known.`;
    throw new InputError(unplaced.map(({ id, line }) => ({ line, message: message(id), cure })));
  }
  return entries.flatMap(({ id, khz, site }, i): Allotment[] => {
    const own = held.get(id);
    if (own?.khz === khz && (!site || distanceKm(site, own.candidate) <= SAME_SITE_KM)) return [];
    const unlisted = { id, call: '', city: '', state: '', rank: candidates.length + i + 1 };
    return [{ candidate: { ...unlisted, ...byId.get(id), ...site, pinKhz: khz } as Candidate, khz }];
  });
}

export interface PlanCheck extends Audit {
  readonly warnings: readonly string[];
}

/**
 * The audit at the study's sites, and again at the table's where they differ. What only the second finds carries the
 * note `at-table-site`. Throws InputError for coordinates that could not be read.
 */
export function checkPlan(study: Study, entries: readonly PlanEntry[]): PlanCheck {
  const { study: moved, difference } = atTableSites(study, entries);
  const { violations, allotments } = audit(study, entries);
  if (!difference) return { violations, allotments, warnings: [] };
  const keyOf = ({ id, khz, rule, protectedId }: CandidateFinding): string =>
    JSON.stringify([id, khz, rule, protectedId]);
  const known = new Set(violations.map(keyOf));
  const added = audit(moved, entries)
    .violations.filter((violation) => !known.has(keyOf(violation)))
    .map((violation) => ({ ...violation, notes: [...violation.notes, 'at-table-site'] }));
  return {
    violations: [...violations, ...added],
    allotments,
    warnings: [`${difference} The plan was checked at both.`],
  };
}
