/** The conflict graph, for a solver of independent sets. */

import { refuse } from '../../common/problem-log.js';
import { unitsOf } from '../../solve/model/units.js';
import type { Variables } from './variables.js';

/** Readers of the format add up all the vertices' weights in a signed 32-bit integer. */
const MOST_TOTAL_WEIGHT = 2 ** 31 - 1;

interface Weighting {
  readonly byChoice: readonly number[];
  /** Comment lines that say how the weights differ from the study's. */
  readonly remarks: readonly string[];
}

const sum = (figures: Iterable<number>): number => [...figures].reduce((a, b) => a + b, 0);

/** A graph has no constraints, so a required site is made to outweigh all that the others can add up to. */
function weighting({ problem, terms, choices }: Variables): Weighting {
  const exact = unitsOf(problem.siteCount, terms.weights).bySite;
  const required = new Set(terms.required);
  const sites = [...new Set(choices.map(({ site }) => site))];
  for (let divisor = 1; ; divisor = Math.ceil(divisor * 1.1)) {
    const units = exact.map((unit) => (unit > 0 ? Math.max(1, Math.round(unit / divisor)) : 0));
    const bonus = sum(sites.map((site) => units[site])) + 1;
    const byChoice = choices.map(({ site }) => units[site] + (required.has(site) ? bonus : 0));
    if (sum(byChoice) <= MOST_TOTAL_WEIGHT) {
      const remarks = [
        divisor > 1 && 'Weights are rounded, so that their sum fits 32 bits. The LP format has them exactly.',
        required.size > 0 &&
          `Each vertex of the ${required.size} candidates that must be allotted weighs ${bonus} more.`,
      ];
      return { byChoice, remarks: remarks.filter((remark) => remark !== false) };
    }
    if (units.every((unit) => unit <= 1)) refuse({}, 'The weights cannot be made to fit 32 bits.', 'Use --format lp.');
  }
}

/** The key follows the graph, so that the first line is the header. */
function* lines({ model, vertices, choices, comments }: Variables, weights?: Weighting): Generator<string> {
  const { starts, targets } = model.lists(vertices);
  yield `${choices.length} ${targets.length / 2}${weights ? ' 10' : ''}\n`;
  for (const [i, { pinned }] of choices.entries()) {
    const neighbours = pinned ? [] : Array.from(targets.subarray(starts[i], starts[i + 1]), (v) => v + 1);
    yield `${(weights ? [weights.byChoice[i], ...neighbours] : neighbours).join(' ')}\n`;
  }
  for (const line of [...(weights?.remarks ?? []), ...comments((i) => `vertex ${i + 1}`)]) yield `% ${line}\n`;
}

export function metisText(variables: Variables, onWarning?: (message: string) => void): Iterable<string> {
  const { weights, required, coverage } = variables.terms;
  if (coverage) refuse({}, 'A graph cannot count each person once.', 'Use --format lp.');
  const weighted = weights || required ? weighting(variables) : undefined;
  for (const remark of weighted?.remarks ?? []) onWarning?.(remark);
  return lines(variables, weighted);
}
