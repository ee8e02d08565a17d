/** The relaxation's WebAssembly against plain sums, on problems with enough sites that a row has several words. */
import { describe, expect, it } from 'vitest';
import { Relaxation } from '../../src/solve/bound/relaxation.js';
import { packed, unpacked } from '../../src/solve/bound/state.js';
import { members } from '../../src/solve/model/bits.js';
import { coverRow, floorRow, groupRow, packingRow } from '../../src/solve/model/row.js';
import { clash } from '../../src/solve/problem.js';
import { plainHeaviest } from './plain-packing.js';
import { GOALS, randomProblem } from './problems.js';
import { contextFor } from './workbench.js';

function relaxed(name, seed) {
  const problem = randomProblem(seed, 110, 5, [0.3, 0.14, 0.05]);
  const context = contextFor(problem, GOALS[name](seed, problem));
  const { model } = context;
  const relaxation = new Relaxation(context, { available: model.available, covers: [] });
  const everMade = new Set();
  for (let round = 1; round <= 40; round++) {
    relaxation.balance();
    if (round > 20 && round % 5 === 0) relaxation.cut(1e7, round);
    relaxation.price();
    for (const { row } of relaxation.state.rows) everMade.add(row);
  }
  const adjacent = (a, b) =>
    model.siteOf(a) === model.siteOf(b) ||
    clash(problem.conflicts, model.siteOf(a), model.siteOf(b), model.channelOf(a) - model.channelOf(b));
  return { relaxation, model, adjacent, everMade: [...everMade] };
}

describe.each([
  ['count', 1],
  ['count', 2],
  ['weight', 3],
  ['population', 4],
])('for %s (seed %i)', (name, seed) => {
  const { relaxation, model, adjacent, everMade } = relaxed(name, seed);

  it('every column is a packing of its own channel', () => {
    const { columns } = relaxation.state;
    const clashing = columns.flatMap((pool, channel) =>
      pool.filter(({ vertices }) =>
        vertices.some((a, i) => model.channelOf(a) !== channel || vertices.slice(0, i).some((b) => adjacent(a, b))),
      ),
    );
    expect(columns.flat().length).toBeGreaterThan(10);
    expect(clashing).toEqual([]);
  });

  it("the master's shares and loads are those of its mixtures", () => {
    relaxation.guide(relaxation.price().pricing);
    const { columns, rows } = relaxation.state;
    const shares = new Float64Array(model.size);
    for (const pool of columns) {
      expect(pool.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1, 9);
      expect(Math.min(...pool.map(({ share }) => share))).toBeGreaterThanOrEqual(0);
      for (const { vertices, share } of pool) for (const vertex of vertices) shares[vertex] += share;
    }
    expect(Math.max(...shares.map((share, vertex) => Math.abs(share - relaxation.shares[vertex])))).toBeLessThan(1e-9);
    for (const { row, excess } of rows) {
      const load = row.vertices.reduce((sum, vertex, i) => sum + shares[vertex] * row.coefficients[i], 0);
      expect(excess).toBeCloseTo(load - row.rhs, 9);
    }
  });

  it('no packing passes a clique or a lifted cut, and some packing meets each', () => {
    const rows = everMade.filter(({ kind }) => kind === 'packing');
    expect(rows.filter(({ rhs }) => rhs > 1).length).toBeGreaterThan(0);
    const heaviest = rows.map(({ vertices, coefficients }) => {
      const weights = Object.fromEntries(vertices.map((vertex, i) => [vertex, coefficients[i]]));
      const alongSweep = vertices.toSorted((a, b) => (a % model.stride) - (b % model.stride));
      return plainHeaviest({ adjacent }, weights, alongSweep);
    });
    expect(heaviest).toEqual(rows.map(({ rhs }) => rhs));
  });

  it('the first cliques are maximal', () => {
    const all = members(model.available);
    const fitsIn = ({ vertices }) => all.filter((a) => vertices.every((b) => a !== b && adjacent(a, b)));
    expect(
      everMade
        .filter(({ kind }) => kind === 'packing')
        .slice(0, 30)
        .flatMap(fitsIn),
    ).toEqual([]);
  });
});

it.each([9, 70_000])('a state with vertex %i and every kind of row comes back from its flat form', (vertex) => {
  const terms = new Map([
    [1, 3],
    [vertex, 2 * vertex],
  ]);
  const rows = [packingRow(terms, 5), coverRow([2, vertex]), floorRow(terms, 2 ** 40, 0), groupRow([1, 4], 1234)];
  const state = {
    rows: rows.map((row, i) => ({ row, penalty: 0.1 * i, multiplier: 1 / 3, dual: i, excess: 0, lastUsed: i })),
    columns: [
      [{ vertices: [], share: 1, lastUsed: 0 }],
      [
        { vertices: [3, vertex], share: 0.7, lastUsed: 6 },
        { vertices: [4], share: 0.3, lastUsed: 7 },
      ],
    ],
    round: 7,
    hardUntil: [0, 11],
    proofLimit: 4e9,
    proofDebt: 12,
  };
  expect(unpacked(structuredClone(packed(state)))).toEqual(state);
});
