/** What the screen keeps of the findings that close a candidate's channels. */

import { type CandidateFinding, worstFirst, worstOfEachRule } from './finding.js';

/** The worst finding of one rule on one channel. */
export interface Preclusion extends CandidateFinding {
  /** The rule's other findings there, worst first. The report lists them, and would otherwise trace them all again. */
  readonly lesser?: readonly CandidateFinding[];
}

/** Of one candidate's findings. One that is already alone under its rule is kept as it is. */
export function preclusionsOf(findings: readonly Preclusion[]): Preclusion[] {
  return (worstOfEachRule(findings) as Preclusion[]).map((worst) => {
    const lesser = findings.filter((each) => each !== worst && each.khz === worst.khz && each.rule === worst.rule);
    return lesser.length > 0 ? { ...worst, lesser: lesser.sort(worstFirst) } : worst;
  });
}
