import { join } from 'node:path';
import { parseGuarantee } from '../../planning/guarantee.js';
import { defineCommand, textFlag } from '../command.js';
import {
  PROOF_FLAG,
  RESUME_FLAG,
  RUN_FLAGS,
  runOptions,
  SETTLE_FLAG,
  START_FLAG,
  untilStopped,
  VALUE_FLAG,
} from '../run-flags.js';
import { readInputs, studyLabel } from '../run-inputs.js';
import { listenForStop } from '../signals.js';
import { EXIT, printAfterProgress } from '../terminal.js';

export const frontierCommand = defineCommand({
  usage: 'frontier [study]',
  summary: 'Find what each guarantee costs: the best plan at each, side by side',
  positionals: { study: "The study's folder (default: the demo)" },
  flags: {
    out: textFlag('The folder to write to (default: outputs/ and the name of the study, with -frontier)'),
    objective: VALUE_FLAG,
    guarantees: textFlag('The points to plan, such as 0,10,25,all (default: find where the value steps down)'),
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
      guarantees: args.guarantees
        ?.trim()
        .split(/\s*[,;\s]\s*/)
        .map(parseGuarantee),
      resume: args.resume,
      settle: args.settle,
      proof: args.proof,
    };
    const { frontierInto } = await import('../../jobs/frontier.js');
    const { frontierText } = await import('../../report/frontier-files.js');
    const { study, start } = await readInputs(args, 'all');
    const folder = args.out ?? join('outputs', `${studyLabel(args.study)}-frontier`);
    return untilStopped(stop, async () => {
      const points = await frontierInto(folder, study, { ...options, start });
      if (!args.quiet) await printAfterProgress(frontierText(points, join(folder, 'report.html')));
      return EXIT.done;
    });
  },
});
