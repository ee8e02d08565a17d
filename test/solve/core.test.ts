/** The local searches' WebAssembly, on graphs too large for brute force. */
import { expect, it } from 'vitest';
import { climb } from '../../src/solve/heuristics/climb.js';
import { Core } from '../../src/solve/heuristics/core.js';
import { members } from '../../src/solve/model/bits.js';
import { fits, GOALS, isLegal, problemOf, randomProblem, sitesOf, worthOf } from './problems.js';
import { contextFor } from './workbench.js';

const RUN = { start: [], movesEach: 20, workLimit: 1e7 };

function search(problem, terms, start = []) {
  const context = contextFor(problem, terms);
  const { model, objective } = context;
  const core = new Core(context, members(model.available));
  const cooling = { hot: Math.max(...objective.values) / 5, cold: 0.1 };
  const aim = { weights: objective.values, groups: objective.groups, cooling };
  const plan = terms.objective === 'count' ? core.mostVertices(Infinity, { ...RUN, start }) : core.heaviest(aim, RUN);
  const assignment = model.assignmentOf(problem, plan);
  expect(sitesOf(assignment).length).toBe(plan.length);
  return assignment;
}

it.each(['count', 'weight', 'population'])('a search for %s ends in a legal plan that nobody could join', (name) => {
  for (const [seed, siteCount] of [33, 64, 150, 301].entries()) {
    const problem = randomProblem(seed, siteCount, 6, [0.25, 0.1, 0.04]);
    const plan = search(problem, GOALS[name](seed, problem));
    const couldJoin = (site) => plan[site] < 0 && [0, 1, 2, 3, 4, 5].some((each) => fits(problem, plan, site, each));
    expect(isLegal(problem, plan)).toBe(true);
    expect([...plan.keys()].filter(couldJoin)).toEqual([]);
  }
});

it.each([15, 16, 17, 32])('a hub in the way of %i others is left out, though its count wraps round', (spokes) => {
  const sites = Array.from({ length: spokes + 1 }, (_, x) => ({ x, y: 0, mask: 1 }));
  const problem = problemOf(sites, 1);
  const { planes, wordsPerRow } = problem.conflicts;
  for (let spoke = 1; spoke <= spokes; spoke++) {
    planes[0][spoke >> 5] |= 1 << spoke;
    planes[0][spoke * wordsPerRow] |= 1;
  }
  const allSpokes = [...sites.keys()].slice(1);
  expect(sitesOf(search(problem, { objective: 'count' }, allSpokes))).toEqual(allSpokes);
});

it.each(['count', 'weight', 'population'])('a climb for %s leaves no site that gains by pushing others out', (name) => {
  for (const seed of [1, 2, 3]) {
    const problem = randomProblem(seed, 90, 4, [0.25, 0.1, 0.04]);
    const terms = GOALS[name](seed, problem);
    const context = contextFor(problem, terms);
    const { model } = context;
    const plan = climb(context, members(model.available).slice(-30));
    const worth = (vertices) => worthOf(model.assignmentOf(problem, vertices), terms);
    expect(isLegal(problem, model.assignmentOf(problem, plan))).toBe(true);
    const isBetter = (vertex) => {
      const evicted = plan.filter((other) => model.adjacent(vertex, other));
      const gain = worth([...plan.filter((other) => !evicted.includes(other)), vertex]) - worth(plan);
      return gain > 0 || (gain === 0 && evicted.every((other) => model.siteOf(vertex) < model.siteOf(other)));
    };
    expect(members(model.available).filter(isBetter)).toEqual([]);
  }
});
