import { join, parse, resolve } from 'node:path';
import { parseGuarantee } from '../../planning/guarantee.js';
import { OBJECTIVES } from '../../solve/goal.js';
import { DEMO_STUDY } from '../../study/demo.js';
import { defineCommand, textFlag } from '../command.js';
import { progressPrinter } from '../progress.js';
import { RUN_FLAGS, runOptions, untilStopped } from '../run-flags.js';
import { listenForStop } from '../signals.js';
import { EXIT, introduce, print } from '../terminal.js';

export const GUARANTEE_FLAG = textFlag('Keep those of the first K candidates whom rank order admits: K, or all');
export const START_FLAG = textFlag(
  'An earlier plan, as its folder or a table of id and khz, to change as little as possible',
);
export const RESUME_FLAG = { type: 'boolean', describe: 'Go on from the checkpoint in --out' } as const;
export const PROOF_FLAG = { type: 'boolean', describe: 'Also write a certificate of the bound, for verify' } as const;
export const OBJECTIVE_FLAG = { ...textFlag('What to make largest (default: count)'), choices: OBJECTIVES };
/** For the commands that have no use for rank order. */
export const VALUE_FLAG = { ...OBJECTIVE_FLAG, choices: ['count', 'weight', 'population'] } as const;

/** What a study's outputs are called when `--out` does not say. No path is the demo. */
export function studyLabel(path: string): string {
  return path ? parse(resolve(path)).name : 'demo';
}

export async function readInputs(args: { study: string; without?: string[]; start?: string }) {
  const { loadStudy } = await import('../../study/load.js');
  const { readSavedPlan } = await import('../../store/saved-plan.js');
  const study = await loadStudy(args.study || DEMO_STUDY, { without: args.without });
  const start = args.start === undefined ? undefined : (await readSavedPlan(args.start)).entries;
  introduce(study);
  return { study, start };
}

export const planCommand = defineCommand({
  usage: 'plan [study]',
  summary: 'Find the best plan, audit it and write it',
  positionals: { study: "The study's folder. Without one: the built-in demo" },
  flags: {
    out: textFlag('The folder to write to (default: outputs/ and the name of the study)'),
    objective: OBJECTIVE_FLAG,
    guarantee: GUARANTEE_FLAG,
    ...RUN_FLAGS,
    resume: RESUME_FLAG,
    start: START_FLAG,
    proof: PROOF_FLAG,
  },
  async run(args) {
    const stop = listenForStop();
    const options = {
      ...runOptions(args, stop),
      objective: args.objective,
      guarantee: args.guarantee === undefined ? undefined : parseGuarantee(args.guarantee),
      resume: args.resume,
      proof: args.proof,
      onProgress: args.quiet ? undefined : progressPrinter(),
    };
    const { planInto } = await import('../../jobs/plan.js');
    const { planText } = await import('../../report/plan-text.js');
    const { study, start } = await readInputs(args);
    const folder = args.out ?? join('outputs', studyLabel(args.study));
    return untilStopped(stop, async () => {
      const plan = await planInto(folder, study, { ...options, start });
      if (!args.quiet && process.stderr.isTTY) process.stderr.write('\n');
      if (!args.quiet) await print(planText(plan, join(folder, 'report.html')));
      return EXIT.done;
    });
  },
});
