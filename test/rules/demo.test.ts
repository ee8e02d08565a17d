import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { candidatePairs, screen } from '../../src/rules/screen.js';
import { loadStudy } from '../../src/study/load.js';
import { BUILT_IN_RULES } from '../../src/study/rule-settings.js';
import { folderWith } from '../support/folders.js';
import { projectRoot } from '../support/shared-data.js';

const DEMO = join(projectRoot, 'inputs');

describe('the demo', () => {
  it('covers the whole country, draws no warning and says what it is', async () => {
    const study = await loadStudy(DEMO);
    expect(study.warnings).toEqual([]);
    expect(study.notice).toMatch(/demo.*made up/);
    expect(study.conductivity).toBe('assumed');
    // The states, the District of Columbia, Puerto Rico and the Virgin Islands.
    expect(new Set(study.candidates.map(({ state }) => state)).size).toBe(53);
    expect([...study.population.people]).toEqual(study.candidates.map(({ weight }) => weight));
    expect(study.stations.filter(({ call }) => !call.startsWith('MADE-UP'))).toEqual([]);
  });

  it('has every rule biting somewhere', async () => {
    const screening = await screen(await loadStudy(DEMO));
    const biting = new Set(screening.preclusions.map(({ rule }) => rule));
    expect(BUILT_IN_RULES.filter((rule) => !biting.has(rule))).toEqual(['allotment-spacing']);
    const separationsKhz = [...candidatePairs(screening)].map((pair) => pair.minSeparationKhz);
    expect(new Set(separationsKhz)).toEqual(new Set([10, 20, 30]));
  });

  it('is what its script writes', () => {
    const folder = folderWith();
    execFileSync(process.execPath, [join(projectRoot, 'scripts', 'make-demo.mjs'), folder]);
    expect(readdirSync(folder)).toHaveLength(5);
    for (const name of readdirSync(folder)) {
      expect(readFileSync(join(DEMO, name), 'utf8')).toBe(readFileSync(join(folder, name), 'utf8'));
    }
  });
});
