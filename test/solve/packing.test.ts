import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BitGraph } from '../../src/solve/model/bit-graph.js';
import { setOf } from '../../src/solve/model/bits.js';
import { cliqueCover } from '../../src/solve/model/clique-cover.js';
import { packExactly } from '../../src/solve/packing/exact.js';
import { kernelOf } from '../../src/solve/packing/kernel.js';
import { Work } from '../../src/solve/work.js';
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
