import type { Goal, Solution, SolveControl } from './goal.js';
import { fillGreedily } from './greedy.js';
import { allottedSites, type Problem } from './problem.js';

export async function solveProblem(problem: Problem, _goal: Goal, control: SolveControl): Promise<Solution> {
  const assignment = fillGreedily(problem, problem.pins);
  const value = allottedSites(assignment).length;
  const upperBound = problem.allowed.filter((mask) => mask !== 0).length;
  const solution = { assignment, value, upperBound, proven: value === upperBound, undecided: [] };
  control.onSolution?.(solution);
  return solution;
}
