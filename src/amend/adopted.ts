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

/** Throws InputError for a plan that lists an id twice. */
export function holdersOf(study: Study, old: SavedPlan): Holders {
  const { candidates } = study;
  const held = channelsById(old);
  const moves = movesKm(study, old);
  const hasMoved = (site: number): number => Number((moves.get(candidates[site].id) ?? 0) > SAME_SITE_KM);
  const sites = [...candidates.keys()].filter((site) => held.has(candidates[site].id));
  const guaranteed = new Set(old.record?.guarantee?.ids);
  return {
    inOrder: sites.toSorted((a, b) => hasMoved(a) - hasMoved(b)),
    promised: sites.filter((site) => candidates[site].required || guaranteed.has(candidates[site].id)),
    channels: assignmentOf(study, old.entries),
  };
}
