/** Made-up problems, and their answers by brute force. Nothing here uses the solver. */
import fc from 'fast-check';
import { clash, createConflicts, NONE } from '../../src/solve/problem.js';

export const RUNS = (numRuns) => ({ seed: 1994, numRuns });

export function generator(seed) {
  let state = seed * 7919 + 13;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Sites in a unit square, which clash within each offset's reach. */
export function problemOf(sites, channelCount, reaches = [0.6, 0.3, 0.12]) {
  const conflicts = createConflicts(sites.length);
  sites.forEach((one, a) => {
    sites.forEach((other, b) => {
      reaches.forEach((reach, offset) => {
        if (a === b || Math.hypot(one.x - other.x, one.y - other.y) >= reach) return;
        conflicts.planes[offset][a * conflicts.wordsPerRow + (b >> 5)] |= 1 << b;
      });
    });
  });
  return {
    siteCount: sites.length,
    channelCount,
    allowed: Uint16Array.from(sites, ({ mask }) => mask & ((1 << channelCount) - 1)),
    pins: new Int8Array(sites.length).fill(NONE),
    conflicts,
    sweep: Float64Array.from(sites, ({ x }) => x),
  };
}

export function randomProblem(seed, siteCount, channelCount, reaches?) {
  const random = generator(seed);
  const bits = () => Math.floor(random() * 1024);
  const sites = Array.from({ length: siteCount }, () => ({ x: random(), y: random(), mask: bits() | bits() }));
  return problemOf(sites, channelCount, reaches);
}

export function randomWeights(seed, count, most = 40) {
  const random = generator(seed + 1);
  return Float64Array.from({ length: count }, () => Math.floor(random() * most));
}

/** Small enough for brute force. One choice of reaches is not nested, as a planner's settings may not be. */
export const tinyProblems = fc
  .tuple(
    fc.integer({ min: 1, max: 1e5 }),
    fc.constantFrom(3, 7, 8, 9, 10),
    fc.integer({ min: 2, max: 4 }),
    fc.constantFrom([0.6, 0.3, 0.12], [0.9, 0.5, 0.3], [0.4, 0.6, 0.2]),
  )
  .map(([seed, sites, channels, reaches]) => ({ seed, problem: randomProblem(seed, sites, channels, reaches) }));

export function fits(problem, assignment, site, channel) {
  const clear = (other, b) => b === site || other === NONE || !clash(problem.conflicts, site, b, other - channel);
  return ((problem.allowed[site] >> channel) & 1) === 1 && assignment.every(clear);
}

export const isLegal = (problem, assignment) =>
  assignment.every((channel, site) => channel === NONE || fits(problem, assignment, site, channel)) &&
  problem.pins.every((pin, site) => pin === NONE || assignment[site] === pin);

export const sitesOf = (assignment) => [...assignment.keys()].filter((site) => assignment[site] !== NONE);

/** Every legal plan, the lowest channels for the first sites first. With `only`, those that allot exactly these sites. */
export function* everyPlan(problem, only?, assignment = problem.pins.slice(), site = 0) {
  if (site === problem.siteCount) {
    yield assignment.slice();
    return;
  }
  if (problem.pins[site] === NONE && (only?.includes(site) ?? true)) {
    for (let channel = 0; channel < problem.channelCount; channel++) {
      if (!fits(problem, assignment, site, channel)) continue;
      assignment[site] = channel;
      yield* everyPlan(problem, only, assignment, site + 1);
      assignment[site] = NONE;
    }
    if (only) return;
  }
  yield* everyPlan(problem, only, assignment, site + 1);
}

/** The largest of a list of figures, compared in order, over every legal plan. */
export function bestScore(problem, score) {
  let best = score(problem.pins);
  for (const plan of everyPlan(problem)) {
    const figures = score(plan);
    const at = figures.findIndex((figure, i) => figure !== best[i]);
    if (at >= 0 && figures[at] > best[at]) best = figures;
  }
  return best;
}

export const weightOf = (assignment, weights?) =>
  sitesOf(assignment).reduce((sum, site) => sum + (weights?.[site] ?? 1), 0);
export const optimum = (problem, weights?) => bestScore(problem, (plan) => [weightOf(plan, weights)])[0];

/** 47 CFR 73.30(b), with note 5 as `mayReplace`. */
export function rankOrderByBruteForce(problem, mayReplace = new Map()) {
  const first = (sites) => everyPlan(problem, sites).next().value;
  let admitted = sitesOf(problem.pins);
  for (let site = 0; site < problem.siteCount; site++) {
    if (admitted.includes(site)) continue;
    const options = [NONE, ...(mayReplace.get(site) ?? []).filter((other) => admitted.includes(other))];
    admitted = options.map((absent) => [...admitted.filter((other) => other !== absent), site]).find(first) ?? admitted;
  }
  return first(admitted);
}

/** Made-up groups of people, each reached by a few sites at random. */
export function randomCoverage(seed, siteCount, groupCount = 3 * siteCount) {
  const random = generator(seed + 3);
  const groups = Array.from({ length: groupCount }, () => {
    const sites = Array.from({ length: 1 + Math.floor(random() * 4) }, () => Math.floor(random() * siteCount));
    return [...new Set(sites)].sort((a, b) => a - b);
  });
  const starts = [0];
  for (const { length } of groups) starts.push(starts.at(-1) + length);
  const people = Float64Array.from(groups, () => Math.floor(random() * 5000));
  return { people, starts: Int32Array.from(starts), sites: Int32Array.from(groups.flat()) };
}

export const peopleServed = (assignment, { people, starts, sites }) =>
  people.reduce(
    (sum, count, g) =>
      sum + (sites.subarray(starts[g], starts[g + 1]).some((site) => assignment[site] !== NONE) ? count : 0),
    0,
  );

/** Minus infinity without a required site. */
export function worthOf(assignment, { weights, coverage, required = [] }) {
  if (required.some((site) => assignment[site] === NONE)) return -Infinity;
  return coverage ? peopleServed(assignment, coverage) : weightOf(assignment, weights);
}

export const bestWorth = (problem, goal) => bestScore(problem, (plan) => [worthOf(plan, goal)])[0];

const firstAdmitted = (problem, count) =>
  sitesOf(rankOrderByBruteForce({ ...problem, siteCount: Math.min(count, problem.siteCount) }));

/** Each kind of goal, for a made-up problem. */
export const GOALS = {
  count: () => ({ objective: 'count' }),
  weight: (seed, { siteCount }) => ({ objective: 'weight', weights: randomWeights(seed, siteCount) }),
  population: (seed, { siteCount }) => ({ objective: 'population', coverage: randomCoverage(seed, siteCount) }),
  'count with required sites': (_, problem) => ({ objective: 'count', required: firstAdmitted(problem, 5) }),
  'population with required sites': (seed, problem) => ({
    ...GOALS.population(seed, problem),
    required: firstAdmitted(problem, 4),
  }),
};

/** The four steps of the settled plan, as one list of figures to make largest. */
export function settledByBruteForce(problem, terms) {
  const { start = [] } = terms;
  const among = (holds) => sitesOf(start).filter(holds).length;
  const score = (plan) => [
    Math.max(-1, worthOf(plan, terms)),
    among((site) => plan[site] === start[site]),
    among((site) => plan[site] !== NONE),
    ...Array.from(plan, (channel) => Number(channel !== NONE)),
    ...Array.from(plan, (channel) => -channel),
  ];
  return Int8Array.from(bestScore(problem, score).slice(-problem.siteCount), (figure) => -figure);
}
