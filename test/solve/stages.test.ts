/** Ties and the settled plan against brute force, for every objective. */
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NONE } from '../../src/solve/problem.js';
import { solveGoal, solveProblem } from '../../src/solve/solve.js';
import {
  bestScore,
  everyPlan,
  GOALS,
  generator,
  isLegal,
  problemOf,
  RUNS,
  randomCoverage,
  randomProblem,
  randomWeights,
  settledByBruteForce,
  sitesOf,
  tinyProblems,
  worthOf,
} from './problems.js';

const rounds = (usual) => RUNS(Number(process.env.ALLOT_FUZZ_ROUNDS ?? usual));
const control = (more = {}) => ({
  seed: 1,
  threads: 1,
  solver: 'auto',
  deadlineMs: Infinity,
  onWarning: expect.unreachable,
  ...more,
});

/** Few different values, so that plans tie. */
const TIED = {
  ...GOALS,
  weight: (seed, { siteCount }) => ({ objective: 'weight', weights: randomWeights(seed, siteCount, 4) }),
  'large weights': (seed, { siteCount }) => ({
    objective: 'weight',
    weights: randomWeights(seed, siteCount, 3).map((each) => each * 1e10 + (each % 2)),
  }),
  population: (seed, { siteCount }) => ({ objective: 'population', coverage: randomCoverage(seed, siteCount, 5) }),
};

/** Every other problem has a pin, and two in three a start plan, legal or not. */
function asked({ seed, problem }, termsFor) {
  const random = generator(seed + 2);
  if (seed % 2 === 0 && problem.allowed[2] & 1) problem.pins[2] = 0;
  const start = problem.pins.map(() => Math.floor(random() * (problem.channelCount + 1)) - 1);
  return { ...termsFor(seed, problem), start: seed % 3 === 0 ? undefined : start };
}

describe.each(Object.entries(TIED))('for %s', (_, termsFor) => {
  it('ties go to the start plan, then to more allotments, then to the lower sum of places', async () => {
    await fc.assert(
      fc.asyncProperty(tinyProblems, async (made) => {
        const [{ problem }, terms] = [made, asked(made, termsFor)];
        const among = (holds) => sitesOf(terms.start ?? []).filter(holds).length;
        const score = (plan) => [
          Math.max(-1, worthOf(plan, terms)),
          among((site) => plan[site] === terms.start[site]),
          among((site) => plan[site] !== NONE),
          sitesOf(plan).length,
          sitesOf(plan).reduce((sum, site) => sum - site, 0),
        ];
        const { assignment, proven } = await solveProblem(problem, terms, control());
        expect([score(assignment), proven, isLegal(problem, assignment)]).toEqual([
          bestScore(problem, score),
          true,
          true,
        ]);
      }),
      rounds(15),
    );
  });

  it("the settled plan is brute force's, whatever the seed", async () => {
    await fc.assert(
      fc.asyncProperty(tinyProblems, async (made) => {
        const [{ problem, seed }, terms] = [made, asked(made, termsFor)];
        const { assignment, isUnique } = await solveProblem(problem, terms, control({ settle: true, seed }));
        expect([assignment, isUnique]).toEqual([settledByBruteForce(problem, terms), true]);
      }),
      rounds(20),
    );
  });
});

it('any list of stages leaves the plan that brute force does', async () => {
  await fc.assert(
    fc.asyncProperty(tinyProblems, async ({ seed, problem }) => {
      const random = generator(seed);
      const sites = [...problem.pins.keys()].sort(() => random() - 0.5);
      const old = problem.pins.map(() => Math.floor(random() * (problem.channelCount + 1)) - 1);
      const [holders, weights] = [sites.filter((site) => old[site] !== NONE), randomWeights(seed, sites.length, 5)];
      const stages = [
        {
          kind: 'maximize',
          measure: { of: 'sites', weights: Float64Array.from(old, (channel) => Number(channel !== NONE)) },
        },
        { kind: 'in turn', wishes: holders.map((site) => ({ site })) },
        { kind: 'maximize', measure: { of: 'channels kept', plan: old } },
        { kind: 'in turn', wishes: holders.map((site) => ({ site, channel: old[site] })) },
        { kind: 'maximize', measure: { of: 'sites', weights } },
        { kind: 'in turn', wishes: sites.map((site) => ({ site })) },
        { kind: 'lowest channels', sites },
      ];
      const score = (plan) => {
        const [held, kept] = [
          holders.map((site) => +(plan[site] !== NONE)),
          holders.map((site) => +(plan[site] === old[site])),
        ];
        const sum = (figures) => figures.reduce((a, b) => a + b, 0);
        const rest = [...sites.map((site) => +(plan[site] !== NONE)), ...sites.map((site) => 9 - plan[site])];
        return [sum(held), ...held, sum(kept), ...kept, worthOf(plan, { weights }), ...rest];
      };
      const { assignment, isUnique, value } = await solveGoal(problem, { stages }, control());
      expect([score(assignment), isUnique, value]).toEqual([
        bestScore(problem, score),
        true,
        worthOf(assignment, { weights }),
      ]);
    }),
    rounds(30),
  );
});

describe('weights with more digits than sums can hold', () => {
  it('0.4 beats 0.1 beside 1e11, and beside 1e30', async () => {
    const problem = problemOf(
      [0, 0.9, 0.91].map((x) => ({ x, y: 0, mask: 1 })),
      1,
    );
    for (const heavy of [1e11, 1e30]) {
      const { assignment, proven } = await solveProblem(
        problem,
        { objective: 'weight', weights: Float64Array.of(heavy, 0.1, 0.4) },
        control(),
      );
      expect([sitesOf(assignment), proven]).toEqual([[0, 2], true]);
    }
  });

  it('a run that goes on keeps the bound of the last', async () => {
    const problem = problemOf(
      [0, 0.1, 0.2].map((x) => ({ x, y: 0, mask: 1 })),
      1,
    );
    const terms = { objective: 'weight', weights: Float64Array.of(1 / 3, 2 / 3, 1 / 7) };
    const resume = await solveProblem(problem, terms, control());
    const { upperBound } = await solveProblem(problem, terms, control({ resume, deadlineMs: 0 }));
    expect(upperBound).toBeCloseTo(2 / 3, 12);
  });

  it('exact ties are still broken, among rounded weights and beside them', async () => {
    // A square and its centre. One diagonal has the best rank, and the other the lower sum of places.
    const [xs, ys] = [
      [0, 0.5, 0, 0.25, 0.5],
      [0, 0, 0.5, 0.25, 0.5],
    ];
    const problem = problemOf(
      xs.map((x, site) => ({ x, y: ys[site], mask: 1 })),
      1,
    );
    for (const corner of [1 / 3, 1]) {
      const terms = { objective: 'weight', weights: Float64Array.of(corner, corner, corner, 1 / 7, corner) };
      const { assignment, proven } = await solveProblem(problem, terms, control());
      expect([sitesOf(assignment), proven]).toEqual([[1, 2], true]);
    }
  });

  it('says so when too many plans tie for a proof, which equal weights never do', async () => {
    const pairs = Array.from({ length: 6 }, (_, site) => ({ x: site >> 1, y: 0, mask: 1 }));
    const outcome = async (first) => {
      const terms = { objective: 'weight', weights: Float64Array.from(pairs, (_, site) => (site < 2 ? first : 1 / 3)) };
      const warnings = [];
      const onWarning = (message) => warnings.push(message);
      return [(await solveProblem(problemOf(pairs, 1), terms, control({ onWarning }))).proven, warnings];
    };
    expect(await outcome(1 / 7)).toEqual([false, [expect.stringContaining('Round the weights')]]);
    expect(await outcome(1 / 3)).toEqual([true, []]);
  });

  it('no bound is under the best plan, and a plan that is proven is the best', async () => {
    let provenCount = 0;
    await fc.assert(
      fc.asyncProperty(tinyProblems, async ({ seed, problem }) => {
        // Rounding loses the tenths, and they alone tell many plans apart.
        const tenths = randomWeights(seed, problem.siteCount, 9).map((each, site) => 1e13 * (1 + (site % 3)) + each);
        const bounds = [];
        const onSolution = ({ upperBound }) => bounds.push(upperBound);
        const terms = { objective: 'weight', weights: tenths.map((each) => each / 10) };
        const { assignment, proven } = await solveProblem(problem, terms, control({ onSolution }));
        const best = Math.max(...Array.from(everyPlan(problem), (plan) => worthOf(plan, { weights: tenths })));
        expect(Math.min(...bounds)).toBeGreaterThan(best / 10 - 0.01);
        if (proven) expect(worthOf(assignment, { weights: tenths })).toBe(best);
        provenCount += proven;
      }),
      rounds(12),
    );
    expect(provenCount).toBeGreaterThan(8);
  });
});

it.each(['count', 'count with required sites'])(
  'a plan by %s that is settled a little at a time is right so far, and the same in the end',
  async (name) => {
    const problem = randomProblem(3, 70, 4, [0.45, 0.18, 0.06]);
    const terms = TIED[name](3, problem);
    const whole = await solveProblem(
      problem,
      terms,
      control({ settle: true, threads: 2, seed: 5, workerHeapMb: 1024 }),
    );
    const reached = new Set();
    let resume = await solveProblem(problem, terms, control({ settle: true, deadlineMs: 0 }));
    for (let seed = 1; !resume.isUnique; seed++) {
      // It is stopped as soon as it has come a little farther.
      const stop = new AbortController();
      const onSolution = ({ wishesDecided }) => wishesDecided > (resume.wishesDecided ?? -1) && stop.abort();
      resume = await solveProblem(
        problem,
        terms,
        control({ settle: true, signal: stop.signal, onSolution, seed, resume }),
      );
      const decided = (plan) => sitesOf(plan.slice(0, resume.wishesDecided ?? 0));
      expect(decided(resume.assignment)).toEqual(decided(whole.assignment));
      reached.add(resume.wishesDecided);
    }
    expect(reached.size).toBeGreaterThan(2);
    expect(resume.assignment).toEqual(whole.assignment);
  },
);
