/** Screens a run of candidates inside the worker pool. */

import { Piscina } from 'piscina';
import type { Conflicts } from '../solve/problem.js';
import type { Study } from '../study/study.js';
import { compareText, type Finding, worstFirst } from './finding.js';
import { OUTLINE_STRIDE, outlineKm } from './outlines.js';
import { PairScreen } from './pair-screen.js';
import { Rulebook } from './rulebook.js';
import { SiteScreen } from './site-screen.js';

export interface ScreenWorkerData {
  readonly study: Study;
  /** Shared with the caller, as is `outlinesKm`. Each task fills its own candidates' part. */
  readonly conflicts: Conflicts;
  readonly outlinesKm?: Float32Array;
}

export interface ScreenTask {
  readonly first: number;
  readonly end: number;
}

const { study, conflicts, outlinesKm } = Piscina.workerData as ScreenWorkerData;
const rulebook = new Rulebook(study);
const siteScreen = new SiteScreen(rulebook);
const pairScreen = new PairScreen(study);

function worstOfEachRule(findings: Finding[]): Finding[] {
  findings.sort((a, b) => a.khz - b.khz || compareText(a.rule, b.rule) || worstFirst(a, b));
  return findings.filter((finding, i) => finding.khz !== findings[i - 1]?.khz || finding.rule !== findings[i - 1].rule);
}

export default function screenCandidates({ first, end }: ScreenTask): Finding[][] {
  return study.candidates.slice(first, end).map((candidate, i) => {
    const site = rulebook.site(candidate);
    pairScreen.fillRow(conflicts, first + i);
    outlinesKm?.set(outlineKm(site), (first + i) * OUTLINE_STRIDE);
    return worstOfEachRule(siteScreen.preclusions(candidate, site));
  });
}
