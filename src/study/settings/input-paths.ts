/** Which files a study reads: those that study.json names, or else those in its folder under the usual names. */

import { existsSync, readdirSync } from 'node:fs';
import { isAbsolute, join, resolve } from 'node:path';
import { LIMITS } from '../../common/limits.js';
import { quote } from '../../common/wording.js';
import type { JsonNode } from '../formats/json-node.js';
import type { StudyFiles } from '../source.js';

export const INPUT_KEYS = [
  'candidates',
  'tis',
  'stations',
  'towers',
  'augmentations',
  'conductivity',
  'population',
] as const;
type InputKey = (typeof INPUT_KEYS)[number];

export type InputPaths = Readonly<Record<InputKey, readonly string[]>> & { readonly assumedGround: boolean };

/** An input with no entry here is optional. */
const HOW_TO_GET: Partial<Record<InputKey, string>> = {
  candidates: 'Make a table with the columns id, lat and lon; `allot init` writes one to start from.',
  tis:
    'Ask NTIA for the federal TIS on 1610 kHz and list them with the columns id, lat and lon. ' +
    'A study with none says "tis": [] in study.json.',
  stations:
    'Save the text output of FCC AM Query (fcc.gov/media/radio/am-query), for the whole band, as stations.txt. ' +
    'A study with none says "stations": [] in study.json.',
  conductivity:
    'Download m3.seq from fcc.gov/media/radio/m3-ground-conductivity-map. ' +
    'For a trial that is not an Annex N plan, say "conductivity": "assumed" in study.json.',
};

const HOW_TO_GET_POPULATION = 'The Census Bureau publishes it as "Centers of Population", by tract or block group.';

const LAST_RESORTS: Partial<Record<InputKey, readonly string[]>> = {
  candidates: ['candidates.geojson'],
  tis: ['tis.geojson'],
  stations: ['stations.geojson', 'stations.html'],
};

/** Other programs' own formats, and the doubled endings that Windows hides. */
const OTHER_ENDINGS: readonly string[] = [
  ...[
    'ods',
    'fods',
    'xls',
    'xlsm',
    'xlsb',
    'numbers',
    'gsheet',
    'dbf',
    'shp',
    'gpkg',
    'kml',
    'kmz',
    'json',
    'html',
    'htm',
  ],
  ...['zip', 'csv.gz', 'csv.zip', 'csv.csv', 'csv.txt', 'csv.xlsx', 'xlsx.xlsx', 'txt.txt'],
];

/** A path in a settings file, which may have been written on Windows. */
export function pathFrom(folder: string, written: string): string {
  const path = written.replaceAll('\\', '/');
  return isAbsolute(path) ? path : join(folder, path);
}

/** Letter case is ignored, as it is on Windows, so that a study finds the same files everywhere. */
export function filesNamed(folder: string, names: readonly string[]): string[] {
  let entries: string[];
  try {
    entries = readdirSync(folder).sort();
  } catch {
    entries = names.filter((name) => existsSync(join(folder, name)));
  }
  return names.flatMap((name) => entries.filter((e) => e.toLowerCase() === name).map((e) => join(folder, e)));
}

/** A file that is there in a form that is not read must not pass for none, least of all when it is optional. */
function reportMissing(key: InputKey, file: string, { folder, log }: StudyFiles): void {
  const cure = HOW_TO_GET[key];
  const otherNames = key === 'conductivity' ? [] : OTHER_ENDINGS.map((ending) => `${key}.${ending}`);
  const [other] = filesNamed(folder, otherNames);
  if (other) {
    const message = `This file seems to hold the ${key}, but is not in a form or under a name that is looked for.`;
    const advice = `Save it as ${key}.csv or ${key}.xlsx, or name the file under "${key}" in study.json.`;
    if (cure) log.error({ file: other }, message, advice);
    else log.warn({ file: other }, `${message} It was not read.`, advice);
  } else if (cure) log.error({ file }, `The ${key} file is missing.`, cure);
}

function usualPaths(key: InputKey, files: StudyFiles): string[] {
  const { folder, log } = files;
  const usual = key === 'conductivity' ? ['m3.seq'] : [`${key}.csv`, `${key}.xlsx`, `${key}.tsv`];
  // A spreadsheet saves Unicode text as .txt. For stations that name is AM Query's, and may stand beside a table.
  if (key !== 'stations' && key !== 'conductivity') usual.push(`${key}.txt`);
  const found = filesNamed(folder, usual);
  if (found.length > 1) {
    const message = `This file and ${found[1]} could both be the ${key}.`;
    log.error({ file: found[0] }, message, `Remove one, or name the right one under "${key}" in study.json.`);
    return [];
  }
  if (key === 'stations') found.push(...filesNamed(folder, ['stations.txt']));
  // Beside a table, a map layer or a web page of the same name is more likely a copy of it than more rows.
  if (found.length === 0) found.push(...filesNamed(folder, LAST_RESORTS[key] ?? []));
  if (found.length === 0) reportMissing(key, join(folder, usual[0]), files);
  return key === 'conductivity' ? [...found, ...filesNamed(folder, ['m3hw.seq'])] : found;
}

function namedPaths(key: InputKey, node: JsonNode, folder: string): string[] {
  const items = node.oneOrMore();
  const cure = key === 'population' ? HOW_TO_GET_POPULATION : (HOW_TO_GET[key] ?? '');
  if (items.length > LIMITS.filesPerInput) {
    return node.error(`There are more than the limit of ${LIMITS.filesPerInput} files.`, 'Join some.') ?? [];
  }
  if (items.length === 0 && (key === 'candidates' || key === 'conductivity')) node.error('The list is empty.', cure);
  const paths: string[] = [];
  for (const item of items) {
    const written = item.text();
    if (written === undefined) continue;
    const path = pathFrom(folder, written);
    if (!existsSync(path)) {
      item.error(`There is no file ${quote(written)}.`, `Paths are relative to this file. ${cure}`.trim());
    } else if (paths.some((other) => resolve(other) === resolve(path))) {
      item.error(`${quote(written)} is listed twice.`, 'List it once.');
    } else paths.push(path);
  }
  return paths;
}

export function findInputs(settings: JsonNode, files: StudyFiles): InputPaths {
  const [ground, ...more] = settings.get('conductivity')?.oneOrMore() ?? [];
  const assumedGround = more.length === 0 && typeof ground?.value === 'string' && /^\s*assumed\s*$/i.test(ground.value);
  const pathsOf = (key: InputKey): string[] => {
    const node = settings.get(key);
    return node ? namedPaths(key, node, files.folder) : usualPaths(key, files);
  };
  return {
    candidates: pathsOf('candidates'),
    tis: pathsOf('tis'),
    stations: pathsOf('stations'),
    towers: pathsOf('towers'),
    augmentations: pathsOf('augmentations'),
    conductivity: assumedGround ? [] : pathsOf('conductivity'),
    population: settings.get('population') ? pathsOf('population') : [],
    assumedGround,
  };
}
