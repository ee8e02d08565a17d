/** Chooses a split by trying a few in the LP: whether a site is allotted, or whether a place has a given channel. */

import { members } from '../../model/bits.js';
import { sumOf } from '../../model/model.js';
import { crowdedSplits, type SplitOption } from '../../tree/branching.js';
import { availableOf, inTheWayOfAll, type NodeRequest, type Split, splitOn } from '../../tree/node.js';
import type { LinearRelaxation } from './relaxation.js';

const LEAST_SHARE = 1e-4;
const TRIED = { sites: 2, places: 5 };
const PIVOTS_PER_PROBE = 30;
/** As shares of the gap. A half that closes is worth a little more than the gap, and one that stays is not worth nothing. */
const DROPS = { least: 0.005, most: 1.2 };

/** These add nothing to the history, which is of places. */
function plainOption(vertices: readonly number[]): SplitOption {
  return { vertices, origin: { vertices: [], expected: [0, 0] } };
}

function dividedSites({ context, support, available, shares }: LinearRelaxation): SplitOption[] {
  const { model, scoring } = context;
  const rated = [...new Set(support.map((vertex) => vertex % model.stride))].map((site) => {
    const vertices = availableOf(model.verticesAt(site), available);
    const load = sumOf(shares, vertices);
    return { vertices, evenness: load * (1 - load), stake: 1 + scoring.values[site] };
  });
  return rated
    .filter(({ evenness }) => evenness > LEAST_SHARE)
    .sort((a, b) => b.evenness * b.stake - a.evenness * a.stake)
    .slice(0, TRIED.sites)
    .map(({ vertices }) => plainOption(vertices));
}

/** For a fractional plan with nothing to divide: any vertex that is in another's way. Each half then has fewer. */
function anyContested({ context: { model }, available }: LinearRelaxation): SplitOption | undefined {
  const vertex = members(available).find((each) => model.neighbours(each, available).length > 0);
  return vertex === undefined ? undefined : plainOption([vertex]);
}

function bestByProbes(relaxation: LinearRelaxation, options: readonly SplitOption[], cutoff: number): SplitOption {
  const { context, program, value, available } = relaxation;
  const gap = Math.max(1, value - cutoff);
  const dropTo = (probed = value): number => Math.min(DROPS.most, Math.max(DROPS.least, (value - probed) / gap));
  let best = { option: options[0], score: 0 };
  for (const option of options) {
    const { vertices } = option;
    const without = dropTo(program?.probe({ dropped: vertices }, PIVOTS_PER_PROBE));
    if (without * DROPS.most <= best.score) continue;
    const dropped = inTheWayOfAll(context.model, vertices, available);
    const score = without * dropTo(program?.probe({ dropped, demanded: vertices }, PIVOTS_PER_PROBE));
    if (score > best.score) best = { option, score };
  }
  return best.option;
}

/** Undefined when no vertex is in another's way, and no site is divided. */
export function branch(
  relaxation: LinearRelaxation,
  { node, history, cutoff }: NodeRequest<unknown>,
): Split | undefined {
  const options = [...dividedSites(relaxation), ...crowdedSplits(relaxation, history, TRIED.places)];
  const best =
    options.length > 1 ? bestByProbes(relaxation, options, cutoff) : (options[0] ?? anyContested(relaxation));
  return best && splitOn(relaxation.context.model, node, best.vertices, { ...best.origin, estimate: relaxation.value });
}
