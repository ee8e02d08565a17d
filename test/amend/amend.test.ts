/** Amendments from folder to folder. The studies are made up, and small enough to work out by hand. */
import { cpSync, existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { amendInto, loadAsPlanned, loadStudy, planInto, readSavedPlan } from '../../src/index.js';
import { droppedFromStart } from '../../src/planning/caveats.js';
import { idsOf, tinyStudy } from '../planning/support.js';
import { allot, readCsv, readJson } from '../support/cli.js';
import { contentsOf, folderWith } from '../support/folders.js';
import { projectRoot } from '../support/shared-data.js';
import { scatter, studyWith } from '../support/studies.js';

const HEADER = 'id,call,lat,lon,weight,required,channels,pin';
/** A, B and C stand near each other, and so need channels of their own. D is far from them all. */
const ROWS = { A: 'A,KAAA,36,-98,1', B: 'B,KBBB,38,-98,2', C: 'C,KCCC,37,-95,5', D: 'D,KDDD,36,-82,1' };

function studyOf(changed = {}, channelsKhz = [1650], settings = {}) {
  const rows = Object.values({ ...ROWS, ...changed }).filter(Boolean);
  const padded = rows.map((row) => row + ','.repeat(HEADER.split(',').length - row.split(',').length));
  return studyWith([HEADER, ...padded].join('\n'), { rules: { channelsKhz }, ...settings });
}

async function adopted(folder, options = {}, loading = {}) {
  const out = folderWith();
  await planInto(out, await loadStudy(folder, loading), { settle: true, threads: 1, ...options });
  return out;
}

async function amended(folder, oldFolder, options = {}, out = folderWith()) {
  const old = await readSavedPlan(oldFolder);
  const plan = await amendInto(out, (await loadAsPlanned(folder, old)).study, old, { threads: 1, ...options });
  const changes = readCsv(out, 'changes.csv').map((row) => Object.values(row).join('|'));
  return { out, plan, changes, summary: readJson(out, 'summary.json') };
}

/** Of the rows as they stand: A and D hold 1650 kHz. */
const usual = await adopted(studyOf());

describe('withdrawals', () => {
  it('free a channel for the next in order, and hold in later amendments', async () => {
    const study = studyOf();
    const first = await amended(study, usual, { withdraw: ['kaaa'] });
    expect(first.changes).toEqual([
      'A|KAAA|lost|1650||It withdrew.',
      'B|KBBB|gained||1650|It takes room left by KAAA (A), which withdrew.',
    ]);
    expect(first.summary).toMatchObject({ status: 'feasible', amendment: { exact: true }, withdrawn: ['A'] });
    expect(readCsv(first.out, 'unallotted.csv')[0]).toMatchObject({ id: 'A', outcome: 'withdrawn' });
    expect(readCsv(first.out, 'preclusions.csv')).toEqual([]);

    const second = await amended(study, first.out, { withdraw: ['B'] });
    expect([idsOf(second.plan), second.summary.withdrawn]).toEqual([
      ['C', 'D'],
      ['A', 'B'],
    ]);
    const warnings = droppedFromStart(await readSavedPlan(second.out), await loadStudy(study));
    expect(warnings).toEqual([expect.stringContaining('withdrew from the start plan')]);
  });

  it('release a pin and a requirement, and every command knows of them', async () => {
    const study = studyOf({ A: `${ROWS.A},yes,,1650` });
    const [old, out] = [await adopted(study), join(folderWith(), 'new')];
    const before = contentsOf(old);
    const run = await allot('amend', study, '--plan', old, '--out', out, '--withdraw', 'KAAA, D', '--threads', 1);
    expect(run).toMatchObject({ status: 0, stdout: expect.stringContaining('KBBB (B) gains 1650 kHz') });
    const [checked, diffed, explained, resumed] = await Promise.all([
      allot('check', study, out),
      allot('diff', old, out),
      allot('explain', study, 'A', '--plan', out),
      allot('plan', study, '--out', out, '--resume'),
    ]);
    expect(checked.status).toBe(0);
    expect(diffed.stderr).toContain('Lost: 2 (2 withdrew: A, D)');
    expect(explained.stdout).toMatch(/withdr/);
    expect(resumed).toMatchObject({ status: 2, stderr: expect.stringContaining('no checkpoint') });
    expect(contentsOf(old)).toEqual(before);
  });
});

describe('corrected data', () => {
  it('cost the holder whose own site has changed, though it ranks first', async () => {
    const { changes } = await amended(studyOf({ A: 'A,KAAA,36,-83,1', B: '', C: '' }), usual);
    expect(changes).toEqual([
      expect.stringMatching(
        /^A\|KAAA\|lost\|1650\|\|Its site has changed\. It cannot stay on 1650 kHz\. The allotment to KDDD \(D\) on 1650 kHz is 89\.9 km away/,
      ),
    ]);
  });

  it('move a holder only to keep another, and say who made room', async () => {
    const old = await adopted(studyOf({}, [1650, 1680]));
    const { changes } = await amended(studyOf({ B: `${ROWS.B},,1650` }, [1650, 1680]), old);
    expect(changes).toEqual([
      expect.stringMatching(/^A\|KAAA\|changed\|1650\|1680\|It gives up 1650 kHz to make room\. The allotment to KBBB/),
      expect.stringMatching(/^B\|KBBB\|changed\|1680\|1650\|The rule channels closes 1680 kHz to it/),
    ]);
  });

  it('name the station that closes a channel', async () => {
    const study = studyOf({}, [1650], { stations: ['more.csv'] });
    writeFileSync(join(study, 'more.csv'), 'id,call,khz,lat,lon\n7,WXYZ,1650,36,-81');
    const { changes } = await amended(study, usual);
    expect(changes).toEqual([
      expect.stringMatching(/^D.*Station WXYZ \(7\) on 1650 kHz is 89\.9 km.*no other channel\.$/),
    ]);
  });

  it('drop a holder who is no longer a candidate, which may also be withdrawn', async () => {
    const [study, old] = [studyOf({ A: '' }), usual];
    expect((await amended(study, old)).changes).toEqual([
      'A|KAAA|lost|1650||It is no longer a candidate in the study.',
      'B|KBBB|gained||1650|It takes room left by KAAA (A), which lost its allotment.',
    ]);
    expect((await amended(study, old, { withdraw: ['KAAA'] })).summary.withdrawn).toEqual(['A']);
  });

  it('keep the most of required holders that clash, and warn; a required newcomer who clashes with one is refused', async () => {
    const old = usual;
    const { plan } = await amended(studyOf({ A: `${ROWS.A},yes`, D: 'D,KDDD,36,-97,1,yes' }), old);
    expect([idsOf(plan), plan.warnings]).toEqual([['A'], [expect.stringContaining('required holder "D" loses')]]);
    const refused = amended(studyOf({ A: `${ROWS.A},yes`, B: `${ROWS.B},yes` }), old);
    await expect(refused).rejects.toMatchObject({ name: 'RequiredError', ids: ['A', 'B'] });
  });
});

describe("the old plan's terms", () => {
  it('give the objective and the guarantee', async () => {
    const study = studyOf();
    const old = await adopted(study, { objective: 'weight', guarantee: 4 });
    const { plan, summary } = await amended(study, old, { withdraw: ['A'] });
    expect(idsOf(plan)).toEqual(['C', 'D']);
    expect(summary).toMatchObject({ objective: 'weight', value: 6, guarantee: 4, guaranteed: ['D'] });
  });

  it('give the what-ifs and the settings', async () => {
    const study = studyOf();
    const overrides = [{ name: 'rules.allotmentSpacing.coKm', text: '240' }];
    const old = await adopted(study, {}, { without: ['canada'], overrides });
    const { changes, summary } = await amended(study, old);
    expect([changes, summary.allotted, summary.without]).toEqual([[], 3, ['canada']]);
    const plain = amendInto(folderWith(), await loadStudy(study), await readSavedPlan(old));
    await expect(plain).rejects.toThrow('settings that this study was not loaded with');
  });

  it('count people under population, with a bound that holds for every plan', async () => {
    const study = tinyStudy(1, { people: true });
    const old = await adopted(study, { objective: 'population' });
    const before = readJson(old, 'summary.json');
    expect(await amended(study, old)).toMatchObject({ changes: [], summary: { value: before.value } });
    const { summary } = await amended(study, old, { withdraw: [readCsv(old, 'allotments.csv')[0].id] });
    expect(summary).toMatchObject({ value: summary.service.dayPeople, amendment: { exact: true } });
    expect(summary.upperBound).toBeGreaterThanOrEqual(before.value);
  });

  it.each(['v1', 'v2'])('are read from the stored plan %s', async (name) => {
    const study = join(projectRoot, 'test/stored', name);
    const { changes, summary } = await amended(study, join(study, 'plan'));
    const { objective, value } = readJson(study, 'plan/summary.json');
    expect([changes, summary]).toMatchObject([[], { objective, value }]);
  });
});

describe('refusals', () => {
  it("an unknown id, and another study's plan", async () => {
    const [study, out] = [studyOf(), join(folderWith(), 'new')];
    const old = usual;
    await expect(amended(study, old, { withdraw: ['KAAB'] }, out)).rejects.toThrow('There is no candidate "KAAB"');
    await expect(amended(tinyStudy(1), old, {}, out)).rejects.toThrow('not a plan of this study');
    const sameIds = studyOf({ A: 'A,,44,-110,1', D: 'D,,33,-90,1' });
    await expect(amended(sameIds, old, {}, out)).rejects.toThrow('not a plan of this study');
    expect(existsSync(out)).toBe(false);
  });

  it('a study that is mostly new draws a warning', async () => {
    const { plan } = await amended(studyOf(), await adopted(studyOf({ B: '', C: '', D: '' })));
    expect(plan.warnings).toEqual([expect.stringContaining('3 of 4, are new to the plan')]);
    expect(plan.amendment.changes).toMatchObject([
      { id: 'D', reason: expect.stringMatching(/^It is a new candidate/) },
    ]);
  });

  it('the old folder, by any path', async () => {
    const study = studyOf();
    const [old, link] = [usual, join(folderWith(), 'link')];
    symlinkSync(old, link, 'junction');
    const before = contentsOf(old);
    for (const out of [old, `${old}/`, join(old, 'a/b'), link, join(link, 'new')]) {
      for (const plan of [old, link, join(old, 'allotments.csv')]) {
        await expect(amended(study, plan, {}, out)).rejects.toThrow('never changed');
      }
    }
    expect(contentsOf(old)).toEqual(before);
  });
});

it("leaves no other run's checkpoint, and a later plan leaves only the planner's own changes.csv", async () => {
  const study = studyOf();
  const [old, out] = [usual, folderWith()];
  cpSync(old, out, { recursive: true });
  await amended(study, old, { withdraw: ['A'] }, out);
  expect(existsSync(join(out, 'checkpoint.json'))).toBe(false);
  await planInto(out, await loadStudy(study), { threads: 1 });
  expect(existsSync(join(out, 'changes.csv'))).toBe(false);
  writeFileSync(join(out, 'changes.csv'), 'mine');
  await planInto(out, await loadStudy(study), { threads: 1 });
  expect(contentsOf(out)['changes.csv']).toBe('mine');
});

it('out of effort, the plan is legal and says that it is not exact', async () => {
  const study = studyWith(scatter(1, 200, ['C']), { rules: { allotmentSpacing: { coKm: 400 } } });
  const old = join(folderWith({ 'old.csv': 'id,khz\nC1,1650' }), 'old.csv');
  const { plan, summary } = await amended(study, old, { effort: 1 });
  expect(summary).toMatchObject({ status: 'feasible', settled: false, amendment: { exact: false } });
  expect([plan.verdict, plan.warnings.at(-1)]).toEqual(Array(2).fill(expect.stringContaining('NOT PROVEN')));
  expect(idsOf(plan)).toContain('C1');
});
