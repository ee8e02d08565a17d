/** What the WebAssembly in `assembly/` exports. */

/** A byte's place in the instance's memory. */
export type Address = number;

/** Each is described where it is defined. */
export interface Routines {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  heapBase(): Address;
  begin(free: Address): void;
  spent(): number;
  undominated(
    size: number,
    rows: Address,
    firstWord: Address,
    endWord: Address,
    weights: Address,
    available: Address,
    kept: Address,
    dropped: Address,
  ): number;
  induce(size: number, rows: Address, vertices: Address, count: number): Address;
  pack(size: number, rows: Address, weights: Address, limit: number, packing: Address): number;
  heaviestWeight(): number;
  seedRandom(seed: number): void;
  localCuts(
    inSweep: Address,
    shares: Address,
    seeds: Address,
    within: Address,
    largest: number,
    limit: number,
  ): Address;
  mostVertices(
    vertices: Address,
    handicaps: Address,
    start: Address,
    enough: number,
    movesEach: number,
    limit: number,
  ): Address;
  startWalk(
    vertices: Address,
    weights: Address,
    handicaps: Address,
    siteVertices: Address,
    siteGroups: Address,
    people: Address,
  ): void;
  anneal(start: Address, required: Address, hot: number, cold: number, workEach: number, limit: number): Address;
  splices(size: number, rows: Address, weights: Address, best: Address, packings: Address): Address;
  setModel(stride: number, channelCount: number, bands: Address): void;
  solveMaster(
    rows: Address,
    coefficients: Address,
    figures: Address,
    columns: Address,
    shares: Address,
    values: Address,
    updates: number,
    sweeps: number,
    multiplierStep: number,
  ): Address;
  violatedCliques(support: Address, shares: Address, knownExcess: Address, within: Address): Address;
  findLosses(
    size: number,
    rows: Address,
    weights: Address,
    vertices: Address,
    count: number,
    room: number,
    limit: number,
    losses: Address,
  ): number;
}
