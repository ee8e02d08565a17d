/** Whatever scenarios share, each must come out as it would alone. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import { expect, it } from 'vitest';
import { batch, loadStudy, plan } from '../../src/index.js';
import { planFiles } from '../../src/report/plan-files.js';
import { EVERY_RULE_SETTING } from '../../src/study/rule-settings.js';
import { SETTING_NAMES } from '../../src/study/settings/overrides.js';
import { folderWith } from '../support/folders.js';
import { studyWith } from '../support/studies.js';

const FILES = {
  'tis.csv': 'id,lat,lon,federal,authorized\nT1,36.02,-98,yes,1990-01-15\nT2,40.6,-104,yes,1993-01-15',
  'stations.csv': 'id,lat,lon,khz,power_kw\nS1,36.6,-98,830,5\nS2,40.1,-104,1680,1\nS3,33,-92.2,1600,1',
  'other-candidates.csv': 'id,lat,lon\nA,36.5,-98\nB,44,-110',
  'other-tis.csv': 'id,lat,lon,federal,authorized\nT1,33,-92.1,yes,1990-01-15',
  'other-stations.csv': 'id,lat,lon,khz,power_kw\nS1,33.4,-92,840,5\nS2,36.1,-98,1650,1',
  'people.csv': 'lat,lon,population\n36.01,-98,700\n40.01,-104,5',
};
const CANDIDATES = 'id,lat,lon\nA,36,-98\nB,40,-104\nC,33,-92\nNorth,47,-100\nSouth,30,-102\nMiami,26,-80.4\nD,37,-98';

/** Those that half the default does not suit. */
const CHANGES = {
  candidates: 'other-candidates.csv',
  tis: 'other-tis.csv',
  stations: 'other-stations.csv',
  conductivity: 'assumed',
  population: 'people.csv',
  waivers: '[{"id": "A", "rule": "tis"}]',
  notice: 'Made up.',
  'rules.tis.khz': '1620',
  'rules.tis.cutoffDate': '1991-01-01',
  'rules.assumedLandSigmaMsm': '30',
  'rules.region2.southFloridaLatDeg': '25',
  'rules.zones': '[{"name": "North", "border": "canada", "withinKm": 900, "allowedKhz": [1700]}]',
};

function changeOf(name) {
  // No plan depends on these, so one of each will do.
  if (/^rules\.(newTis|community)\./.test(name) && !/classA|dayLevel/.test(name)) return undefined;
  if (CHANGES[name]) return CHANGES[name];
  const value = name.split('.').reduce((whole, key) => whole?.[key], { rules: EVERY_RULE_SETTING });
  if (typeof value === 'number') return String(value / 2 || 40);
  if (typeof value === 'boolean') return String(!value);
  return name.endsWith('Khz') ? '1630 1650' : undefined;
}

it('plans a scenario as it would be planned alone, whichever one input or setting sets it apart', async () => {
  const [study, out] = [studyWith(CANDIDATES, {}, FILES), folderWith()];
  const changes = SETTING_NAMES.map((name) => ({ name, text: changeOf(name) })).filter(({ text }) => text);
  expect(changes.length).toBeGreaterThan(35);
  const rows = [
    { name: 'base' },
    ...changes.map(({ name, text }) => ({ name: `with ${name}`, overrides: [{ name, text }] })),
    { name: 'base again' },
    { name: 'no tis', overrides: [{ name: 'tis', text: 'none' }] },
    { name: 'no stations', overrides: [{ name: 'stations', text: 'none' }] },
    { name: 'what if', without: ['harmonic'] },
  ];
  const cells = rows.map(({ name, without, overrides: [change] = [] }) => ({
    name,
    without: without?.join(),
    ...(change && { [change.name]: change.text }),
  }));
  const columns = ['name', 'without', ...changes.map(({ name }) => name)];
  writeFileSync(join(study, 'night.csv'), stringify(cells, { header: true, columns }));
  const options = { objective: 'rank', effort: 1, threads: 1 };
  await batch(join(study, 'night.csv'), out, options);

  for (const { name, ...settings } of rows) {
    const alone = planFiles(await plan(await loadStudy(study, settings), options));
    for (const file of ['allotments.csv', 'unallotted.csv', 'preclusions.csv', 'plan.geojson']) {
      expect(readFileSync(join(out, name, file), 'utf8'), `${name}: ${file}`).toBe([...alone[file]].join(''));
    }
    const settingsIn = (summary) => {
      const { rules, caveats, overrides, inputs, warnings } = JSON.parse(summary);
      return { rules, caveats, overrides, inputs, warnings };
    };
    expect(settingsIn(readFileSync(join(out, name, 'summary.json'), 'utf8')), name).toEqual(
      settingsIn(alone['summary.json']),
    );
  }
});
