/** A loaded problem whose tasks are run by hand, on the calling thread, so that one method is tested alone. */
import { expect } from 'vitest';
import { weightOfUnits } from '../../src/solve/model/units.js';
import { runTask } from '../../src/solve/portfolio/tasks.js';
import { proofOf } from '../../src/solve/solve.js';
import { Saving } from '../../src/solve/stages/saving.js';
import { Solver } from '../../src/solve/stages/solver.js';
import { measuresOf, Stages } from '../../src/solve/stages/stages.js';
import { valueMeasure } from '../../src/solve/terms.js';
import { everyPlan, isLegal, sitesOf, worthOf } from './problems.js';

let workbenches = 0;

/** It starts from the required sites alone, or else from `earlier`: a plan and a saved search. */
export function workbench(problem, terms, earlier?) {
  const goal = { required: terms.required, stages: [{ kind: 'maximize', measure: valueMeasure(terms) }] };
  const measures = measuresOf(goal);
  const solver = new Solver(problem, measures, { seed: 1, threads: 1, solver: 'auto', proof: true });
  const { model, trunk } = solver;
  const held = [...model.data.sites.keys()].filter((site) => terms.required?.includes(model.data.sites[site]));
  trunk.reset({ ...trunk.question, held });
  const seated = everyPlan(problem, [...(terms.required ?? []), ...sitesOf(problem.pins)]).next().value;
  solver.offer(earlier?.plan ?? model.verticesOf(seated));
  const stages = new Stages(solver, goal);
  const saving = new Saving(solver, stages);
  if (earlier) saving.restore(earlier.text);
  stages.begin();
  const { open } = solver.latest;
  const setup = { id: `${workbenches++}`, problem, model: model.data, measures, seed: 1, cancelled: new Int32Array(1) };
  let stream = 0;
  const run = async (kind, request, workLimit = 1e7) => {
    const asked = structuredClone({ ...request, question: open.asker.question });
    return (
      await runTask({
        setup,
        kind,
        request: asked,
        workLimit,
        workLeft: Infinity,
        stream: ++stream,
      })
    ).result;
  };
  /** By the tests' own sums. */
  const worth = (vertices = solver.best) => {
    const assignment = model.assignmentOf(problem, vertices);
    expect(isLegal(problem, assignment)).toBe(true);
    return worthOf(assignment, terms);
  };
  return {
    problem,
    model,
    solver,
    saving,
    open,
    run,
    worth,
    /** One slice of the tree. Undefined when the tree has ended. */
    async step(more = {}, workLimit = 1e7) {
      const { tree, cutoff } = open;
      const request = tree.take(cutoff);
      if (!request) return undefined;
      const result = await run('explore', { ...request, isRecorded: true, ...more }, workLimit);
      tree.replace(request.node, cutoff, result);
      if (result.plan) solver.offer(result.plan);
      return result;
    },
    finish: () => ({
      plan: model.assignmentOf(problem, solver.best),
      proof: proofOf(solver, goal, open.asker.writeProof()),
    }),
  };
}

/** Runs a tree to its end or for `slices`, and gives the value, every bound that it claimed on the way, and its proof. */
export async function runTree({ solver, open, step, worth, finish }, slices = Infinity) {
  const { units, pinnedUnits } = solver.objectives[0];
  const bound = () => weightOfUnits(units, open.asker.bound + pinnedUnits);
  const bounds = [bound()];
  while (bounds.length <= slices && (await step())) {
    bounds.push(bound());
    expect(bounds.length).toBeLessThan(3000);
  }
  return { value: worth(), bounds, ...finish() };
}

/** What a task on the whole problem works with. */
export function contextFor(problem, terms) {
  const { context } = new Solver(problem, [valueMeasure(terms)], { seed: 1, threads: 1, solver: 'auto' });
  return { ...context, workLeft: Infinity };
}
