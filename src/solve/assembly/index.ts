/** The solver's inner loops, in AssemblyScript. The build compiles them to WebAssembly, and `../engine.ts` calls them. */

export { solveMaster } from './bound/master';
export { splices } from './bound/splice';
export { violatedCliques } from './cuts/cliques';
export { localCuts } from './cuts/local-cuts';
export { begin, spent } from './heap';
export { anneal, startWalk } from './heuristics/anneal';
export { mostVertices } from './heuristics/swaps';
export { setModel } from './model';
export { undominated } from './packing/dominance';
export { induce } from './packing/induce';
export { findLosses } from './packing/losses';
export { heaviestWeight, pack } from './packing/sweep';
export { seedRandom } from './random';

/** Where the caller may begin to lay out its arrays. */
export function heapBase(): usize {
  return __heap_base;
}
