/** The inner loops of packing, in AssemblyScript. The build compiles them to WebAssembly, and `../engine.ts` calls them. */

export { undominated } from './dominance';
export { begin, spent } from './heap';
export { induce } from './induce';
export { findLosses } from './losses';
export { heaviestWeight, pack } from './sweep';

/** Where the caller may begin to lay out its arrays. */
export function heapBase(): usize {
  return __heap_base;
}
