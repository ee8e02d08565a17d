import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadStudy, planInto } from '../../dist/index.js';
import { applyChanges, csv, HOME, north, planFolder, studyFolder } from '../explain/support.js';
import { allot, readCsv } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

const parts = {
  notice: 'Everything here is made up.',
  candidates: [
    { id: 'B', call: 'KBBB', ...north(100) },
    { id: 'C', call: 'KCCC', ...north(-150) },
    { id: '007', call: 'KAAA', city: 'Madeup', state: 'KS', ...HOME },
  ],
  tis: [{ id: 'T', ...north(20) }],
  rules: { channelsKhz: [1610, 1700] },
};

async function planned(study, ...flags) {
  const out = folderWith();
  const flagsOfRun = ['--objective', 'rank', '--threads', 1, '--time-limit', 60];
  expect((await allot('plan', study, '--out', out, ...flagsOfRun, ...flags)).status).toBe(0);
  return out;
}

describe('allot explain', () => {
  it('gives the same answer as text and as JSON, and its way in passes check', async () => {
    const study = studyFolder(parts);
    const plan = await planned(study);
    const text = await allot('explain', study, 'kaaa', '--plan', plan, '--full');
    expect(text).toMatchObject({ status: 0, stderr: '' });
    expect(text.stdout).toContain('KAAA (007), Madeup, KS');
    expect(text.stdout).toContain('Everything here is made up.');
    expect(text.stdout).toContain('Annex N ¶3c (tis-co): Travelers information station T on 1610 kHz is 20 km away');
    expect(text.stdout).toContain('KBBB (B, rank 1) would give up 1700 kHz.');

    const json = JSON.parse((await allot('explain', study, '007', '--plan', plan, '--json')).stdout);
    expect(json).toMatchObject({ outcome: 'blocked', caveats: ['Everything here is made up.'], warnings: [] });
    const changed = applyChanges(readCsv(plan, 'allotments.csv'), json.wayIn.fewest.changes);
    expect(changed).toEqual([{ id: '007', khz: 1700 }]);
    const table = join(folderWith({ 'plan.csv': csv(changed) }), 'plan.csv');
    expect((await allot('check', study, table)).status).toBe(0);
  });

  it("applies a plan's what-if, which a bare table does not record, and notices changed inputs", async () => {
    const study = studyFolder(parts);
    const plan = await planned(study, '--without', 'tis');
    const whatIf = await allot('explain', study, '007', '--plan', plan, '--full');
    expect(whatIf.stderr).toBe('');
    expect(whatIf.stdout).toContain('What-if: these rules are switched off');
    expect(whatIf.stdout).toContain('Set aside by the what-if.');

    const table = join(plan, 'allotments.csv');
    expect((await allot('explain', study, '007', '--plan', table)).stderr).toContain('The plan is not legal');
    expect((await allot('explain', study, '007', '--plan', table, '--without', 'tis')).stderr).toBe('');

    appendFileSync(join(study, 'tis.csv'), 'yes,1990-01-01,T2,39,-99\n');
    const stale = await allot('explain', study, '007', '--plan', plan);
    expect(stale.status).toBe(0);
    for (const printed of [stale.stdout, stale.stderr]) expect(printed).toMatch(/inputs differ .*: "tis.csv"\./);
  });

  it("reads the guarantee from the plan's folder, and answers on one page", async () => {
    const study = studyFolder({ ...parts, rules: { channelsKhz: [1700] } });
    const { stdout } = await allot('explain', study, '007', '--plan', await planned(study, '--guarantee', 1));
    expect(stdout).toContain(
      'The guarantee keeps it out: however channels are rearranged, it cannot have one while KBBB (B, rank 1) keeps one.',
    );
    expect(stdout).toContain('--full gives every obstacle');
  });

  it('adds the cost when it is asked for', async () => {
    const [study, out] = [studyFolder({ ...parts, rules: { channelsKhz: [1700] } }), folderWith()];
    await planInto(out, await loadStudy(study), { settle: true, threads: 1 });
    const { stdout } = await allot('explain', study, '007', '--plan', out, '--cost', '--time-limit', '30', '--json');
    const { cost } = JSON.parse(stdout);
    expect(cost).toMatchObject({ value: cost.planValue, upperBound: cost.planValue, tie: { decidedBy: 'order' } });
    expect(cost.changes[0]).toMatchObject({ id: '007', rank: 3, khzBefore: null, khzAfter: 1700 });
  });

  it('does not call an undecided candidate refused', async () => {
    const study = studyFolder(parts);
    const plan = planFolder({ B: 1700 }, { unallotted: [{ id: '007', outcome: 'undecided' }] });
    const { stdout } = await allot('explain', study, '007', '--plan', plan);
    expect(stdout).toMatch(/^KAAA \(007\) is undecided/);
    expect(stdout).not.toMatch(/refused|has no allotment/);
  });

  it("prints no control character from a user's file", async () => {
    const call = 'K\u001b[2J\u009b1m\u202e';
    const study = studyFolder({
      ...parts,
      name: call,
      notice: `${call}\nsecond line`,
      candidates: parts.candidates.map((each) => ({ ...each, call, city: call })),
    });
    const args = ['explain', study, '007', '--plan', planFolder({ B: 1700 })];
    const [text, json] = [await allot(...args), await allot(...args, '--json')];
    for (const { status, stdout, stderr } of [text, json]) {
      expect(status).toBe(0);
      expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    }
    expect(JSON.parse(json.stdout).study).toContain('\u202e');
  });

  it.each([
    ['KAAB', () => planFolder({}), 'Did you mean "KAAA"?'],
    ['007', () => join(folderWith(), 'none'), 'There is no such plan.'],
    ['007', () => folderWith(), 'The folder has no allotments.csv.'],
    ['007', () => planFolder({}, { summary: { formatVersion: 2 } }), 'Install a newer am-allot.'],
    ['007', () => planFolder({}, { summary: { without: 'tis' } }), 'Give a list'],
  ])('exits 2 on bad input: %s, %#', async (id, plan, message) => {
    expect(await allot('explain', studyFolder(parts), id, '--plan', plan())).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });
});
