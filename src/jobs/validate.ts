import { caveats } from '../planning/caveats.js';
import type { Validation } from '../report/validation.js';
import { missingPatterns, missingPatternsAdvice } from '../rules/missing-patterns.js';
import type { Study } from '../study/study.js';

export function validation(study: Study): Validation {
  const missing = missingPatterns(study);
  return {
    valid: true,
    name: study.name,
    candidates: study.candidates.length,
    tis: study.tis.length,
    stations: study.stations.length,
    inputs: study.inputs,
    caveats: caveats(study),
    warnings: study.warnings,
    errors: [],
    missingPatterns: missing.map(({ station: { id, call, khz }, closedIds, narrowIds }) => ({
      id,
      call,
      khz,
      closed: closedIds.length,
      narrowlyCleared: narrowIds.length,
    })),
    patternAdvice: missingPatternsAdvice(missing),
  };
}
