/** Screens a run of candidates, in whichever thread has it. */

import type { Conflicts } from '../solve/problem.js';
import type { CandidateFinding } from './finding.js';
import { OUTLINE_STRIDE, outlineKm } from './outlines.js';
import { PairScreen } from './pair-screen.js';
import { preclusionsOf } from './preclusion.js';
import type { Rulebook } from './rulebook.js';
import { SiteScreen } from './site-screen.js';

/** In shared memory. A run fills its own candidates' part, with the same values however often it is screened. */
export interface ScreenTables {
  readonly conflicts: Conflicts;
  readonly outlinesKm?: Float32Array;
}

/** Gives the preclusions of each candidate from `first` to before `end`. */
export type RunScreen = (first: number, end: number) => CandidateFinding[][];

export function runScreen(rulebook: Rulebook, { conflicts, outlinesKm }: ScreenTables): RunScreen {
  const siteScreen = new SiteScreen(rulebook);
  const pairScreen = new PairScreen(rulebook.study);
  return (first, end) =>
    rulebook.study.candidates.slice(first, end).map((candidate, i) => {
      const site = rulebook.site(candidate);
      pairScreen.fillRow(conflicts, first + i);
      outlinesKm?.set(outlineKm(site), (first + i) * OUTLINE_STRIDE);
      return preclusionsOf(
        siteScreen.preclusions(candidate, site).map((finding) => ({ id: candidate.id, ...finding })),
      );
    });
}
