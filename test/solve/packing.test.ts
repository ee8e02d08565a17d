import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BitGraph } from '../../src/solve/model/bit-graph.js';
import { setOf } from '../../src/solve/model/bits.js';
import { cliqueCover } from '../../src/solve/model/clique-cover.js';
import { packExactly } from '../../src/solve/packing/exact.js';
import { tooCostly } from '../../src/solve/packing/fixing.js';
import { kernelOf } from '../../src/solve/packing/kernel.js';
import { Work } from '../../src/solve/work.js';
import { plainHeaviest } from './plain-packing.js';
import { generator, RUNS } from './problems.js';

function graphOf(size, touch) {
  const words = Math.ceil(size / 32);
  const rows = new Int32Array(size * words);
  for (let a = 0; a < size; a++)
    for (let b = 0; b < size; b++) if (a === b || touch(a, b)) rows[a * words + (b >> 5)] |= 1 << b;
  return new BitGraph(size, rows);
}

/** Discs along a sweep, or edges at random. More than 64 vertices, so that rows span several words. */
const graphs = fc
  .tuple(fc.nat(1e6), fc.constantFrom(1, 12, 40, 70), fc.boolean(), fc.constantFrom(1, 3, 50))
  .map(([seed, size, discs, most]) => {
    const random = generator(seed);
    const points = Array.from({ length: size }, (_, i) => [(2 * i) / size, random()]);
    const coins = points.map(() => points.map(() => random() < 0.55));
    const near = (a, b) => Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1]) < 0.62;
    const graph = graphOf(size, discs ? near : (a, b) => coins[Math.min(a, b)][Math.max(a, b)]);
    return { graph, weights: Float64Array.from(points, () => 1 + Math.floor(random() * most)) };
  });

/** Discs in a strip that has room for two abreast, each weighing up to 50 more than `base`. */
function strip(seed, size, length, base) {
  const random = generator(seed);
  const points = Array.from({ length: size }, (_, i) => [(length * i) / size, 0.7 * random()]);
  const near = (a, b) => Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1]) < 0.62;
  return { graph: graphOf(size, near), weights: Float64Array.from(points, () => base + 1 + Math.floor(random() * 50)) };
}

function heaviest(graph, weights, open = [...weights.keys()]) {
  const taking = (v, i) =>
    weights[v] +
    heaviest(
      graph,
      weights,
      open.slice(i + 1).filter((u) => !graph.adjacent(u, v)),
    );
  return Math.max(0, ...open.map(taking));
}

const kernel = (graph, weights) => kernelOf(graph, weights, setOf(graph.size, weights.keys()), new Work(0));
const sum = (weights, vertices) => vertices.reduce((total, v) => total + weights[v], 0);
const isClear = (graph, vertices) => vertices.every((a) => vertices.every((b) => a === b || !graph.adjacent(a, b)));

describe('the exact packing', () => {
  it('equals brute force, with or without the kernel, and says nothing when the work runs out', () => {
    fc.assert(
      fc.property(graphs, fc.nat(30_000), ({ graph, weights: given }, workLimit) => {
        const weights = given.map((weight, v) => (v % 7 === workLimit % 9 ? -weight : weight));
        const best = heaviest(graph, weights);
        for (const part of [{ graph, weights }, kernel(graph, weights)]) {
          const { vertices, weight } = packExactly(part, Infinity, new Work(0));
          expect([sum(part.weights, vertices), weight, isClear(part.graph, vertices)]).toEqual([best, best, true]);
          expect([best, undefined]).toContain(packExactly(part, workLimit, new Work(0))?.weight);
        }
      }),
      RUNS(120),
    );
  });

  it('equals the plain sweep where states are several blocks wide, and weights differ only in their last bits', () => {
    for (const [seed, size, length, base] of [
      [1, 300, 3, 0],
      [2, 420, 1.2, 2 ** 40],
      [3, 1100, 3.5, 1000],
      [4, 1100, 9, 0.5],
      [5, 129, 1, 0],
    ]) {
      const { graph, weights } = strip(seed, size, length, base);
      const best = plainHeaviest(graph, weights, [...weights.keys()]);
      for (const part of [{ graph, weights }, kernel(graph, weights), { graph, weights }]) {
        const { vertices, weight } = packExactly(part, Infinity, new Work(0));
        expect([sum(part.weights, vertices), weight, isClear(part.graph, vertices)]).toEqual([best, best, true]);
      }
    }
  });

  it('gives the same packing for the same work, whatever was asked before', () => {
    const answer = ({ graph, weights }) => {
      const work = new Work(0);
      const found = packExactly(kernelOf(graph, weights, setOf(graph.size, weights.keys()), work), Infinity, work);
      return [found, tooCostly(graph, weights, setOf(graph.size, weights.keys()), 9, Infinity, work), work.spent];
    };
    const cases = [strip(6, 1100, 9, 0), strip(7, 90, 2, 0), strip(8, 1050, 8, 0)];
    expect(cases.toReversed().map(answer).toReversed()).toEqual(cases.map(answer));
  });

  it('is empty where there is nothing to pack', () => {
    const { graph, weights } = strip(9, 20, 1, -100);
    expect(packExactly(kernel(graph, weights), Infinity, new Work(0))).toEqual({ vertices: [], weight: 0 });
  });
});

describe('fixing by reduced cost', () => {
  /** By a search for each vertex. */
  function costly(graph, weights, open, room, search) {
    const best = search(graph, weights, open);
    const beside = (v) => open.filter((u) => !graph.adjacent(u, v));
    return open.filter((v) => best - weights[v] - search(graph, weights, beside(v)) > room);
  }

  it('names what brute force does, and no more than that when the work runs out', () => {
    fc.assert(
      fc.property(graphs, fc.integer({ min: -1, max: 12 }), fc.nat(60_000), (given, room, workLimit) => {
        const { graph } = given;
        const weights = given.weights.map((weight, v) => (v % 4 === workLimit % 6 ? 1 - (weight % 5) : weight));
        const open = [...weights.keys()].filter((v) => v % 5 !== workLimit % 7);
        const named = (limit) => tooCostly(graph, weights, setOf(graph.size, open), room, limit, new Work(0));
        const expected = costly(graph, weights, open, room, heaviest);
        expect(expected).toEqual(expect.arrayContaining(named(workLimit)));
        expect(named(Infinity)).toEqual(expected);
      }),
      RUNS(100),
    );
  });

  it('names what the plain sweep does where states are several blocks wide, and keeps to its limit', () => {
    const { graph, weights } = strip(10, 260, 1.1, 0);
    const all = [...weights.keys()];
    const [free, limited] = [new Work(0), new Work(0)];
    const expected = costly(graph, weights, all, 25, plainHeaviest);
    expect(expected.length).toBeGreaterThan(50);
    expect(expected.length).toBeLessThan(240);
    expect(tooCostly(graph, weights, setOf(graph.size, all), 25, Infinity, free)).toEqual(expected);
    tooCostly(graph, weights, setOf(graph.size, all), 25, free.spent / 2, limited);
    expect(limited.spent).toBeLessThan(0.6 * free.spent);
  });
});

describe('cliques', () => {
  it('cover every edge and vertex, and nothing else', () => {
    fc.assert(
      fc.property(graphs, ({ graph }) => {
        const cliques = [...cliqueCover(graph)];
        const covered = graphOf(graph.size, (a, b) =>
          cliques.some((clique) => clique.includes(a) && clique.includes(b)),
        );
        expect(covered.rows).toEqual(graph.rows);
        expect(new Set(cliques.flat()).size).toBe(graph.size);
      }),
      RUNS(30),
    );
  });
});
