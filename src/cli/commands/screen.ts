import { defineCommand, requiredFlag, WITHOUT_FLAG } from '../command.js';
import { parseThreads, QUIET_FLAG, THREADS_FLAG } from '../run-flags.js';
import { EXIT, introduce, tell, warn } from '../terminal.js';

const MOST_EARLY_WORKERS = 8;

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
    const [{ startScreenWorkers }, { defaultThreads }] = await Promise.all([
      import('../../rules/screen.js'),
      import('../../runtime/pool.js'),
    ]);
    // A few start while the study is read. With many cores it pays to wait, and to start no more than the study needs.
    const early = (threads ?? defaultThreads()) <= MOST_EARLY_WORKERS;
    const workers = early ? startScreenWorkers({ threads, onWarning: warn }) : undefined;
    try {
      const [{ loadStudy }, { screenInto }] = await Promise.all([
        import('../../study/load.js'),
        import('../../jobs/screen.js'),
      ]);
      const study = await loadStudy(args.study, { without: args.without });
      introduce(study);
      const options = { workers, threads, onWarning: warn, conflicts: args.conflicts };
      const { preclusions } = await screenInto(args.out, study, options);
      if (!args.quiet) tell(`Candidates: ${study.candidates.length}. Preclusions: ${preclusions.length}.`);
    } finally {
      await workers?.close();
    }
    return EXIT.done;
  },
});
