import { defineCommand, requiredFlag, textFlag, WITHOUT_FLAG } from '../command.js';
import { GUARANTEE_FLAG, guaranteeOf, VALUE_FLAG } from '../run-flags.js';
import { EXIT, introduce, print, warn } from '../terminal.js';

export const exportCommand = defineCommand({
  usage: 'export <study>',
  summary: 'Write the model for another solver',
  positionals: { study: "The study's folder" },
  flags: {
    format: { ...requiredFlag('CPLEX LP with clique rows, or the conflict graph'), choices: ['lp', 'metis'] },
    out: textFlag("The file to write (default: standard output, which PowerShell's > would spoil as UTF-16)"),
    objective: VALUE_FLAG,
    guarantee: GUARANTEE_FLAG,
    without: WITHOUT_FLAG,
  },
  async run(args) {
    const options = { format: args.format, objective: args.objective, guarantee: guaranteeOf(args), onWarning: warn };
    const { loadStudy } = await import('../../study/load.js');
    const { exportInto, exportStudy } = await import('../../jobs/export.js');
    const study = await loadStudy(args.study, { without: args.without });
    introduce(study);
    await (args.out ? exportInto(args.out, study, options) : print(await exportStudy(study, options)));
    return EXIT.done;
  },
});
