/** What the screen keeps of the findings that close a candidate's channels. */

import { byChannelAndRule, type CandidateFinding } from './finding.js';

/** The worst finding of one rule on one channel. */
export interface Preclusion extends CandidateFinding {
  /** The rule's other findings there, worst first. The report lists them, and would otherwise trace them all again. */
  readonly lesser?: readonly CandidateFinding[];
}

/** Of one candidate's findings. One that is already alone under its rule is kept as it is. */
export function preclusionsOf(findings: readonly Preclusion[]): Preclusion[] {
  const sorted = findings.toSorted(byChannelAndRule);
  const preclusions: Preclusion[] = [];
  for (let first = 0, end = 1; first < sorted.length; first = end++) {
    const worst = sorted[first];
    while (end < sorted.length && sorted[end].khz === worst.khz && sorted[end].rule === worst.rule) end++;
    preclusions.push(end > first + 1 ? { ...worst, lesser: sorted.slice(first + 1, end) } : worst);
  }
  return preclusions;
}
