import { defineCommand } from '../command.js';
import { EXIT, print, tell } from '../terminal.js';

export const diffCommand = defineCommand({
  usage: 'diff <before> <after>',
  summary: 'Print who gained, lost or changed a channel, as CSV',
  positionals: {
    before: "A plan's folder, or a table with the columns id and khz",
    after: 'The plan to compare it with',
  },
  flags: {},
  async run(args) {
    const [{ readSavedPlan }, { diffPlans }, { diffCaveats, diffCount, diffCsv }] = await Promise.all([
      import('../../store/saved-plan.js'),
      import('../../planning/diff.js'),
      import('../../report/text/diff.js'),
    ]);
    const before = await readSavedPlan(args.before);
    const after = await readSavedPlan(args.after);
    const differences = diffPlans(before, after);
    tell(diffCount(differences, before, after));
    for (const caveat of diffCaveats(before, after)) tell(caveat);
    await print(diffCsv(differences));
    return EXIT.done;
  },
});
