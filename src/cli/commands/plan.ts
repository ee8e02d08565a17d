import { join } from 'node:path';
import { defineCommand, textFlag } from '../command.js';
import {
  GUARANTEE_FLAG,
  guaranteeOf,
  OBJECTIVE_FLAG,
  PROOF_FLAG,
  RESUME_FLAG,
  RUN_FLAGS,
  runOptions,
  SETTLE_FLAG,
  START_FLAG,
  untilStopped,
} from '../run-flags.js';
import { readInputs, studyLabel } from '../run-inputs.js';
import { listenForStop } from '../signals.js';
import { EXIT, printAfterProgress } from '../terminal.js';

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
    settle: SETTLE_FLAG,
    proof: PROOF_FLAG,
  },
  async run(args) {
    const stop = listenForStop();
    const options = {
      ...runOptions(args, stop),
      objective: args.objective,
      guarantee: guaranteeOf(args),
      resume: args.resume,
      settle: args.settle,
      proof: args.proof,
    };
    const { planInto } = await import('../../jobs/plan.js');
    const { planText } = await import('../../report/plan-text.js');
    // A resumed run has its checkpoint's guarantee, whatever the start plan's was.
    const { study, start } = await readInputs(args, options.guarantee ?? (args.resume ? 'all' : 0));
    const folder = args.out ?? join('outputs', studyLabel(args.study));
    return untilStopped(stop, async () => {
      const plan = await planInto(folder, study, { ...options, start });
      if (!args.quiet) await printAfterProgress(planText(plan, join(folder, 'report.html')));
      return EXIT.done;
    });
  },
});
