import { parseGuarantee } from '../../planning/guarantee.js';
import { defineCommand, requiredFlag, WITHOUT_FLAG } from '../command.js';
import { EXIT, introduce, print, warn } from '../terminal.js';
import { GUARANTEE_FLAG, VALUE_FLAG } from './plan.js';

export const exportCommand = defineCommand({
  usage: 'export <study>',
  summary: 'Print the model for another solver',
  positionals: { study: "The study's folder" },
  flags: {
    format: { ...requiredFlag('CPLEX LP with clique rows, or the conflict graph'), choices: ['lp', 'metis'] },
    objective: VALUE_FLAG,
    guarantee: GUARANTEE_FLAG,
    without: WITHOUT_FLAG,
  },
  async run({ study: path, without, format, objective, guarantee: asked }) {
    const guarantee = asked === undefined ? undefined : parseGuarantee(asked);
    const { loadStudy } = await import('../../study/load.js');
    const { exportStudy } = await import('../../jobs/export.js');
    const study = await loadStudy(path, { without });
    introduce(study);
    await print(await exportStudy(study, { format, objective, guarantee, onWarning: warn }));
    return EXIT.done;
  },
});
