/** A second opinion on the WebAssembly, for graphs too large for brute force: the same sweep, with no shortcuts. */
export function plainHeaviest(graph, weights, vertices) {
  const worthHaving = vertices.filter((v) => weights[v] > 0);
  // What a packing so far blocks, as bits from the present vertex on, and the most that such a packing weighs.
  let states = new Map([[0n, 0]]);
  worthHaving.forEach((v, place) => {
    const blocks = worthHaving.slice(place).reduceRight((bits, u) => (bits << 1n) | BigInt(graph.adjacent(u, v)), 0n);
    const next = new Map();
    const keep = (blocked, weight) => next.set(blocked >> 1n, Math.max(weight, next.get(blocked >> 1n) ?? 0));
    for (const [blocked, weight] of states) {
      keep(blocked, weight);
      if ((blocked & 1n) === 0n) keep(blocked | blocks, weight + weights[v]);
    }
    states = next;
  });
  return states.get(0n);
}
