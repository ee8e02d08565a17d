import { defineCommand, requiredFlag, WITHOUT_FLAG } from '../command.js';
import { parseThreads, QUIET_FLAG, THREADS_FLAG } from '../run-flags.js';
import { EXIT, introduce, tell, warn } from '../terminal.js';

export const screenCommand = defineCommand({
  usage: 'screen <study>',
  summary: 'Work out the constraints only',
  positionals: { study: "The study's folder" },
  flags: {
    out: requiredFlag('The folder for preclusions.csv'),
    conflicts: { type: 'boolean', describe: 'Also write the pairs of candidates, as conflicts.csv' },
    without: WITHOUT_FLAG,
    threads: THREADS_FLAG,
    quiet: QUIET_FLAG,
  },
  async run(args) {
    const threads = parseThreads(args.threads);
    const { loadStudy } = await import('../../study/load.js');
    const { screenInto } = await import('../../jobs/screen.js');
    const study = await loadStudy(args.study, { without: args.without });
    introduce(study);
    const { preclusions } = await screenInto(args.out, study, { threads, onWarning: warn, conflicts: args.conflicts });
    if (!args.quiet) tell(`Candidates: ${study.candidates.length}. Preclusions: ${preclusions.length}.`);
    return EXIT.done;
  },
});
