import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadStudy } from '../../src/study/load.js';
import { checkSettingName, overridesOf, SETTING_NAMES } from '../../src/study/settings/overrides.js';
import { problemsOf, studyFolder } from './fixtures.js';

const CELL = { file: 'scenarios.csv', line: 4, column: 'that one' };
const overridden = (folder, cells, place = CELL) =>
  loadStudy(folder, { overrides: Object.entries(cells).map(([name, text]) => ({ name, text, place })) });

describe('settings overridden by dotted name', () => {
  it('load the study that the same study.json would, and again from their record', async () => {
    const own = { rules: { allotmentSpacing: { coKm: 700, adj1Km: 150 } } };
    const folder = studyFolder({}, own);
    const study = await overridden(folder, {
      'Rules.AllotmentSpacing.coKm': '600 km',
      'rules.harmonic.stationLevelMvm': '1,2345',
      'rules.tis.adj2.levelMvm': '1.5000',
      'rules.protectIncumbents': 'No',
      'rules.channelsKhz': '1610, 1660-1680',
      'rules.mexico.allowedKhz': 'none',
      'rules.tis.cutoffDate': '14 Aug 1995',
      'rules.tis.khz': '1.62 MHz',
      waivers: '[{"id": "A", "rule": "canada"}]',
    });
    const rules = {
      allotmentSpacing: { coKm: 600, adj1Km: 150 },
      harmonic: { stationLevelMvm: 1.2345 },
      protectIncumbents: false,
      channelsKhz: [1610, 1660, 1670, 1680],
      mexico: { allowedKhz: [] },
      tis: { cutoffDate: '1995-08-14', khz: 1620, adj2: { levelMvm: 1.5 } },
    };
    const written = await loadStudy(studyFolder({}, { rules, waivers: [{ id: 'A', rule: 'canada' }] }));
    expect([study.rules, study.waivers]).toEqual([written.rules, written.waivers]);
    expect(written).not.toHaveProperty('overrides');
    expect(await loadStudy(folder, { overrides: overridesOf(study.overrides) })).toEqual(study);
  });

  it('find files from the table that names them', async () => {
    const folder = studyFolder({ 'night/people.csv': 'lat,lon,population\n38,-98,70\n' });
    const cells = { population: 'people.csv', 'service.dayLevelMvm': '0.5' };
    const study = await overridden(folder, cells, { file: join(folder, 'night', 'scenarios.csv') });
    expect([...study.population.people]).toEqual([70]);
    expect(study.service.dayLevelMvm).toBe(0.5);
    expect(study.overrides.population).toBe('["night/people.csv"]');
  });

  it.each([
    ['rules.allotmentSpacing.coKm', 'far', /not a number/],
    ['rules.allotmentSpacing.coKm', '600 mi', /not a number/],
    ['rules.allotmentSpacing.coKm', '1,200', /could be 1200 or a decimal/],
    ['rules.allotmentSpacing.coKm', '-5', /coKm: -5 is not allowed/],
    ['rules.allotmentSpacing.coKm', '100', /grow as the channels move apart/],
    ['rules.tis.cutoffDate', '4/8/1994', /could be 1994-04-08 or 1994-08-04/],
    ['rules.channelsKhz', '1615', /not a channel/],
    ['service.radials', '10.5', /10.5 is not allowed/],
    ['tis', 'nowhere.csv', /no file/],
    ['waivers', '[{"id": "Z", "rule": "canada"}]', /no candidate "Z"/],
    ['waivers', '[{"id": }]', /Not valid JSON/],
    ['rules.allotmentSpacing.coKms', '5', /no setting named/],
  ])('lay the fault of %s = %s at the cell', async (name, text, message) => {
    const folder = studyFolder({}, { rules: { allotmentSpacing: { adj2Km: 50 } } });
    expect(await problemsOf(overridden(folder, { [name]: text }))).toMatchObject([
      { ...CELL, message: expect.stringMatching(message) },
    ]);
  });

  it('leave a fault of study.json in study.json', async () => {
    const folder = studyFolder({}, { rules: { allotmentSpacing: { adj2Km: 'near' } } });
    const [{ file }] = await problemsOf(overridden(folder, { 'rules.allotmentSpacing.coKm': '600' }));
    expect(file).toBe(join(folder, 'study.json'));
  });

  it('each have a name of their own, and suggest it for a part of one', () => {
    expect(SETTING_NAMES.map((name) => checkSettingName(name.toUpperCase()))).toEqual(SETTING_NAMES);
    expect(() => checkSettingName('allotmentSpacing.coKm')).toThrow('Did you mean "rules.allotmentSpacing.coKm"?');
  });
});
