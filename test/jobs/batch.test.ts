import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { batch, DEMO_STUDY, loadStudy, planInto } from '../../src/index.js';
import { readScenarios } from '../../src/jobs/batch/scenarios.js';
import { SharedStudies } from '../../src/planning/shared-studies.js';
import { readCsv, readJson } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { projectRoot } from '../support/shared-data.js';
import { inLine, randomStudy, studyWith } from '../support/studies.js';

/** Writes the table into the study's folder, which makes that the study of its rows. */
function tableIn(study, ...lines) {
  writeFileSync(join(study, 'night.csv'), lines.join('\n'));
  return join(study, 'night.csv');
}

/** One channel. B is ranked first, and stands 111 km from A and from C, so at 200 km it keeps both out. */
const middleFirst = (files = {}, settings = {}) =>
  studyWith(
    inLine(',rank', ',2', ',1', ',3'),
    { rules: { channelsKhz: [1700], allotmentSpacing: { coKm: 200, adj1Km: 100 } }, ...settings },
    files,
  );

const run = (table, out, options = {}) => batch(table, out, { threads: 1, ...options });
const read = (table) => readScenarios(table, {}, new SharedStudies());
const problemsOf = (promise) =>
  promise.then(
    () => [],
    ({ problems }) => problems,
  );

describe('a batch', () => {
  it('plans each row as its cells say, compares them in order, and traces contours once', async () => {
    const study = middleFirst({ 'earlier.csv': 'id,khz\nC,1700' });
    const out = folderWith();
    const table = tableIn(
      study,
      'Name;Objective;guarantee;without;start;rules.allotmentSpacing.coKm;Notes',
      'most;;;;;;the largest plan',
      'fcc-order;Rank;;;;;',
      'top-1;;1;;;;',
      '=free;;;tis, allotment-spacing;;;',
      'wide;;;;earlier.csv;800 km;',
    );
    const { contourPasses } = await run(table, out);
    expect(readFileSync(join(out, 'channels.csv'), 'utf8').trim().split(/\r?\n/)).toEqual([
      "id,most,fcc-order,top-1,'=free,wide",
      'B,,1700,1700,1700,',
      'A,1700,,,1700,',
      'C,1700,,,1700,1700',
    ]);
    const rows = readCsv(out, 'comparison.csv');
    expect(Object.keys(rows[0])).toEqual(['name', 'status', 'allotted', 'value', 'upper_bound', 'objective', 'reason']);
    expect(rows.map((row) => Object.values(row).slice(1, 5).join())).toEqual(
      [2, 1, 1, 3, 1].map((count) => `optimal,${count},${count},${count}`),
    );
    expect(readFileSync(join(out, 'report.html'), 'utf8')).toContain('href="./top-1/report.html"');
    expect(contourPasses).toBe(1);
  });

  it('gives under an effort the very tables that a plan of its own does', async () => {
    const [study, out, alone] = [randomStudy(5, 25), folderWith(), folderWith()];
    const table = tableIn(
      study,
      'name,without,rules.stationSpacing.coKm,rules.candidateFieldMvm',
      'a,tis,400,',
      'b,,,500',
    );
    expect((await run(table, out, { effort: 1, objective: 'rank' })).contourPasses).toBe(2);
    const overrides = [{ name: 'rules.stationSpacing.coKm', text: '400' }];
    await planInto(alone, await loadStudy(study, { without: ['tis'], overrides }), {
      effort: 1,
      objective: 'rank',
      threads: 1,
    });
    for (const name of ['allotments.csv', 'unallotted.csv', 'preclusions.csv']) {
      expect(readCsv(out, 'a', name), name).toEqual(readCsv(alone, name));
    }
  });

  it('adds the people served, for the scenarios that have a population', async () => {
    const study = middleFirst({ 'people.csv': 'lat,lon,population\n37.01,-98,700\n45,-120,5' });
    const out = folderWith();
    await run(tableIn(study, 'name,population', 'counted,people.csv', 'not,'), out, { objective: 'rank' });
    expect(readCsv(out, 'comparison.csv')).toMatchObject([
      { day_people: '700', night_people: '700' },
      { day_people: '', night_people: '' },
    ]);
  });

  it('makes a row of each failure, and plans the rest', async () => {
    const study = middleFirst({ 'required.csv': inLine(',required', ',yes', ',yes', ',') });
    const out = folderWith({ blocked: 'a file, where the folder should be' });
    await run(tableIn(study, 'name,candidates', 'clash,required.csv', 'blocked,', 'fine,'), out);
    expect(readCsv(out, 'comparison.csv')).toMatchObject([
      { status: 'failed', allotted: '', reason: expect.stringMatching(/cannot all have channels: "A", "B"/) },
      { status: 'failed', reason: expect.stringContaining('Cannot write') },
      { status: 'optimal', allotted: '2', reason: '' },
    ]);
  });

  it('shows no result for a row that has changed since, and plans again a folder that has gone', async () => {
    const [study, out] = [middleFirst(), folderWith()];
    await run(tableIn(study, 'name,objective', 'a,count', 'b,count'), out);
    rmSync(join(out, 'b'), { recursive: true });
    await run(tableIn(study, 'name,objective', 'a,rank', 'b,count'), out, { only: ['B'], resume: true });
    expect(readCsv(out, 'comparison.csv').map(({ status }) => status)).toEqual(['pending', 'optimal']);
    expect(readJson(out, 'b', 'summary.json').allotted).toBe(2);
  });

  it("refuses a plan's folder, and a name that is not in the table", async () => {
    const table = tableIn(middleFirst(), 'name', 'most');
    await expect(run(table, folderWith({ 'summary.json': '{}' }))).rejects.toThrow("another command's results");
    await expect(run(table, folderWith(), { only: ['mots'] })).rejects.toThrow('Did you mean "most"?');
  });

  it('goes on from a record of format version 1', async () => {
    const folder = folderWith();
    cpSync(join(projectRoot, 'test', 'stored', 'batch-v1'), folder, { recursive: true });
    const planned = [];
    const onScenario = ({ name }) => planned.push(name);
    await run(join(folder, 'night.csv'), join(folder, 'night'), { resume: true, onScenario });
    expect([planned, readCsv(folder, 'night', 'comparison.csv').map(({ allotted }) => allotted)]).toEqual([
      ['close'],
      ['1', '3'],
    ]);
  });
});

describe('a scenario table', () => {
  it('has all its errors listed by line and column, and nothing is run', async () => {
    const out = join(folderWith(), 'night');
    const table = tableIn(
      middleFirst(),
      'name,study,objective,guarantee,without,start,seed,rules.allotmentSpacing.coKm,rules.spacing',
      'fine,,,,,,,,',
      'Fine,,most,ten,,,,,',
      'c,nowhere,,,,,-1,,',
      'd,,weight,,tiss,none.csv,,,',
      ',,,,,,,far,',
    );
    const places = (await problemsOf(run(table, out))).map(
      ({ file, line, column }) => file === table && `${line} ${column}`,
    );
    expect(places.sort()).toEqual([
      '1 rules.spacing',
      '3 guarantee',
      '3 name',
      '3 objective',
      '4 seed',
      '4 study',
      '5 objective',
      '5 start',
      '5 without',
      '6 name',
      '6 rules.allotmentSpacing.coKm',
    ]);
    expect(existsSync(out)).toBe(false);
  });

  it('refuses every name that is not a safe folder name on some system', async () => {
    const names = ['..', '../up', 'a\\b', 'c:', '.hidden', 'end.', 'NUL', 'com1.txt', 'Report.html', 'a\u2066b'];
    for (const name of [...names, 'x'.repeat(121)]) {
      const problems = await problemsOf(read(tableIn(middleFirst(), 'name,seed', 'día 1,1', `${name},1`)));
      expect(problems, name).toMatchObject([{ line: 3, message: expect.stringContaining('not a safe folder name') }]);
    }
  });

  it('takes the flags for its blanks, and 25.0 for 25', async () => {
    const table = tableIn(middleFirst(), 'name,guarantee,seed', 'a,25.0,', 'b,,7', 'c,None,', 'd,ALL,', '# e,,');
    const { scenarios, warnings } = await readScenarios(table, { guarantee: 3, seed: 2 }, new SharedStudies());
    expect(scenarios.map(({ choices }) => `${choices.guarantee} ${choices.seed}`)).toEqual([
      '25 2',
      '3 7',
      'undefined 2',
      'all 2',
    ]);
    expect(warnings).toMatchObject([{ message: expect.stringContaining('begin with #: 1') }]);
    await expect(read(tableIn(folderWith(), 'name', 'a'))).rejects.toThrow('No study is named');
  });

  it('of the demo is valid', async () => {
    const { scenarios, warnings } = await read(join(DEMO_STUDY, 'scenarios.csv'));
    expect([new Set(scenarios.map(({ question }) => question)).size, warnings]).toEqual([scenarios.length, []]);
  });
});
