import { InputError } from '../../common/diagnostics.js';
import type { Point } from '../../geo/sphere.js';
import type { ContourRequest } from '../../jobs/contour.js';
import { DEFAULT_RULES } from '../../study/rule-settings.js';
import {
  defineCommand,
  listFlag,
  type NumberRange,
  numberFlag,
  requiredFlag,
  textFlag,
  usageError,
} from '../command.js';
import { EXIT, print, printJson, warn } from '../terminal.js';

/** Runs a parser that does not know which flag its text came from. */
function parseFlag(name: string, text: string, parse: (text: string) => number): number {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, message: `--${name}: ${problem.message}` })));
  }
}

function chooseGround(
  paths: readonly string[],
  sigma: string | undefined,
  range: NumberRange,
): ContourRequest['ground'] {
  if (paths.length > 0 === (sigma !== undefined)) {
    throw usageError(
      sigma === undefined ? 'The ground is not given.' : '--conductivity and --sigma cannot be used together.',
      'Give one of --conductivity m3.seq, --conductivity assumed, or --sigma in mS/m.',
    );
  }
  if (sigma !== undefined) return numberFlag('sigma', sigma, range);
  const assumed = paths.includes('assumed');
  if (assumed && paths.length > 1) {
    throw usageError(
      '--conductivity assumed cannot be used with a file.',
      'Ground that no file draws is assumed anyway.',
    );
  }
  return assumed ? 'assumed' : paths;
}

async function printCsv(radiiKm: readonly number[]): Promise<void> {
  const { csvChunks, km } = await import('../../report/csv.js');
  const rows = radiiKm.map((radiusKm, azimuthDeg) => [azimuthDeg, km(radiusKm)]);
  await print(csvChunks(['azimuth', 'km'], rows));
}

async function printGeoJson(site: Point, radiiKm: readonly number[], properties: object): Promise<void> {
  const { contourGeometry } = await import('../../report/shapes.js');
  const features = [{ type: 'Feature', properties, geometry: contourGeometry(site, radiiKm) }];
  await printJson({ type: 'FeatureCollection', features }, 0);
}

export const contourCommand = defineCommand({
  usage: 'contour',
  summary: 'Print the distance to a groundwave contour on 360 radials',
  positionals: {},
  flags: {
    lat: requiredFlag('Latitude in degrees, north positive'),
    lon: requiredFlag('Longitude in degrees, east positive'),
    khz: requiredFlag('Frequency'),
    field: requiredFlag('Field at 1 km, in mV/m (Model I: 971)'),
    level: requiredFlag('Field at the contour, in mV/m'),
    conductivity: listFlag('A conductivity map, such as m3.seq; repeatable. Or "assumed", for coastlines alone'),
    sigma: textFlag('One conductivity everywhere, in mS/m (sea water: 5000)'),
    format: { ...textFlag('What to print'), choices: ['csv', 'geojson'], default: 'csv' },
  },
  async run(args) {
    const { parseFrequencyKhz, parseLatitudeDeg, parseLongitudeDeg } = await import('../../study/values.js');
    const { contour, CONTOUR_RANGES: ranges } = await import('../../jobs/contour.js');
    const site = {
      latDeg: parseFlag('lat', args.lat, parseLatitudeDeg),
      lonDeg: parseFlag('lon', args.lon, parseLongitudeDeg),
    };
    const khz = parseFlag('khz', args.khz, parseFrequencyKhz);
    if (khz < ranges.khz.least || khz > ranges.khz.most) {
      throw usageError(`--khz: ${khz} kHz is outside the AM band.`, 'Give a frequency from 530 to 1700 kHz.');
    }
    const fieldMvm = numberFlag('field', args.field, ranges.fieldMvm);
    const levelMvm = numberFlag('level', args.level, ranges.levelMvm);
    const ground = chooseGround(args.conductivity ?? [], args.sigma, ranges.ground);

    const { radiiKm, restsOnAssumedGround: assumed } = await contour({ ...site, khz, fieldMvm, levelMvm, ground });
    if (assumed) {
      const land = `${DEFAULT_RULES.assumedLandSigmaMsm} mS/m`;
      warn(`Ground conductivity is assumed where no map draws it: real coastlines, with ${land} on land.`);
    }
    if (args.conductivity && site.lonDeg > 0 && site.lonDeg < 140) {
      warn(`The longitude ${site.lonDeg} is east of Greenwich. West longitudes are negative.`);
    }
    if (levelMvm > fieldMvm) warn('--level is above --field, so the contour is within 1 km. Are the two swapped?');
    if (args.format === 'csv') await printCsv(radiiKm);
    else {
      await printGeoJson(site, radiiKm, {
        lat: site.latDeg,
        lon: site.lonDeg,
        khz,
        field_mvm: fieldMvm,
        level_mvm: levelMvm,
        notes: assumed ? 'conductivity-assumed' : '',
      });
    }
    return EXIT.done;
  },
});
