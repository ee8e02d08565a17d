import { caveats } from '../planning/caveats.js';
import type { Validation } from '../report/validation.js';
import type { Study } from '../study/study.js';

export function validation(study: Study): Validation {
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
  };
}
