/** What the many studies of a batch have in common is kept once, and screened once. */

import type { Screening, ScreenOptions } from '../rules/screen.js';
import { type FirstStage, firstStage, firstStageInputs, secondStage } from '../rules/staged-screen.js';
import type { Study } from '../study/study.js';
import { fingerprint } from './fingerprint.js';

/** Screens kept, so that memory does not grow with the number of scenarios. */
const FIRST_STAGES_KEPT = 8;
const SCREENINGS_KEPT = 4;
/** The pairs of this many candidates take some 40 MB. Past it only the latest screening is kept. */
const MANY_CANDIDATES = 10_000;

/** Moves `key` to the end of the map, and drops the oldest entries beyond `most`. */
function keep<K, V>(map: Map<K, V>, key: K, value: V, most: number): V {
  map.delete(key);
  map.set(key, value);
  for (const old of [...map.keys()].slice(0, -most)) map.delete(old);
  return value;
}

export class SharedStudies {
  /** How often contours have been traced for a whole study. */
  contourPasses = 0;
  private readonly parts = new Map<string, unknown>();
  private readonly hashes = new WeakMap<object, string>();
  private readonly firstStages = new Map<string, FirstStage>();
  private readonly screenings = new Map<Study, Screening>();

  private hashOf(part: unknown): string {
    if (typeof part !== 'object' || part === null) return fingerprint(part);
    const hash = this.hashes.get(part) ?? fingerprint(part);
    this.hashes.set(part, hash);
    return hash;
  }

  private hashOfFields(whole: object): string {
    return fingerprint(Object.entries(whole).map(([key, part]) => [key, this.hashOf(part)]));
  }

  private once<T>(hash: string, value: T): T {
    if (!this.parts.has(hash)) this.parts.set(hash, value);
    return this.parts.get(hash) as T;
  }

  /** The same study, made of the very objects of earlier ones wherever they are equal. */
  share(study: Study): Study {
    const fields = Object.entries(study).map(([key, part]) => [key, this.once(this.hashOf(part), part)]);
    return this.once(this.hashOfFields(study), Object.fromEntries(fields));
  }

  /** Equal for studies that can share their contours. */
  contourKey(study: Study): string {
    const { data, rules } = firstStageInputs(study);
    return fingerprint({ data: this.hashOfFields(data), rules: this.hashOfFields(rules) });
  }

  /** Its `study` is a copy of the one given, so that what is cached for that copy is freed with the screening. */
  async screen(study: Study, options: ScreenOptions): Promise<Screening> {
    const screening = this.screenings.get(study) ?? secondStage(await this.firstStageOf(study, options), { ...study });
    return keep(this.screenings, study, screening, study.candidates.length > MANY_CANDIDATES ? 1 : SCREENINGS_KEPT);
  }

  private async firstStageOf(study: Study, options: ScreenOptions): Promise<FirstStage> {
    const key = this.contourKey(study);
    let stage = this.firstStages.get(key);
    if (!stage) {
      stage = await firstStage(study, { ...options, outlines: true });
      stage.rulebook.rememberSites();
      this.contourPasses++;
    }
    return keep(this.firstStages, key, stage, FIRST_STAGES_KEPT);
  }
}
