/** A population that leaves out a whole area, as the Census Bureau's files do the Virgin Islands, would pass for nobody. */

import type { ProblemLog } from '../common/problem-log.js';
import { shortList } from '../common/wording.js';
import { stateShapes } from '../geo/atlas.js';
import { findState } from '../geo/states.js';
import type { Candidate, Population } from './study.js';

/** A point in a site's own cell, or in one beside it, shows that its area is counted: within 10 to 30 km. */
const CELLS_PER_DEGREE = 10;
const CELLS_PER_ROW = 400 * CELLS_PER_DEGREE;
/** The outlines are coarse. */
const COAST_TOLERANCE_KM = 10;
/** Files list one state after another, so a sample from all over finds a point in any of them sooner. */
const STRIDE = 64;

function cellOf(latDeg: number, lonDeg: number): number {
  return CELLS_PER_ROW * Math.floor(CELLS_PER_DEGREE * latDeg) + Math.floor(CELLS_PER_DEGREE * lonDeg);
}

function hasPointIn(name: string, { latDeg, lonDeg }: Population): boolean {
  const state = findState(name);
  for (let first = 0; first < STRIDE; first++) {
    for (let point = first; point < latDeg.length; point += STRIDE) {
      if (state?.isNear({ latDeg: latDeg[point], lonDeg: lonDeg[point] }, 0)) return true;
    }
  }
  return false;
}

/** Warns of the candidates that have no point of the population near them, nor anywhere in their state or territory. */
export function warnOfUnpeopledAreas(candidates: readonly Candidate[], population: Population, log: ProblemLog): void {
  const cells = new Set(population.latDeg.map((latDeg, point) => cellOf(latDeg, population.lonDeg[point])));
  const around = [-1, 0, 1].flatMap((row) => [-1, 0, 1].map((column) => row * CELLS_PER_ROW + column));
  const known = new Map<string, boolean>();
  const isPeopled = (state: string): boolean => {
    if (!known.has(state)) known.set(state, hasPointIn(state, population));
    return known.get(state) as boolean;
  };
  const areas = new Set<string>();
  const ids: string[] = [];
  for (const candidate of candidates) {
    if (around.some((step) => cells.has(cellOf(candidate.latDeg, candidate.lonDeg) + step))) continue;
    const states = stateShapes()
      .map(({ name }) => name)
      .filter((name) => findState(name)?.isNear(candidate, COAST_TOLERANCE_KM));
    if (states.some(isPeopled)) continue;
    areas.add(states[0] ?? 'outside every state');
    ids.push(candidate.id);
  }
  if (ids.length === 0) return;
  log.warn(
    {},
    `The population has no points in some areas (${shortList([...areas])}), so nobody who lives there is counted as served. Candidates there: ${shortList(ids)}.`,
    'Add a file for those areas under "population" in study.json.',
  );
}
