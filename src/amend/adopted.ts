/** An adopted plan, matched to the study as corrected: who holds what, and in which order they are considered. */

import { InputError } from '../common/diagnostics.js';
import { refuse } from '../common/problem-log.js';
import { shortList } from '../common/wording.js';
import { distanceKm } from '../geo/sphere.js';
import type { SavedPlan } from '../planning/as-planned.js';
import { channelsById } from '../planning/diff.js';
import { assignmentOf } from '../planning/solver-terms.js';
import { SAME_SITE_KM } from '../rules/table-sites.js';
import type { Assignment } from '../solve/problem.js';
import type { Study } from '../study/study.js';

export interface Holders {
  /** The sites of those who are still candidates, in the order of 73.30, but with those whose site has changed last. */
  readonly inOrder: readonly number[];
  /** Those of them who are required or guaranteed. */
  readonly promised: readonly number[];
  /** A holder of a frequency outside the band has none here. */
  readonly channels: Assignment;
}

/** Far more than a corrected coordinate or a new tower moves a station. */
const ELSEWHERE_KM = 100;

/** By id, for the holders who are still candidates: how far the study puts each from where the plan's table does. */
function movesKm({ candidates }: Study, { entries }: SavedPlan): Map<string, number> {
  const errors = new Set(entries.flatMap(({ siteError }) => siteError ?? []));
  if (errors.size > 0) throw new InputError([...errors]);
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  return new Map(
    candidates.flatMap((candidate) => {
      const entry = byId.get(candidate.id);
      return entry ? [[candidate.id, entry.site ? distanceKm(entry.site, candidate) : 0] as const] : [];
    }),
  );
}

/** A plan's folder has its coordinates in full. A table from elsewhere may have them rounded. */
const UNCHANGED_KM = 0.001;

/** The holders whose own site has changed. */
export function movedIds(study: Study, old: SavedPlan): Set<string> {
  const leastKm = old.record ? UNCHANGED_KM : SAME_SITE_KM;
  return new Set([...movesKm(study, old)].flatMap(([id, movedKm]) => (movedKm > leastKm ? [id] : [])));
}

/** A corrected study may lose some candidates and move others. One that does so to most is another study. */
export function refuseForeignPlan(study: Study, old: SavedPlan, withdrawn: readonly string[]): void {
  const known = new Set([...study.candidates.map(({ id }) => id), ...withdrawn]);
  const isMost = (some: readonly unknown[], count: number): boolean => 2 * some.length > count;
  const areMostUnknown = (ids: readonly string[]): boolean =>
    isMost(
      ids.filter((id) => !known.has(id)),
      ids.length,
    );
  const holderIds = old.entries.map(({ id }) => id);
  const listedIds = [...holderIds, ...(old.unallottedIds ?? [])];
  const moves = movesKm(study, old);
  const elsewhere = [...moves].flatMap(([id, movedKm]) => (movedKm > ELSEWHERE_KM ? [id] : []));
  const refuseAs = (why: string): never =>
    refuse({ file: old.file }, `This is not a plan of this study: ${why}.`, 'Give the study that it was made from.');
  if (areMostUnknown(listedIds) && (holderIds.length === 0 || areMostUnknown(holderIds))) {
    refuseAs(`most of its candidates are not in the study (${shortList(listedIds.filter((id) => !known.has(id)))})`);
  }
  if (elsewhere.length > 1 && isMost(elsewhere, moves.size)) {
    refuseAs(`the study puts most of its holders over ${ELSEWHERE_KM} km from their sites (${shortList(elsewhere)})`);
  }
}

/** Warnings that the plan may not be the one meant. Neither is proof of it: a later round may bring many candidates. */
export function doubtsOf({ candidates }: Study, { entries, unallottedIds, record }: SavedPlan): string[] {
  const listed = new Set([...entries.map(({ id }) => id), ...(unallottedIds ?? [])]);
  const added = unallottedIds ? candidates.filter(({ id }) => !listed.has(id)).length : 0;
  return [
    !record &&
      'The plan has no summary.json: it is amended by count, with no guarantee, what-if or earlier withdrawal.',
    added > listed.size &&
      `Most of the study's candidates, ${added} of ${candidates.length}, are new to the plan. Check that it is a plan of this study.`,
  ].filter((sentence) => typeof sentence === 'string');
}

/** Throws InputError for a plan that lists an id twice. */
export function holdersOf(study: Study, old: SavedPlan): Holders {
  const { candidates } = study;
  const held = channelsById(old);
  const moved = movedIds(study, old);
  const hasMoved = (site: number): number => Number(moved.has(candidates[site].id));
  const sites = [...candidates.keys()].filter((site) => held.has(candidates[site].id));
  const guaranteed = new Set(old.record?.guarantee?.ids);
  return {
    inOrder: sites.toSorted((a, b) => hasMoved(a) - hasMoved(b)),
    promised: sites.filter((site) => candidates[site].required || guaranteed.has(candidates[site].id)),
    channels: assignmentOf(study, old.entries),
  };
}
