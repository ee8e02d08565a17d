import { formatDiagnostic, InputError } from '../../common/diagnostics.js';
import { defineCommand } from '../command.js';
import { EXIT, print, printJson, tell, warn } from '../terminal.js';

export const validateCommand = defineCommand({
  usage: 'validate <study>',
  summary: 'Check the inputs, and report what was used and what was left out',
  positionals: { study: "The study's folder" },
  flags: { json: { type: 'boolean', describe: 'Print the report, or the errors, as JSON' } },
  async run(args) {
    const { loadStudy } = await import('../../study/load.js');
    const { validation } = await import('../../jobs/validate.js');
    const { validationText } = await import('../../report/validation.js');
    const study = await loadStudy(args.study).catch(async (error) => {
      if (args.json && error instanceof InputError) await printJson({ valid: false, errors: error.problems });
      throw error;
    });
    const report = validation(study);
    for (const warning of report.warnings) warn(formatDiagnostic(warning));
    for (const caveat of report.caveats) tell(caveat);
    await (args.json ? printJson(report) : print(validationText(report)));
    return EXIT.done;
  },
});
