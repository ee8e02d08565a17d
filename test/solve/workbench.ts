/** Runs the solver's tasks on the calling thread. */
import { expect } from 'vitest';
import { buildModel, Model } from '../../src/solve/model/model.js';
import { scoringOf, worth as worthInUnits } from '../../src/solve/model/objective.js';
import { weightOfUnits } from '../../src/solve/model/units.js';
import { taskRunner } from '../../src/solve/portfolio/tasks.js';
import { Recorder } from '../../src/solve/proof/record.js';
import { plainBound, proofOf } from '../../src/solve/proof/writer.js';
import { rootNode } from '../../src/solve/tree/node.js';
import { newTree, Tree } from '../../src/solve/tree/tree.js';
import { isLegal, worthOf } from './problems.js';

export function workbench(problem, goal, solver = 'auto') {
  const data = buildModel(problem);
  const model = new Model(data);
  const runner = taskRunner({ problem, goal, model: data, solver, seed: 1 });
  let stream = 0;
  return {
    problem,
    model,
    scoring: scoringOf(model, problem, goal),
    run: async (kind, request, workLimit = 1e7) =>
      (await runner(structuredClone({ kind, request, workLimit, workLeft: Infinity, stream: stream++ }))).result,
    /** By the tests' own sums. */
    worth(vertices) {
      const assignment = model.assignmentOf(problem, vertices);
      expect(isLegal(problem, assignment)).toBe(true);
      return worthOf(assignment, goal);
    },
  };
}

/** Runs a tree to its end or for `spells`, and gives the value, every bound that it claimed on the way, and its proof. */
export async function runTree({ problem, model, scoring, run, worth }, method, spells = Infinity) {
  const tree = new Tree(newTree(rootNode(model, scoring.required, plainBound(model, scoring)), new Recorder()), 100);
  const bounds = [];
  let best = { units: -1, value: -Infinity, plan: [] };
  for (let request = tree.take(0); request && bounds.length < spells; request = tree.take(best.units + 1)) {
    const result = await run(method, { ...request, toMatch: 0 });
    tree.replace(request, result);
    const value = worth(result.plan);
    if (value > best.value) best = { units: worthInUnits(scoring, result.plan), value, plan: result.plan };
    bounds.push(weightOfUnits(scoring.units, Math.max(best.units, tree.bound) + scoring.pinnedUnits));
    expect(bounds.length).toBeLessThan(3000);
  }
  return {
    value: best.value,
    plan: model.assignmentOf(problem, best.plan),
    bounds,
    proof: proofOf(model, scoring, [tree.recorder.root], best.units),
  };
}
