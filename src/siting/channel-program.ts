/** The choice of channels for one group of rival sites, as an integer program. */

import { createRequire } from 'node:module';
import type { Highs } from 'highs';

export interface Choices {
  /** For each site, its channels, best first. */
  readonly options: readonly (readonly number[])[];
  /** And the sites that it may not share one with. Each pair is listed from both sides. */
  readonly rivals: readonly (readonly number[])[];
}

export interface Choice {
  /** The channel of each site that has one. */
  readonly chosen: ReadonlyMap<number, number>;
  /** How many of the first sites have their final channel, or none. Absent when the time ran out. */
  readonly decided?: number;
}

/** One solve settles as many sites as fit under this weight, which the solver's tolerances are far too fine to blur. */
const HEAVIEST = 10_000;

let solver: Promise<Highs> | undefined;

/** Cliques that hold every pair of rivals. A row for each is far tighter than a row for each pair. */
function cliquesOf(sites: readonly number[], { rivals }: Choices): number[][] {
  const members = new Set(sites);
  const near = new Map(sites.map((site) => [site, new Set(rivals[site].filter((rival) => members.has(rival)))]));
  const uncovered = new Map([...near].map(([site, others]) => [site, new Set(others)]));
  const cliques: number[][] = [];
  for (const [site, left] of uncovered) {
    for (const first of left) {
      const clique = [site, first];
      for (const other of new Set([...left, ...(near.get(site) ?? [])])) {
        if (clique.every((member) => near.get(other)?.has(member))) clique.push(other);
      }
      for (const a of clique) for (const b of clique) uncovered.get(a)?.delete(b);
      cliques.push(clique);
    }
  }
  return cliques;
}

/** For as many of the first sites as fit, what a step up its own order is worth: more than all the later sites' steps. */
function stepWeights(sites: readonly number[], { options }: Choices): number[] {
  let weights: number[] = [];
  for (const site of sites) {
    const places = options[site].length + 1;
    if (weights.length > 0 && weights[0] * places * (options[sites[0]].length + 1) > HEAVIEST) break;
    weights = [...weights.map((weight) => weight * places), 1];
  }
  return weights;
}

/** Without `most`, channels for as many sites as can be. With it, the first sites' best among assignments that large. */
export async function bestChoice(
  sites: readonly number[],
  choices: Choices,
  most: number | undefined,
  timeLeftS: number,
): Promise<Choice> {
  if (timeLeftS <= 0) return { chosen: new Map() };
  solver ??= createRequire(import.meta.url)('highs')() as Promise<Highs>;
  const highs = await solver;
  const weights = most === undefined ? [] : stepWeights(sites, choices);
  const columns = sites.flatMap((site, turn) =>
    choices.options[site].map((channel, place, all) => {
      const worth = most === undefined ? 1 : (weights[turn] ?? 0) * (all.length - place);
      return { site, channel, worth };
    }),
  );
  const columnsOf = new Map(sites.map((site): [number, number[]] => [site, []]));
  for (const [column, { site }] of columns.entries()) columnsOf.get(site)?.push(column);
  const sharing = cliquesOf(sites, choices).flatMap((clique) => {
    const byChannel = new Map<number, number[]>();
    for (const column of clique.flatMap((site) => columnsOf.get(site) ?? [])) {
      const { channel } = columns[column];
      byChannel.set(channel, [...(byChannel.get(channel) ?? []), column]);
    }
    return [...byChannel.values()];
  });
  const atMostOne = [...columnsOf.values(), ...sharing].filter(({ length }) => length > 1);
  const rows = [...atMostOne, [...columns.keys()]];
  const starts = [0];
  for (const { length } of rows) starts.push(starts[starts.length - 1] + length);
  const size = { numCols: columns.length, numRows: rows.length };
  const indices = rows.flat();
  const program = {
    ...size,
    sense: highs.constants.objectiveSense.maximize,
    colCost: columns.map(({ worth }) => worth),
    colLower: columns.map(() => 0),
    colUpper: columns.map(() => 1),
    rowLower: [...atMostOne.map(() => -highs.infinity), most ?? 0],
    rowUpper: [...atMostOne.map(() => 1), highs.infinity],
    matrix: { ...size, format: 'csr' as const, starts, indices, values: indices.map(() => 1) },
    integrality: new Int32Array(columns.length).fill(highs.constants.variableType.integer),
  };
  return highs.withModel(program, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: timeLeftS });
    model.run();
    const { colValue } = model.getSolution();
    const isTaken = (column: number): boolean => colValue[column] > 0.5;
    // A run that was cut short may leave figures that are no solution.
    if (atMostOne.some((row) => row.filter(isTaken).length > 1)) return { chosen: new Map() };
    const chosen = new Map(columns.filter((_, column) => isTaken(column)).map(({ site, channel }) => [site, channel]));
    return model.getModelStatus() === highs.constants.modelStatus.optimal
      ? { chosen, decided: weights.length }
      : { chosen };
  });
}
