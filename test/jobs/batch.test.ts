import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { batch, DEMO_STUDY, loadStudy, planInto, verify } from '../../src/index.js';
import { readScenarios } from '../../src/jobs/batch/scenarios.js';
import { SharedStudies } from '../../src/planning/shared-studies.js';
import { batchFiles } from '../../src/report/batch-files.js';
import { batchText } from '../../src/report/batch-text.js';
import { parseCsv, readCsv, readJson } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { inLine, studyWith } from '../support/studies.js';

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
    expect(Object.keys(rows[0])).toEqual([
      'name',
      'status',
      'allotted',
      'value',
      'upper_bound',
      'objective',
      'reason',
      'guarantee',
      'settled',
    ]);
    expect(rows.map((row) => Object.values(row).slice(1, 5).join())).toEqual(
      [2, 1, 1, 3, 1].map((count) => `optimal,${count},${count},${count}`),
    );
    expect(readFileSync(join(out, 'report.html'), 'utf8')).toContain('href="./top-1/report.html"');
    expect(contourPasses).toBe(1);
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

  it('compares no rank order that ran out of time', () => {
    const allotments = [{ id: 'A', khz: 1700 }];
    const plan = { objective: 'rank', status: 'feasible', value: 1, upperBound: 3, caveats: [], allotments };
    const scenarios = [{ name: 'order', folder: 'order', plan }];
    const candidates = [{ id: 'A', call: '', city: '', state: '', rank: 1 }];
    const files = batchFiles({ kind: 'batch', title: 'Night', candidates, scenarios }, false);
    const [comparison, channels] = ['comparison.csv', 'channels.csv'].map((name) =>
      parseCsv([...files[name]].join('')),
    );
    expect(comparison).toMatchObject([{ status: 'unfinished', allotted: '', value: '', upper_bound: '' }]);
    expect(channels).toEqual([{ id: 'A', order: '' }]);
    expect(batchText(scenarios, 1, '')).toMatch(/order +unfinished/);
  });

  it('settles the rows that ask for it, and the others when it is resumed with the flag', async () => {
    // On one channel at 800 km any one of the three is a best plan, and B is ranked first.
    const study = middleFirst({}, { rules: { channelsKhz: [1700] } });
    const [table, out] = [
      tableIn(study, 'name,objective,settle', 'a,,yes', 'b,,', 'c,,no', 'order,rank,'),
      folderWith(),
    ];
    const settled = () =>
      readCsv(out, 'comparison.csv')
        .map((row) => row.settled)
        .join();
    await run(table, out);
    expect(settled()).toBe('yes,no,no,no');
    const { scenarios } = await run(table, out, { resume: true, settle: true, proof: true });
    expect(settled()).toBe('yes,yes,no,yes');
    expect(readCsv(out, 'channels.csv')[0]).toMatchObject({ id: 'B', a: '1700', b: '1700' });
    expect(batchText(scenarios, 1, '')).toMatch(/b +1 allotment, proven optimal and settled/);
    for (const name of ['b', 'order']) {
      expect(await verify(study, join(out, name)), name).toMatchObject({ valid: true, settled: true });
    }
  });

  it('warns of the guarantee that a row drops from its start plan', async () => {
    const study = middleFirst();
    await planInto(join(study, 'earlier'), await loadStudy(study), { guarantee: 1, threads: 1 });
    const { warnings } = await read(tableIn(study, 'name,start,guarantee', 'keeps,earlier,all', 'drops,earlier,'));
    expect(warnings).toMatchObject([
      { line: 3, message: expect.stringMatching(/--guarantee 1\. Scenarios: drops\.$/) },
    ]);
  });

  it('takes small scenarios side by side, with the results that it gives them one by one', async () => {
    const study = middleFirst({ 'pins.csv': inLine(',pin', ',1700', ',1700', ',') });
    const rows = [100, 150, 200, 250, 300, 350, 400].map((km) => `at ${km},${km},`);
    const table = tableIn(study, 'name,rules.allotmentSpacing.coKm,candidates', ...rows, 'clash,,pins.csv');
    const out = folderWith();
    await run(table, out, { threads: 2, effort: 1 });
    const results = readCsv(out, 'comparison.csv');
    expect(results.map(({ allotted }) => allotted).join()).toBe('3,2,2,1,1,1,1,');
    expect(results.at(-1).reason).toContain('Its pins cannot hold');
    expect(readJson(out, 'at 100', 'summary.json').run.threads).toBe(1);
  });

  it('refuses a name that is not in the table', async () => {
    const table = tableIn(middleFirst(), 'name', 'most');
    await expect(run(table, folderWith(), { only: ['mots'] })).rejects.toThrow('Did you mean "most"?');
  });
});

describe('a batch that is run again', () => {
  const HEADER = 'name,objective,candidates,notice';
  const planned = middleFirst({ 'pins.csv': inLine(',pin', ',1700', ',1700', ',') });
  beforeAll(() => run(tableIn(planned, HEADER, 'a,,,', 'b,,,'), join(planned, 'out'), { guarantee: 1 }));

  /** A copy of that batch, whose first row is now `row`. */
  function again(row = 'a,,,') {
    const study = folderWith();
    cpSync(planned, study, { recursive: true });
    const [table, out, warnings] = [tableIn(study, HEADER, row, 'b,,,'), join(study, 'out'), []];
    const rerun = (options) => run(table, out, { guarantee: 1, onWarning: (text) => warnings.push(text), ...options });
    const results = () => readCsv(out, 'comparison.csv').map(({ status, allotted }) => `${status} ${allotted}`.trim());
    const kept = () => join(out, 'a', String(readdirSync(join(out, 'a')).find((name) => name.startsWith('kept-'))));
    return { study, out, warnings, rerun, results, kept };
  }

  it('plans again a folder that has gone or holds another plan, and keeps that plan', async () => {
    const { study, out, rerun, results, kept } = again();
    rmSync(join(out, 'b'), { recursive: true });
    await planInto(join(out, 'a'), await loadStudy(study), { threads: 1 });
    await rerun({ resume: true, only: ['B'] });
    expect(results()).toEqual(['pending', 'optimal 1']);
    await rerun({ resume: true });
    expect(results()).toEqual(['optimal 1', 'optimal 1']);
    expect([join(out, 'a'), kept()].map((folder) => readJson(folder, 'summary.json').allotted)).toEqual([1, 2]);
  });

  it('leaves no report in the folder of a scenario that now fails', async () => {
    const { out, rerun, results, kept } = again('a,,pins.csv,');
    await rerun({ only: ['a'] });
    expect(results()).toEqual(['failed', 'optimal 1']);
    expect([readdirSync(join(out, 'a')).length, readJson(kept(), 'summary.json').status]).toEqual([1, 'optimal']);
  });

  it('shows a changed row as pending though it refuses to resume, and its result when the change is undone', async () => {
    const { study, rerun, results } = again('a,rank,,');
    await expect(rerun({ resume: true })).rejects.toThrow('Cannot resume "a"');
    expect(results()).toEqual(['pending', 'optimal 1']);
    tableIn(study, HEADER, 'a,,,', 'b,,,');
    await rerun({ resume: true, onScenario: () => expect.unreachable() });
    expect(results()).toEqual(['optimal 1', 'optimal 1']);
  });

  it('gives a new notice to a proven plan', async () => {
    const { out, rerun } = again('a,,,Only a draft.');
    await rerun({ resume: true });
    expect(readJson(out, 'a', 'summary.json').caveats).toContain('Only a draft.');
  });

  it('for one scenario with other flags keeps the others as they were planned, and says so', async () => {
    const { out, rerun, results, warnings } = again();
    await rerun({ only: ['b'], guarantee: undefined });
    expect(results()).toEqual(['optimal 1', 'optimal 2']);
    expect(readCsv(out, 'comparison.csv').map(({ guarantee }) => guarantee)).toEqual(['1', '']);
    expect(warnings).toEqual([expect.stringMatching(/other flags.*: a\.$/)]);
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
