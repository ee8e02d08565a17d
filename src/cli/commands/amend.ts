import { join } from 'node:path';
import { defineCommand, listFlag, requiredFlag, usageError } from '../command.js';
import { RUN_FLAGS, runOptions, untilStopped } from '../run-flags.js';
import { listenForStop } from '../signals.js';
import { EXIT, introduce, printAfterProgress } from '../terminal.js';

/** The what-ifs are the adopted plan's own. */
const { without: _, ...SEARCH_FLAGS } = RUN_FLAGS;

/** An id that has a comma in it is not split, when it is given alone. */
function namesIn(lists: readonly string[], ids: ReadonlySet<string>): string[] {
  return lists.flatMap((list) => {
    const names = ids.has(list) ? [list] : list.split(',').filter((name) => name.trim() !== '');
    if (names.length === 0)
      throw usageError('--withdraw names nobody.', 'Give ids or call signs, with commas between.');
    return names;
  });
}

export const amendCommand = defineCommand({
  usage: 'amend <study>',
  summary: 'Change an adopted plan as little as withdrawals and corrected data allow',
  positionals: { study: "The study's folder, as corrected" },
  flags: {
    plan: requiredFlag("The adopted plan's folder. It is never changed"),
    out: requiredFlag('The folder to write the amended plan to'),
    withdraw: listFlag('Ids or call signs of those who withdraw, with commas between; repeatable'),
    ...SEARCH_FLAGS,
  },
  async run(args) {
    const stop = listenForStop();
    const options = runOptions({ ...args, without: undefined }, stop);
    const { readSavedPlan } = await import('../../store/saved-plan.js');
    const { loadAsPlanned } = await import('../../jobs/load-as-planned.js');
    const { amendInto } = await import('../../jobs/amend.js');
    const { amendmentText } = await import('../../report/amendment.js');
    const old = await readSavedPlan(args.plan);
    const { study } = await loadAsPlanned(args.study, old);
    const withdraw = namesIn(args.withdraw ?? [], new Set([...study.candidates, ...old.entries].map(({ id }) => id)));
    introduce(study);
    return untilStopped(stop, async () => {
      const plan = await amendInto(args.out, study, old, { ...options, withdraw });
      if (!args.quiet) await printAfterProgress(amendmentText(plan, join(args.out, 'report.html')));
      return EXIT.done;
    });
  },
});
