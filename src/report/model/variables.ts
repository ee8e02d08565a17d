/** What every format of the exported model is made from. */

import { refuse } from '../../common/problem-log.js';
import { quote } from '../../common/wording.js';
import { caveats } from '../../planning/caveats.js';
import type { Screening } from '../../rules/screen.js';
import { jsonText } from '../../runtime/json-text.js';
import { members } from '../../solve/model/bits.js';
import { buildModel, Model } from '../../solve/model/model.js';
import { allottedSites, type Problem } from '../../solve/problem.js';
import type { Terms } from '../../solve/terms.js';
import { BAND_KHZ } from '../../study/rule-settings.js';
import { printable } from '../text/printable.js';

/** The graph is held as a square of bits, twice over. */
const MOST_VERTICES = 60_000;

/** A site on a channel. */
export interface Choice {
  readonly site: number;
  readonly khz: number;
  readonly pinned: boolean;
}

export interface Variables {
  readonly problem: Problem;
  readonly terms: Terms;
  readonly model: Model;
  readonly vertices: readonly number[];
  /** Those of the model come first, in its order; the pins follow, and touch nothing. */
  readonly choices: readonly Choice[];
  /** Comment lines: first what the study must say, then one for each choice. */
  comments(nameOf: (index: number) => string): string[];
}

export function variablesOf({ study, problem }: Screening, terms: Terms): Variables {
  const model = new Model(buildModel(problem));
  const vertices = members(model.available);
  if (vertices.length > MOST_VERTICES) {
    const message = `The model has ${vertices.length} variables, and export takes at most ${MOST_VERTICES}.`;
    refuse({}, message, 'Export a study of fewer candidates.');
  }
  const choices = [
    ...vertices.map((v) => ({ site: model.siteOf(v), khz: BAND_KHZ[model.channelOf(v)], pinned: false })),
    ...allottedSites(problem.pins).map((site) => ({ site, khz: BAND_KHZ[problem.pins[site]], pinned: true })),
  ];
  const present = new Set(choices.map(({ site }) => site));
  for (const site of terms.required?.filter((each) => !present.has(each)) ?? []) {
    refuse({}, `No channel is open to the required candidate ${quote(study.candidates[site].id)}.`, 'Require fewer.');
  }
  const keys = choices.map(({ site, khz }) => `${khz} kHz for ${jsonText(study.candidates[site].id)}`);
  const comments = (nameOf: (index: number) => string): string[] =>
    [...caveats(study), ...keys.map((key, i) => `${nameOf(i)} = ${key}`)].map(printable);
  return { problem, terms, model, vertices, choices, comments };
}
