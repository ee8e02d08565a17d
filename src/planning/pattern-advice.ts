/** Which directional stations' missing patterns bear on a plan, at a cost that does not grow with the study. */

import { missingPatterns, missingPatternsAdvice } from '../rules/missing-patterns.js';
import { rulebookOf } from '../rules/rulebook.js';
import type { Study } from '../study/study.js';
import type { Plan, Unallotted } from './plan.js';

/** Each takes up to a millisecond, after the search and after a signal too. */
const MOST_LEFT_OUT = 400;

/** Only then could a pattern open a channel to it. */
function restsOnGuess({ obstacles }: Unallotted, guessedIds: ReadonlySet<string>): boolean {
  const isAlone = (khz: number): boolean => obstacles.filter((each) => each.khz === khz).length === 1;
  return obstacles.some(
    ({ rule, protectedId, khz }) => rule === 'harmonic' && guessedIds.has(protectedId) && isAlone(khz),
  );
}

export function patternAdvice(
  study: Study,
  { allotments, unallotted }: Pick<Plan, 'allotments' | 'unallotted'>,
): string | undefined {
  const guessedIds = new Set(
    study.stations.filter(({ directional, array }) => directional && !array).map(({ id }) => id),
  );
  const leftOut = unallotted.filter((each) => restsOnGuess(each, guessedIds));
  const candidates = [...allotments, ...leftOut.slice(0, MOST_LEFT_OUT)].map(({ candidate }) => candidate);
  const part = { ...study, candidates };
  rulebookOf(part, rulebookOf(study));
  const entries = allotments.map(({ candidate, khz }) => ({ id: candidate.id, khz }));
  const advice = missingPatternsAdvice(missingPatterns(part, entries));
  if (!advice || leftOut.length <= MOST_LEFT_OUT) return advice;
  const lastRank = leftOut[MOST_LEFT_OUT - 1].candidate.rank;
  return `${advice} Those left out are counted down to rank ${lastRank}; \`allot validate\` counts every candidate.`;
}
