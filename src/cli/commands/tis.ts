import { formatDiagnostic } from '../../common/diagnostics.js';
import { defineCommand, requiredFlag, textFlag, WITHOUT_FLAG } from '../command.js';
import { EXIT, print, printJson, warn } from '../terminal.js';

export const tisCommand = defineCommand({
  usage: 'tis <study>',
  summary: 'Say whether a new federal TIS can use 1610 kHz at a site',
  positionals: { study: "The study's folder" },
  flags: {
    lat: requiredFlag('Latitude in degrees, north positive'),
    lon: requiredFlag('Longitude in degrees, east positive'),
    plan: textFlag("A plan's folder, or a table with the columns id and khz (default: existing stations only)"),
    without: WITHOUT_FLAG,
    json: { type: 'boolean', describe: 'Print JSON instead of text' },
  },
  async run(args) {
    const [values, { readSavedPlan }, { loadAsPlanned }, { checkNewTis }, { newTisText }] = await Promise.all([
      import('../../study/values.js'),
      import('../../store/saved-plan.js'),
      import('../../jobs/load-as-planned.js'),
      import('../../siting/new-tis.js'),
      import('../../report/text/new-tis.js'),
    ]);
    const point = { latDeg: values.parseLatitudeDeg(args.lat), lonDeg: values.parseLongitudeDeg(args.lon) };
    const saved = args.plan ? await readSavedPlan(args.plan) : undefined;
    const { study, warnings } = await loadAsPlanned(args.study, saved, { without: args.without });
    const check = checkNewTis(study, point, saved?.entries, { guaranteedIds: saved?.record?.guarantee?.ids, warnings });
    for (const warning of [...study.warnings.map(formatDiagnostic), ...check.warnings]) warn(warning);
    await (args.json ? printJson(check) : print(newTisText(check)));
    return check.clear ? EXIT.done : EXIT.answerIsNo;
  },
});
