import type { Point } from '../../geo/sphere.js';
import { SEA_SIGMA_MSM } from '../../groundwave/conductivity-layer.js';
import type { Ground } from '../../groundwave/ground.js';
import { InputError } from '../../study/diagnostics.js';
import { DEFAULT_RULES } from '../../study/rule-settings.js';
import { defineCommand, listFlag, numberFlag, requiredFlag, textFlag, usageError } from '../command.js';
import { EXIT, print, printJson, warn } from '../terminal.js';

/** The graphs of 47 CFR 73.184 serve 540 to 1700 kHz; 530 kHz, which TIS use, takes the lowest. */
const AM_BAND_KHZ = { least: 525, most: 1705 };
const FIELD_MVM = { least: 0.01, most: 100_000 };
const LEVEL_MVM = { least: 0.001, most: 10_000 };

/** Runs a parser that does not know which flag its text came from. */
function parseFlag(name: string, text: string, parse: (text: string) => number): number {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, message: `--${name}: ${problem.message}` })));
  }
}

async function chooseGround(paths: readonly string[], sigma: string | undefined): Promise<Ground> {
  if (paths.length > 0 === (sigma !== undefined)) {
    throw usageError(
      sigma === undefined ? 'The ground is not given.' : '--conductivity and --sigma cannot be used together.',
      'Give one of --conductivity m3.seq, --conductivity assumed, or --sigma in mS/m.',
    );
  }
  const [{ MappedGround, uniformGround }, { LEAST_SIGMA_MSM, readConductivity }] = await Promise.all([
    import('../../groundwave/ground.js'),
    import('../../study/conductivity.js'),
  ]);
  if (sigma !== undefined) {
    return uniformGround(numberFlag('sigma', sigma, { least: LEAST_SIGMA_MSM, most: SEA_SIGMA_MSM }));
  }
  const assumed = paths.includes('assumed');
  if (assumed && paths.length > 1) {
    throw usageError(
      '--conductivity assumed cannot be used with a file.',
      'Ground that no file draws is assumed anyway.',
    );
  }
  return new MappedGround(assumed ? 'assumed' : await readConductivity(paths), DEFAULT_RULES.assumedLandSigmaMsm);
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
    const [{ parseFrequencyKhz, parseLatitudeDeg, parseLongitudeDeg }, { Contour }, { Radials }] = await Promise.all([
      import('../../study/values.js'),
      import('../../groundwave/contour.js'),
      import('../../groundwave/radials.js'),
    ]);
    const site = {
      latDeg: parseFlag('lat', args.lat, parseLatitudeDeg),
      lonDeg: parseFlag('lon', args.lon, parseLongitudeDeg),
    };
    const khz = parseFlag('khz', args.khz, parseFrequencyKhz);
    if (khz < AM_BAND_KHZ.least || khz > AM_BAND_KHZ.most) {
      throw usageError(`--khz: ${khz} kHz is outside the AM band.`, 'Give a frequency from 530 to 1700 kHz.');
    }
    const fieldMvm = numberFlag('field', args.field, FIELD_MVM);
    const levelMvm = numberFlag('level', args.level, LEVEL_MVM);
    const ground = await chooseGround(args.conductivity ?? [], args.sigma);

    const contour = new Contour(new Radials(ground, site), khz, () => fieldMvm, levelMvm);
    const assumed = contour.restsOnAssumedGround();
    if (assumed) {
      const land = `${DEFAULT_RULES.assumedLandSigmaMsm} mS/m`;
      warn(`Ground conductivity is assumed where no map draws it: real coastlines, with ${land} on land.`);
    }
    if (args.conductivity && site.lonDeg > 0 && site.lonDeg < 140) {
      warn(`The longitude ${site.lonDeg} is east of Greenwich. West longitudes are negative.`);
    }
    if (levelMvm > fieldMvm) warn('--level is above --field, so the contour is within 1 km. Are the two swapped?');
    if (args.format === 'csv') await printCsv(contour.radiiKm());
    else {
      await printGeoJson(site, contour.radiiKm(), {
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
