/** The problem in other solvers' formats. */

import { caveats } from '../planning/caveats.js';
import { checkPins } from '../planning/pins.js';
import { goalOf } from '../planning/solver-terms.js';
import type { Screening } from '../rules/screen.js';
import { members } from '../solve/graph/bits.js';
import { cliqueCover } from '../solve/graph/clique-cover.js';
import { buildModel, Model } from '../solve/graph/model.js';
import { allottedSites } from '../solve/problem.js';
import { unitsOf } from '../solve/scoring.js';
import { InputError } from '../study/diagnostics.js';
import { BAND_KHZ } from '../study/rule-settings.js';

export interface ExportOptions {
  readonly format: 'lp' | 'metis';
  /** Default `count`. */
  readonly objective?: 'count' | 'weight';
}

/** The graph is held as a square of bits, twice over. */
const MOST_VERTICES = 60_000;
const TERMS_PER_LINE = 10;

/** A site on a channel. Those of the model come first, in its order; the pins follow, and touch nothing. */
interface Choice {
  readonly site: number;
  readonly khz: number;
  readonly pinned: boolean;
}

interface Export {
  readonly model: Model;
  readonly vertices: readonly number[];
  readonly choices: readonly Choice[];
  readonly weights?: Float64Array;
  /** Comment lines: first what the study must say, then one for each choice. */
  comments(nameOf: (index: number) => string): string[];
}

function prepare({ study, problem }: Screening, objective: 'count' | 'weight'): Export {
  checkPins(study);
  const { weights } = goalOf(study, objective);
  const model = new Model(buildModel(problem));
  const vertices = members(model.available);
  if (vertices.length > MOST_VERTICES) {
    const message = `The model has ${vertices.length} variables, and export takes at most ${MOST_VERTICES}.`;
    throw new InputError([{ message, cure: 'Export a study of fewer candidates.' }]);
  }
  const choices = [
    ...vertices.map((v) => ({ site: model.siteOf(v), khz: BAND_KHZ[model.channelOf(v)], pinned: false })),
    ...allottedSites(problem.pins).map((site) => ({ site, khz: BAND_KHZ[problem.pins[site]], pinned: true })),
  ];
  const keys = choices.map(({ site, khz }) => `${khz} kHz for ${JSON.stringify(study.candidates[site].id)}`);
  const comments = (nameOf: (index: number) => string): string[] =>
    [...caveats(study), ...keys.map((key, i) => `${nameOf(i)} = ${key}`)].map((line) => line.replace(/\p{Cc}/gu, ' '));
  return { model, vertices, choices, weights, comments };
}

function wrapped(terms: readonly string[], joint: string): string {
  return terms.map((term, i) => (i === 0 ? term : `${i % TERMS_PER_LINE === 0 ? '\n' : ''}${joint}${term}`)).join('');
}

/** CPLEX LP, with a row for each clique of a cover. Rows for pairs would give a far weaker relaxation. */
function* lpText({ model, vertices, choices, weights, comments }: Export): Generator<string> {
  const names = choices.map(({ site, khz }) => `x${site + 1}_${khz}`);
  for (const line of comments((i) => names[i])) yield `\\ ${line}\n`;
  if (choices.length === 0) {
    yield 'Maximize\n value: 0 nothing\nSubject To\n c1: nothing <= 0\nBinary\n nothing\nEnd\n';
    return;
  }
  const terms = choices.map(({ site }, i) => (weights ? `${weights[site]} ${names[i]}` : names[i]));
  yield `Maximize\n value: ${wrapped(terms, ' + ')}\nSubject To\n`;
  let row = 0;
  for (const clique of cliqueCover(model.bits(vertices))) {
    const taken = clique.map((v) => names[v]);
    yield ` c${++row}: ${wrapped(taken, ' + ')} <= 1\n`;
  }
  for (const [i, { pinned }] of choices.entries()) if (pinned) yield ` c${++row}: ${names[i]} = 1\n`;
  yield `Binary\n ${wrapped(names, ' ')}\nEnd\n`;
}

/** The conflict graph, for a solver of independent sets. The key follows it, so that the first line is the header. */
function* metisText({ model, vertices, choices, comments }: Export, units?: Float64Array): Generator<string> {
  const { starts, targets } = model.lists(vertices);
  yield `${choices.length} ${targets.length / 2}${units ? ' 10' : ''}\n`;
  for (const [i, { site, pinned }] of choices.entries()) {
    const neighbours = pinned ? [] : Array.from(targets.subarray(starts[i], starts[i + 1]), (v) => v + 1);
    yield `${(units ? [units[site], ...neighbours] : neighbours).join(' ')}\n`;
  }
  for (const line of comments((i) => `vertex ${i + 1}`)) yield `% ${line}\n`;
}

/** In pieces, because a nation's model runs to tens of megabytes. Throws PinError when the pins cannot hold. */
export function exportModel(screening: Screening, { format, objective = 'count' }: ExportOptions): Iterable<string> {
  const prepared = prepare(screening, objective);
  if (format === 'lp') return lpText(prepared);
  return metisText(prepared, prepared.weights && unitsOf(screening.problem, prepared.weights).bySite);
}
