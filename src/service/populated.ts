import { refuse } from '../common/problem-log.js';
import { DEFAULT_SERVICE, type ServiceSettings } from '../study/service-settings.js';
import type { Population, Study } from '../study/study.js';

export interface PopulatedStudy extends Study {
  readonly population: Population;
  readonly service: ServiceSettings;
}

const known = new WeakMap<Study, PopulatedStudy>();

/** Throws InputError, saying what to add, when the study has no population. */
export function populated(study: Study): PopulatedStudy {
  const { population, service, inputs, rules } = study;
  if (!population) {
    const place = { file: inputs.find(({ role }) => role === 'settings')?.path };
    const cure = 'Add "population" to study.json: the path of a table with the columns lat, lon and population.';
    return refuse(place, 'People cannot be counted, because the study has no population.', cure);
  }
  if (service) return study as PopulatedStudy;
  // A program may have added a population to a study that was loaded without one.
  const defaults = { ...DEFAULT_SERVICE, dayFieldMvm: rules.candidateFieldMvm };
  const completed = known.get(study) ?? { ...study, population, service: defaults };
  known.set(study, completed);
  return completed;
}
