import { stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { refuse } from '../../common/problem-log.js';
import { JsonNode } from '../formats/json-node.js';
import { readText } from '../formats/text.js';
import { EVERY_RULE_SETTING } from '../rule-settings.js';
import type { StudyFiles } from '../source.js';
import { filesNamed, INPUT_KEYS } from './input-paths.js';

const VERSION = 1;
const KEYS: readonly string[] = ['version', 'name', 'notice', ...INPUT_KEYS, 'rules', 'service', 'waivers', 'without'];

/** A study is named by its folder or by its settings file. */
export async function locateStudy(path: string): Promise<{ folder: string; settingsFile?: string }> {
  const cure = 'Name a study folder or its .json file; `allot init DIR` makes one.';
  const stats = await stat(path).catch(() => refuse({ file: path }, 'There is no such study.', cure));
  if (stats.isDirectory()) return { folder: path, settingsFile: filesNamed(path, ['study.json'])[0] };
  if (!/\.json$/i.test(path)) refuse({ file: path }, 'This is not a study.', cure);
  return { folder: dirname(path), settingsFile: path };
}

/** Throws if the file cannot be understood at all, because it decides which other files to read. */
export async function readSettingsFile(file: string, files: StudyFiles): Promise<JsonNode> {
  const [settings] = await files.readEach('settings', [file], async (source) => {
    const root = JsonNode.parse(source, await readText(source));
    source.tally.read = 1;
    const version = root.get('version');
    if (typeof version?.value === 'number' && version.value > VERSION) {
      const message = `The study is of version ${version.value}, and this am-allot reads version ${VERSION}.`;
      refuse(version.place, message, 'Install a newer am-allot.');
    }
    if (version && version.value !== VERSION) version.expected(String(VERSION));
    const misplaced = root.keys().filter((key) => Object.hasOwn(EVERY_RULE_SETTING, key) && !KEYS.includes(key));
    for (const key of misplaced) root.get(key)?.error('Unknown setting at this level.', 'Move it inside "rules".');
    return root.object(KEYS, misplaced);
  });
  if (!settings) files.log.throwIfErrors();
  return settings as JsonNode;
}
