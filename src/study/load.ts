import { basename, resolve } from 'node:path';
import { ProblemLog } from '../common/problem-log.js';
import { readCandidateEntries, toCandidates } from './candidates.js';
import { readLayers } from './conductivity.js';
import { JsonNode } from './formats/json-node.js';
import { findInputs } from './settings/input-paths.js';
import { applyOverrides } from './settings/overrides.js';
import { readRules } from './settings/rules.js';
import { readService } from './settings/service.js';
import type { SettingOverride } from './settings/setting-override.js';
import { locateStudy, readSettingsFile } from './settings/settings-file.js';
import { readRuleName, readWaivers } from './settings/waivers.js';
import { StudyFiles } from './source.js';
import { readStations } from './stations/stations.js';
import type { Study } from './study.js';
import { readTis } from './tis.js';
import { knownRules, spellOutRules } from './without.js';

export interface LoadOptions {
  /** Rules to switch off, beside those that study.json names. */
  readonly without?: readonly string[];
  /** Settings to use in place of those of study.json. */
  readonly overrides?: readonly SettingOverride[];
}

/** Reads and checks a study, given its folder or its .json file. Throws InputError with the errors of every file. */
export async function loadStudy(path: string, options: LoadOptions = {}): Promise<Study> {
  const { folder, settingsFile } = await locateStudy(path);
  const log = new ProblemLog();
  const files = new StudyFiles(folder, log);
  const own = settingsFile === undefined ? JsonNode.empty(log) : await readSettingsFile(settingsFile, files);
  const { settings, recorded } = applyOverrides(own, options.overrides ?? [], files);
  const name = settings.get('name')?.text() ?? basename(resolve(folder));
  const notice = settings.get('notice')?.text();
  const rules = await readRules(settings.get('rules'), files);
  const switchedOff = settings.get('without')?.oneOrMore() ?? [];
  const without = spellOutRules([
    ...switchedOff.flatMap((node) => readRuleName(node, rules, log) ?? []),
    ...knownRules(options.without ?? [], rules, log),
  ]);

  const errorsBefore = log.errorCount;
  const paths = findInputs(settings, files);
  const entries = await readCandidateEntries(files, paths.candidates, rules);
  const tis = await readTis(files, paths.tis, rules);
  const stations = await readStations(files, paths);
  const candidates = toCandidates(entries, stations.files);
  const parties = log.errorCount === errorsBefore ? { candidates, tis, stations } : undefined;
  const conductivity = paths.assumedGround ? 'assumed' : await readLayers(files, paths.conductivity);
  const waiverList = settings.get('waivers');
  const waivers = waiverList ? readWaivers(waiverList, rules, parties, log) : [];
  const service = readService(settings.get('service'), rules);
  const population =
    paths.population.length > 0
      ? await (await import('./population.js')).readPopulation(files, paths.population)
      : undefined;
  log.throwIfErrors();
  if (population) (await import('./unpeopled.js')).warnOfUnpeopledAreas(candidates, population, log);

  return {
    name,
    notice,
    candidates,
    tis,
    stations: stations.stations,
    conductivity,
    rules,
    waivers,
    ...(population && { population }),
    ...((population || settings.get('service')) && { service }),
    without,
    ...(Object.keys(recorded).length > 0 && { overrides: recorded }),
    inputs: files.inputs(),
    warnings: log.warnings(),
  };
}
