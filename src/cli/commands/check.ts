import { defineCommand, WITHOUT_FLAG } from '../command.js';
import { EXIT, introduce, print, tell, warn } from '../terminal.js';

export const checkCommand = defineCommand({
  usage: 'check <study> <table>',
  summary: 'Audit a plan, and print its violations as CSV',
  positionals: { study: "The study's folder", table: "Any table with the columns id and khz, or a plan's folder" },
  flags: { without: WITHOUT_FLAG },
  async run(args) {
    const { readSavedPlan } = await import('../../store/saved-plan.js');
    const { loadAsPlanned } = await import('../../jobs/load-as-planned.js');
    const { checkPlan } = await import('../../rules/table-sites.js');
    const { findingsCsv } = await import('../../report/tables.js');
    const saved = await readSavedPlan(args.table);
    const { study, warnings } = await loadAsPlanned(args.study, saved, { without: args.without });
    const { violations, warnings: aboutTable } = checkPlan(study, saved.entries);
    for (const warning of [...aboutTable, ...warnings]) warn(warning);
    introduce(study);
    await print(findingsCsv(study, violations));
    tell(`Allotments checked: ${saved.entries.length}. Violations: ${violations.length}.`);
    return violations.length > 0 ? EXIT.answerIsNo : EXIT.done;
  },
});
