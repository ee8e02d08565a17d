import type { InferredOptionTypes } from 'yargs';
import { defineCommand, numberFlag, textFlag, usageError, WITHOUT_FLAG } from '../command.js';
import { LAT_HELP, LON_HELP, PLAN_FLAG, pointOf, withinKmOf } from '../siting-flags.js';
import { EXIT, print, printJson, warn, warnOfInputs } from '../terminal.js';

const FLAGS = {
  lat: textFlag(LAT_HELP),
  lon: textFlag(LON_HELP),
  sites: textFlag('In place of one site, a table: id, lat, lon, and perhaps name, licensee, antenna, night'),
  map: { type: 'boolean', describe: 'In place of sites, map where a TIS can go in the 48 states' },
  out: textFlag('The folder for the tables and report.html. One site needs none'),
  plan: PLAN_FLAG,
  channels: textFlag('In order of preference, from 530 to 1700 kHz: 1610,530 or all (default: 1610)'),
  within: textFlag('Also find the nearest clear point within so many km'),
  antenna: textFlag('For one site or the map: vertical or cable (default: vertical)'),
  licensee: textFlag("For one site or the map: the TIS's licensee, whose other TIS need no spacing"),
  night: { type: 'boolean', describe: 'For one site or the map: --no-night if it is off the air at night' },
  'time-limit': textFlag('Seconds for assigning channels to a crowded list (default: 60)'),
  without: WITHOUT_FLAG,
  json: { type: 'boolean', describe: 'Print JSON instead of text' },
} as const;

type Args = InferredOptionTypes<typeof FLAGS> & { readonly study: string };

const FORMS = 'Give --lat and --lon, or --sites TABLE with --out, or --map with --out.';
const LONGEST_LIMIT_S = 1e6;

/** A flag that a form has no use for is refused, since it would seem to have been obeyed. */
function refuseBeside(args: Args, form: string, names: readonly (keyof Args)[]): void {
  const stray = names.find((name) => args[name] !== undefined);
  if (stray) throw usageError(`--${stray} does not go with ${form}.`, FORMS);
}

function folderFor(form: string, { out }: Args): string {
  if (out === undefined) throw usageError(`${form} needs --out.`, 'Name a folder for the results.');
  return out;
}

async function optionsOf(args: Args) {
  const { parseAntenna, parseTisChannelsKhz } = await import('../../study/tis-proposals.js');
  const { plan, without, licensee, night } = args;
  const limit = args['time-limit'];
  return {
    plan,
    without,
    channelsKhz: args.channels === undefined ? undefined : parseTisChannelsKhz(args.channels),
    withinKm: withinKmOf(args),
    timeLimitS: limit === undefined ? undefined : numberFlag('time-limit', limit, { least: 0, most: LONGEST_LIMIT_S }),
    kind: { licensee, night, antenna: args.antenna === undefined ? undefined : parseAntenna(args.antenna) },
  };
}

const modules = () => Promise.all([import('../../jobs/tis.js'), import('../../report/text/new-tis.js')]);

async function runMap(args: Args): Promise<number> {
  refuseBeside(args, '--map', ['lat', 'lon', 'sites', 'within', 'time-limit']);
  const folder = folderFor('--map', args);
  const { channelsKhz: [khz, other] = [], kind, ...options } = await optionsOf(args);
  if (other) throw usageError('A map is of one channel.', 'Give --channels one frequency.');
  const [{ tisMapInto }, { tisMapText }] = await modules();
  const { study, map } = await tisMapInto(args.study, folder, { ...options, ...kind, khz });
  for (const warning of map.warnings) warn(warning);
  warnOfInputs(study);
  await (args.json ? printJson(map, 0) : print(tisMapText(map)));
  return EXIT.done;
}

async function runSites(args: Args): Promise<number> {
  const { lat, lon, sites } = args;
  if (sites !== undefined) refuseBeside(args, '--sites', ['lat', 'lon', 'antenna', 'licensee', 'night']);
  const folder = sites === undefined ? args.out : folderFor('--sites', args);
  const { kind, ...options } = await optionsOf(args);
  const proposals =
    sites ??
    (lat !== undefined && lon !== undefined && [{ id: 'proposed', ...(await pointOf({ lat, lon })), ...kind }]);
  if (proposals === false)
    throw usageError(`No site is given${(lat ?? lon) ? `: --${lat ? 'lon' : 'lat'} is missing` : ''}.`, FORMS);
  const [{ tisInto }, { oneTisText, tisListText }] = await modules();
  const { study, list } = await tisInto(args.study, proposals, folder, options);
  for (const warning of list.warnings) warn(warning);
  warnOfInputs(study);
  if (sites !== undefined) await (args.json ? printJson(list) : print(tisListText(list)));
  else {
    const { study: name, fieldMvm, caveats, warnings } = list;
    const [{ showing, channels }] = list.sites;
    await (args.json
      ? printJson({ study: name, ...showing, fieldMvm, channels, caveats, warnings })
      : print(oneTisText(list)));
  }
  return list.sites.every(({ assignedKhz }) => assignedKhz !== null) ? EXIT.done : EXIT.answerIsNo;
}

export const tisCommand = defineCommand({
  usage: 'tis <study>',
  summary: 'Say where a new TIS can go, and on which channels',
  positionals: { study: "The study's folder" },
  flags: FLAGS,
  run: (args) => (args.map ? runMap(args) : runSites(args)),
});
