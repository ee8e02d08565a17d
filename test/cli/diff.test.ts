import { cpSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { loadStudy, NIGHT_CAVEAT, planInto } from '../../dist/index.js';
import { planFolder, studyFolder } from '../explain/support.js';
import { allot } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { TOWNS } from '../support/towns.js';

const HEADER = 'id,change,khz_before,khz_after\n';
const table = (text) => join(folderWith({ 'plan.csv': text }), 'plan.csv');

describe('allot diff', () => {
  it('prints only those that differ, between a folder and a bare table', async () => {
    const before = planFolder({ D: 1650, C: 1640, A: 1620 });
    expect(await allot('diff', before, table('khz,id\n1700,C\n1620,A\n1630,B\n'))).toMatchObject({
      status: 0,
      stdout: `${HEADER}B,gained,,1630\nC,changed,1640,1700\nD,lost,1650,\n`,
      stderr: 'Allotments: 3 before, 3 after. Gained: 1. Lost: 1. Changed: 1.\n',
    });
  });

  it('prints the header alone for equal plans', async () => {
    const plan = planFolder({ A: 1620 });
    expect(await allot('diff', plan, plan)).toMatchObject({ status: 0, stdout: HEADER });
  });

  it('keeps an id that looks like a formula as text', async () => {
    const { stdout } = await allot('diff', table("id,khz\n'=1+1,1620\n"), table('id,khz\n=1+1,1630\n'));
    expect(stdout).toBe(`${HEADER}'=1+1,changed,1620,1630\n`);
  });

  it("repeats the plans' caveats, and counts the undecided apart", async () => {
    const before = planFolder({ A: 1620, B: 1640 }, { summary: { caveats: ['Made up.'] } });
    const after = planFolder(
      { A: 1620 },
      { summary: { caveats: ['Made up.', 'What\u001bif.'] }, unallotted: [{ id: 'B', outcome: 'undecided' }] },
    );
    expect((await allot('diff', before, after)).stderr).toBe(
      'Allotments: 2 before, 1 after. Gained: 0. Lost: 1 (1 only undecided). Changed: 0.\nMade up.\nAfter: What if.\n',
    );
  });

  it('prints no control character from an id', async () => {
    const { status, stdout } = await allot('diff', planFolder({ A: 1620 }), table('id,khz\nB\u001b[2J\u009b1m,1620\n'));
    expect(status).toBe(0);
    expect(stdout).toMatch(/^B.*,gained,,1620$/m);
    expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });

  it('refuses a table that lists an id twice', async () => {
    expect(await allot('diff', planFolder({ A: 1620 }), table('id,khz\nA,1620\nA,1630\n'))).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('line 3, column id: "A" is allotted twice.'),
    });
  });
});

describe('allot diff, with a population', () => {
  const study = studyFolder(TOWNS);
  const [before, after] = [folderWith({}), folderWith({})];
  const planned = async (folder, parts) =>
    planInto(folder, await loadStudy(studyFolder({ ...TOWNS, ...parts })), { objective: 'rank', threads: 1 });
  const copyOf = (folder) => {
    const copy = folderWith({});
    cpSync(folder, copy, { recursive: true });
    return copy;
  };
  const ANSWER = `Allotments: 2 before, 2 after. Gained: 1. Lost: 1. Changed: 0.
People by day: 401,200 before, 430,207 after. Gained: 30,007. Lost: 1,000.
People by night: 401,000 before, 430,000 after. Gained: 30,000. Lost: 1,000.
${NIGHT_CAVEAT}\n`;

  beforeAll(async () => {
    await planned(before, {});
    await planned(after, { candidates: TOWNS.candidates.toReversed() });
  }, 60_000);

  it('gives the people gained and lost, from two folders or from a study', async () => {
    expect((await allot('diff', before, after)).stderr).toBe(ANSWER);
    expect((await allot('diff', before, table('id,khz\nC,1650\nB,1650'), '--study', study)).stderr).toBe(ANSWER);
  });

  it('reads version 1 of served.json', async () => {
    const stored = copyOf(after);
    cpSync(new URL('../stored/served-v1.json', import.meta.url), join(stored, 'served.json'));
    expect((await allot('diff', before, stored)).stderr).toBe(ANSWER);
  });

  it('believes no record that is stale or damaged, and leaves none behind', async () => {
    const edited = copyOf(after);
    writeFileSync(join(edited, 'allotments.csv'), 'id,khz\nC,1650\n');
    expect((await allot('diff', before, edited)).stderr).toMatch(/^Allotments: .*\nFor the people .* add --study/);
    writeFileSync(join(edited, 'served.json'), '{"formatVersion":1,"points":"AAAA"}');
    expect(await allot('diff', before, edited)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('served.json: This is damaged'),
    });
    await planned(edited, { population: undefined });
    expect(existsSync(join(edited, 'served.json'))).toBe(false);
  });

  it('refuses to count a plan whose candidate the study lacks', async () => {
    expect(await allot('diff', before, table('id,khz\nZ,1650'), '--study', study)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('line 2: "Z" on 1650 kHz cannot be counted'),
    });
  });
});
