import { join } from 'node:path';
import { counted } from '../../report/labels.js';
import { printable } from '../../report/text/printable.js';
import { defineCommand, requiredFlag } from '../command.js';
import { EXIT, introduce, print, tell, warn } from '../terminal.js';

export const noticeCommand = defineCommand({
  usage: 'notice <study>',
  summary: "Write a plan's public notice, as a table and a page to print",
  positionals: { study: "The study's folder" },
  flags: {
    plan: requiredFlag("A plan's folder, or a table with the columns id and khz"),
    out: requiredFlag('The folder to write notice.csv and notice.html to'),
  },
  async run(args) {
    const { readSavedPlan } = await import('../../store/saved-plan.js');
    const { loadAsPlanned } = await import('../../jobs/load-as-planned.js');
    const { noticeInto } = await import('../../jobs/notice.js');
    const { IllegalPlanError } = await import('../../report/notice/notice.js');
    const plan = await readSavedPlan(args.plan);
    const { study, warnings } = await loadAsPlanned(args.study, plan);
    introduce(study);
    try {
      const written = await noticeInto(args.out, study, plan);
      for (const warning of written.warnings) warn(warning);
      const where = `Print ${join(args.out, 'notice.html')}; notice.csv is beside it.`;
      await print(`${printable(`The notice lists ${counted(written.rows.length, 'allotment')}. ${where}`)}\n`);
      return EXIT.done;
    } catch (error) {
      if (!(error instanceof IllegalPlanError)) throw error;
      for (const warning of warnings) warn(warning);
      tell(
        `${error.message}\nNothing was written. \`allot check\` lists them all, and \`allot amend\` fits a plan to a corrected study.`,
      );
      return EXIT.answerIsNo;
    }
  },
});
