/** Simulated annealing. A move takes a vertex, evicts those in its way, and fills any gap left. */

import { isCancelled, spend, spent } from '../heap';
import { copyOf, emptyList, Floats, Ints, List, zeros } from '../list';
import { listsAmong } from '../model';
import { randomBelow, randomShare } from '../random';
import { noteEvicted, noteTaken, raiseSiteOf, settlePeople, startPeople } from './people';

/** Until this share of the work is done, no plan is good enough to be worth copying. */
const WARMING = 0.3;
/** What a required site gains, in temperatures, for each sweep that it is left out. So the hardest to seat weigh most. */
const URGING = 0.1;
/** A sweep reads its random losses from a table, starting at one of so many places. */
const LOSS_STARTS = 4096;
const SWEEPS_PER_BATCH = 16;
const CHOSEN = f64.POSITIVE_INFINITY;

let graph!: List<Ints>;
/** All zero when people are counted instead. */
let weights!: Floats;
let hasPeople = false;
/** What taking each vertex would gain, before any gap is filled. */
let gains!: Floats;
/** In temperatures. A vertex's bar is its handicap, or `CHOSEN`. */
let handicaps!: Floats;
let bars!: Floats;
let blockerCounts!: Ints;
let freed!: Ints;
let isRequired!: Ints;
let value: f64 = 0;
let held = 0;
/** The part of `value` that is only what required sites were raised by. */
let raised: f64 = 0;
let best!: Floats;
let bestValue: f64 = 0;
let bestHeld = 0;

function evict(v: i32): void {
  const neighbours = graph[v];
  const weight = weights[v];
  const counts = blockerCounts;
  const own = gains;
  const free = freed;
  let freeCount = free.length;
  bars[v] = handicaps[v];
  value -= weight;
  held -= isRequired[v];
  for (let i = 0, length = neighbours.length; i < length; i++) {
    const u = neighbours[i];
    own[u] += weight;
    free[freeCount] = u;
    freeCount += <i32>(--counts[u] === 0);
  }
  free.length = freeCount;
  if (hasPeople) noteEvicted(v);
}

function take(v: i32): void {
  const neighbours = graph[v];
  const weight = weights[v];
  const counts = blockerCounts;
  const own = gains;
  bars[v] = CHOSEN;
  value += weight;
  held += isRequired[v];
  for (let i = 0, length = neighbours.length; i < length; i++) {
    own[neighbours[i]] -= weight;
    counts[neighbours[i]]++;
  }
  for (let i = 0; counts[v] > 0; i++) if (bars[neighbours[i]] === CHOSEN) evict(neighbours[i]);
  if (hasPeople) noteTaken(v);
  spend(<f64>(40 + 3 * neighbours.length));
}

function move(v: i32, fill: bool): void {
  take(v);
  while (freed.length > 0) {
    const u = freed[--freed.length];
    if (fill && blockerCounts[u] === 0 && bars[u] !== CHOSEN) take(u);
  }
  if (hasPeople) value = settlePeople();
}

function note(): void {
  if (held < bestHeld || (held === bestHeld && value - raised <= bestValue)) return;
  memory.copy(best.address, bars.address, (<usize>bars.length) << 3);
  bestValue = value - raised;
  bestHeld = held;
}

/** Metropolis's rule, for each vertex in turn. */
function sweep(temperature: f64, losses: usize, isNoted: bool): void {
  const size = gains.length;
  const scale = f64x2.splat(temperature);
  for (let at: usize = 0, end = (<usize>size) << 3, own = gains.address, barred = bars.address; at < end; at += 16) {
    const least = f64x2.mul(scale, f64x2.sub(v128.load(barred + at), v128.load(losses + at)));
    const passing = i64x2.bitmask(f64x2.ge(v128.load(own + at), least));
    if (passing === 0) continue;
    const v = <i32>(at >> 3) + ctz(passing);
    if (v === size) break;
    move(v, true);
    if (isNoted) note();
  }
  spend(<f64>(20 + (size >> 1)));
}

function urge(required: List<Ints>, amount: f64): void {
  for (let site = 0; site < required.length; site++) {
    const vertices = required[site];
    let bar: f64 = 0;
    for (let i = 0; i < vertices.length; i++) bar += bars[vertices[i]];
    if (bar === CHOSEN || vertices.length === 0) continue;
    for (let i = 0; i < vertices.length; i++) {
      gains[vertices[i]] += amount;
      if (!hasPeople) weights[vertices[i]] += amount;
    }
    if (hasPeople) raiseSiteOf(vertices[0], amount);
    raised += amount;
  }
  spend(<f64>(10 * required.length));
}

/** Makes a walk among `vertices`, with nothing chosen. With `people`, the weights are the same on every channel. */
export function startWalk(
  vertices: Ints,
  vertexWeights: Floats,
  vertexHandicaps: Floats,
  siteVertices: List<Ints>,
  siteGroups: List<Ints>,
  people: Floats,
): void {
  const size = vertices.length;
  graph = listsAmong(vertices);
  hasPeople = people.length > 0;
  gains = copyOf(vertexWeights);
  weights = hasPeople ? zeros<f64>(size) : vertexWeights;
  if (hasPeople) startPeople(graph, gains, siteVertices, siteGroups, people);
  handicaps = vertexHandicaps;
  bars = copyOf(handicaps);
  best = zeros<f64>(size);
  blockerCounts = zeros<i32>(size);
  isRequired = zeros<i32>(size);
  // What a move takes blocks its neighbours for the rest of the move, so no vertex comes free twice.
  freed = emptyList<i32>(size + 1);
  value = raised = 0;
  held = 0;
  bestHeld = -1;
}

/**
 * The best packing met, among those with most `required` sites, in so much work for each vertex and edge. The lists are of
 * places in the walk's vertices. Where two of `start` clash, the later stays.
 */
export function anneal(start: Ints, required: List<Ints>, hot: f64, cold: f64, workEach: f64, limit: f64): Ints {
  const size = graph.length;
  let edges = 0;
  for (let v = 0; v < size; v++) edges += graph[v].length;
  for (let site = 0; site < required.length; site++)
    for (let i = 0; i < required[site].length; i++) isRequired[required[site][i]] = 1;
  for (let i = 0; i < start.length; i++) if (bars[start[i]] !== CHOSEN) move(start[i], false);
  note();
  const losses = zeros<f64>(size + LOSS_STARTS);
  for (let i = 0; i < losses.length; i++) losses[i] = -Math.log(1 - randomShare());
  spend(<f64>(8 * losses.length));
  const before = spent();
  const work = min(limit, workEach * <f64>(edges + 12 * size));
  while (spent() - before < work && !isCancelled()) {
    const progress = (spent() - before) / work;
    const temperature = hot * (cold / hot) ** progress;
    for (let i = 0; i < SWEEPS_PER_BATCH; i++) {
      sweep(temperature, losses.address + 8 * <usize>randomBelow(LOSS_STARTS), progress >= WARMING);
      if (held < required.length) urge(required, URGING * temperature);
    }
  }
  note();
  const found = emptyList<i32>(size);
  for (let v = 0; v < size; v++) if (best[v] === CHOSEN) found.push(v);
  return found;
}
