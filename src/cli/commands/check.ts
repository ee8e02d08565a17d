import { defineCommand, WITHOUT_FLAG } from '../command.js';
import { EXIT, introduce, print, tell } from '../terminal.js';

export const checkCommand = defineCommand({
  usage: 'check <study> <table>',
  summary: 'Audit a plan, and print its violations as CSV',
  positionals: { study: "The study's folder", table: 'Any table with the columns id and khz' },
  flags: { without: WITHOUT_FLAG },
  async run(args) {
    const { loadStudy } = await import('../../study/load.js');
    const { readPlan } = await import('../../study/plan-table.js');
    const { audit } = await import('../../rules/audit.js');
    const { findingsCsv } = await import('../../report/tables.js');
    const study = await loadStudy(args.study, { without: args.without });
    const entries = await readPlan(args.table);
    introduce(study);
    const { violations } = audit(study, entries);
    await print(findingsCsv(study, violations));
    tell(`Allotments checked: ${entries.length}. Violations: ${violations.length}.`);
    return violations.length > 0 ? EXIT.answerIsNo : EXIT.done;
  },
});
