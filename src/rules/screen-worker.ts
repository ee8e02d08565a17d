/** Screens a run of candidates inside the worker pool. */

import { deserialize } from 'node:v8';
import { FIGURE_M3_SIGMAS_MSM } from '../groundwave/conductivity-layer.js';
import { graphFor } from '../groundwave/curve.js';
import type { Conflicts } from '../solve/problem.js';
import type { Study } from '../study/study.js';
import { type CandidateFinding, worstOfEachRule } from './finding.js';
import { OUTLINE_STRIDE, outlineKm } from './outlines.js';
import { PairScreen } from './pair-screen.js';
import { Rulebook } from './rulebook.js';
import { SiteScreen } from './site-screen.js';
import { borderDistanceKm } from './zones.js';

/** Every task points to the study in shared memory, so that workers can start before the study is read. */
export interface ScreenTask {
  /** As `v8.serialize` writes it. */
  readonly study: Uint8Array;
  /** Each task fills its own candidates' part of this and of `outlinesKm`. */
  readonly conflicts: Conflicts;
  readonly outlinesKm?: Float32Array;
  readonly first: number;
  readonly end: number;
}

interface Screens {
  readonly rulebook: Rulebook;
  readonly siteScreen: SiteScreen;
  readonly pairScreen: PairScreen;
}

function prepare(study: Study): Screens {
  const rulebook = new Rulebook(study);
  return { rulebook, siteScreen: new SiteScreen(rulebook), pairScreen: new PairScreen(study) };
}

// What nearly every study needs, made while the study is still being read.
borderDistanceKm('canada', { latDeg: 49, lonDeg: -100 });
for (const khz of [810, 820, 1610]) for (const sigmaMsm of FIGURE_M3_SIGMAS_MSM) graphFor(khz).curve(sigmaMsm);

/** A pool screens one study. */
let screens: Screens | undefined;

export default function screenCandidates(task: ScreenTask): CandidateFinding[][] {
  const { study, conflicts, outlinesKm, first, end } = task;
  screens ??= prepare(deserialize(study) as Study);
  const { rulebook, siteScreen, pairScreen } = screens;
  return rulebook.study.candidates.slice(first, end).map((candidate, i) => {
    const site = rulebook.site(candidate);
    pairScreen.fillRow(conflicts, first + i);
    outlinesKm?.set(outlineKm(site), (first + i) * OUTLINE_STRIDE);
    return worstOfEachRule(siteScreen.preclusions(candidate, site)).map((finding) => ({
      id: candidate.id,
      ...finding,
    }));
  });
}
