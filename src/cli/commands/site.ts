import { defineCommand, requiredFlag, textFlag, WITHOUT_FLAG } from '../command.js';
import { LAT_HELP, LON_HELP, PLAN_FLAG, pointOf, withinKmOf } from '../siting-flags.js';
import { EXIT, print, printJson, warn, warnOfInputs } from '../terminal.js';

export const siteCommand = defineCommand({
  usage: 'site <study>',
  summary: 'Test a site for a new station on all ten channels, and write an exhibit',
  positionals: { study: "The study's folder" },
  flags: {
    lat: requiredFlag(LAT_HELP),
    lon: requiredFlag(LON_HELP),
    out: requiredFlag('The folder for channels.csv, open-areas.geojson and exhibit.html'),
    plan: PLAN_FLAG,
    within: textFlag('Also find where each channel is open within so many km'),
    community: textFlag('The community to cover: a GeoJSON file, or LAT,LON'),
    as: textFlag('The candidate whose site this would be: its allotment and waivers are its own'),
    without: WITHOUT_FLAG,
    json: { type: 'boolean', describe: 'Print JSON instead of text' },
  },
  async run(args) {
    const [point, withinKm] = [await pointOf(args), withinKmOf(args)];
    const [{ siteInto }, { newSiteText }] = await Promise.all([
      import('../../jobs/site.js'),
      import('../../report/text/new-station.js'),
    ]);
    const { plan, community, as, without } = args;
    const { study, check } = await siteInto(args.study, point, args.out, { plan, withinKm, community, as, without });
    for (const warning of check.warnings) warn(warning);
    warnOfInputs(study);
    await (args.json ? printJson(check) : print(newSiteText(check)));
    return check.usable ? EXIT.done : EXIT.answerIsNo;
  },
});
