/** Chooses a split by trying a few in the LP: whether a site is allotted, or whether a place has a given channel. */

import { sumOf } from '../graph/model.js';
import { availableOf, inTheWayOfAll, type Split, splitOn, type TreeNode } from '../tree/node.js';
import { promise, type SplitHistory } from '../tree/split-history.js';
import type { LinearRelaxation } from './relaxation.js';

const LEAST_SHARE = 1e-4;
const TRIED = { sites: 4, parts: 4 };
const PIVOTS_PER_PROBE = 30;

interface Option {
  readonly vertices: readonly number[];
  readonly merit: number;
}

function bestOf(
  relaxation: LinearRelaxation,
  history: SplitHistory,
  sets: Iterable<{ vertices: number[]; stake: number }>,
  count: number,
): Option[] {
  const { shares } = relaxation;
  const options = new Map<string, Option>();
  for (const { vertices, stake } of sets) {
    const load = sumOf(shares, vertices);
    if (load < LEAST_SHARE || load > 1 - LEAST_SHARE) continue;
    const merit = load * (1 - load) * stake ** 1 * promise(history, vertices, shares) ** 1;
    const key = vertices.filter((vertex) => shares[vertex] > 0).join();
    if (merit > (options.get(key)?.merit ?? -1)) options.set(key, { vertices, merit });
  }
  return [...options.values()].sort((a, b) => b.merit - a.merit).slice(0, count);
}

function* sites({ context: { model, scoring }, support, available }: LinearRelaxation) {
  for (const site of new Set(support.map((vertex) => vertex % model.stride))) {
    yield { vertices: availableOf(model.verticesAt(site), available), stake: 1 + scoring.values[site] };
  }
}

/** The parts of priced cliques that lie on one channel. */
function* parts({ context: { model }, available, state, rowPrices }: LinearRelaxation) {
  for (const [r, { limit }] of state.rows.entries()) {
    if (!(rowPrices[r] > 0) || limit.most !== 1 || limit.excessCost !== undefined) continue;
    const vertices = availableOf(limit.vertices, available);
    for (const channel of new Set(vertices.map((vertex) => model.channelOf(vertex)))) {
      yield { vertices: vertices.filter((vertex) => model.channelOf(vertex) === channel), stake: rowPrices[r] };
    }
  }
}

/** For a fractional plan with nothing to divide: any vertex that is in another's way. Each half then has fewer. */
function anyContested({ context: { model }, available, shares, state }: LinearRelaxation): number[] | undefined {
  const vertices = availableOf(
    state.columns.map(({ vertex }) => vertex),
    available,
  ).sort((a, b) => shares[b] - shares[a]);
  const vertex = vertices.find((each) => model.neighbours(each, available).length > 0);
  return vertex === undefined ? undefined : [vertex];
}

export function branch(
  relaxation: LinearRelaxation,
  node: TreeNode,
  history: SplitHistory,
  cutoff: number,
): Split | undefined {
  const {
    context: { model },
    program,
    value,
    shares,
    support,
  } = relaxation;
  const options = [
    ...bestOf(relaxation, history, sites(relaxation), TRIED.sites),
    ...bestOf(relaxation, history, parts(relaxation), TRIED.parts),
  ];
  if (options.length === 0) {
    options.push(
      ...bestOf(
        relaxation,
        history,
        support.map((vertex) => ({ vertices: [vertex], stake: 1 })),
        TRIED.parts,
      ),
    );
  }
  const gap = Math.max(1, value - cutoff);
  const dropBy = (probed = value): number => Math.min(1.2 * gap, Math.max(0.005 * gap, value - probed));
  let best = options.length > 0 ? options[0].vertices : anyContested(relaxation);
  let bestScore = 0;
  for (const { vertices } of options.length > 1 ? options : []) {
    const without = program?.probe({ dropped: vertices }, PIVOTS_PER_PROBE);
    if (dropBy(without) * 1.2 * gap <= bestScore) continue;
    const dropped = inTheWayOfAll(model, vertices, node.available);
    const score = dropBy(without) * dropBy(program?.probe({ dropped, demanded: vertices }, PIVOTS_PER_PROBE));
    if (score > bestScore) [best, bestScore] = [vertices, score];
  }
  return (
    best &&
    splitOn(model, node, best, {
      vertices: best.filter((vertex) => shares[vertex] > 0),
      estimate: value,
      expected: [1, 1],
    })
  );
}
