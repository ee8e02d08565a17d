import { defineCommand, textFlag } from '../command.js';
import { EXIT, print, tell, warnOfInputs } from '../terminal.js';

export const diffCommand = defineCommand({
  usage: 'diff <before> <after>',
  summary: 'Print who gained, lost or changed a channel, as CSV',
  positionals: {
    before: "A plan's folder, or a table with the columns id and khz",
    after: 'The plan to compare it with',
  },
  flags: { study: textFlag("Count the people gained and lost afresh, on this study's population") },
  async run(args) {
    const [{ readSavedPlan }, { diffPlans }, { diffPeople }, text] = await Promise.all([
      import('../../store/saved-plan.js'),
      import('../../planning/diff.js'),
      import('../../jobs/diff.js'),
      import('../../report/text/diff.js'),
    ]);
    const before = await readSavedPlan(args.before);
    const after = await readSavedPlan(args.after);
    const differences = diffPlans(before, after);
    const study = args.study ? await (await import('../../study/load.js')).loadStudy(args.study) : undefined;
    const change = await diffPeople(before, after, study);
    tell(text.diffCount(differences, before, after));
    for (const line of text.diffPeopleLines(before, after, change)) tell(line);
    for (const caveat of text.diffCaveats(before, after)) tell(caveat);
    if (study) warnOfInputs(study);
    await print(text.diffCsv(differences));
    return EXIT.done;
  },
});
