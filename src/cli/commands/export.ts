import { defineCommand, requiredFlag, textFlag, WITHOUT_FLAG } from '../command.js';
import { EXIT, introduce, print, warn } from '../terminal.js';

export const exportCommand = defineCommand({
  usage: 'export <study>',
  summary: 'Print the model for another solver',
  positionals: { study: "The study's folder" },
  flags: {
    format: { ...requiredFlag('CPLEX LP with clique rows, or the conflict graph'), choices: ['lp', 'metis'] },
    objective: { ...textFlag('What to make largest (default: count)'), choices: ['count', 'weight'] },
    without: WITHOUT_FLAG,
  },
  async run({ study: path, without, format, objective }) {
    const { loadStudy } = await import('../../study/load.js');
    const { screen } = await import('../../rules/screen.js');
    const { exportModel } = await import('../../report/model-export.js');
    const study = await loadStudy(path, { without });
    introduce(study);
    await print(exportModel(await screen(study, { onWarning: warn }), { format, objective }));
    return EXIT.done;
  },
});
