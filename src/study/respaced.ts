/** No reader of a file looks at the spacings, so studies that differ only in those need their files read once. */

import { ProblemLog } from '../common/problem-log.js';
import { JsonNode } from './formats/json-node.js';
import { applyOverrides } from './settings/overrides.js';
import { readRules } from './settings/rules.js';
import type { SettingOverride } from './settings/setting-override.js';
import { locateStudy, readSettingsFile } from './settings/settings-file.js';
import { StudyFiles } from './source.js';
import type { Study } from './study.js';

export function isSpacing({ name }: SettingOverride): boolean {
  return /^rules\.(allotment|station|foreignStation)Spacing\./.test(name);
}

/**
 * What `loadStudy(path, { overrides })` would give, from a `twin` that was loaded from `path` with other spacings.
 * Throws InputError.
 */
export async function respaced(twin: Study, path: string, overrides: readonly SettingOverride[]): Promise<Study> {
  const { folder, settingsFile } = await locateStudy(path);
  const files = new StudyFiles(folder, new ProblemLog());
  const own = settingsFile === undefined ? JsonNode.empty(files.log) : await readSettingsFile(settingsFile, files);
  const { settings, recorded } = applyOverrides(own, overrides, files);
  const rules = await readRules(settings.get('rules'), files);
  files.log.throwIfErrors();
  const { overrides: _, ...rest } = twin;
  return { ...rest, rules, ...(Object.keys(recorded).length > 0 && { overrides: recorded }) };
}
