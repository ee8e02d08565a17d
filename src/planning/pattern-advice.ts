/** Which directional stations' missing patterns bear on a plan. Only its allotments are traced again. */

import { lacksPattern, missingPatternsAdvice, missingPatternsBeside } from '../rules/missing-patterns.js';
import { protectedStation } from '../rules/parties.js';
import type { Preclusion } from '../rules/preclusion.js';
import { rulebookOf } from '../rules/rulebook.js';
import type { Station, Study } from '../study/study.js';
import type { Plan, Unallotted } from './plan.js';

/** For each such station, those left out whom nothing but such stations keeps off its channel. */
function closedByGuess(study: Study, unallotted: readonly Unallotted[]): Map<Station, string[]> {
  const guessed = { ...study, stations: study.stations.filter(lacksPattern) };
  const guessedIds = new Set(guessed.stations.map(({ id }) => id));
  const closed = new Map(guessed.stations.map((station): [Station, string[]] => [station, []]));
  for (const { candidate, obstacles } of unallotted) {
    for (const worst of obstacles as readonly Preclusion[]) {
      if (worst.rule !== 'harmonic' || !guessedIds.has(worst.protectedId)) continue;
      if (obstacles.some((other) => other !== worst && other.khz === worst.khz)) continue;
      const stations = [worst, ...(worst.lesser ?? [])].map((finding) => protectedStation(guessed, finding, candidate));
      if (stations.every((station) => station !== undefined))
        for (const station of new Set(stations)) closed.get(station)?.push(candidate.id);
    }
  }
  return closed;
}

export function patternAdvice(
  study: Study,
  { allotments, unallotted }: Pick<Plan, 'allotments' | 'unallotted'>,
): string | undefined {
  const part = { ...study, candidates: allotments.map(({ candidate }) => candidate) };
  rulebookOf(part, rulebookOf(study));
  const entries = allotments.map(({ candidate, khz }) => ({ id: candidate.id, khz }));
  return missingPatternsAdvice(missingPatternsBeside(closedByGuess(study, unallotted), part, entries));
}
