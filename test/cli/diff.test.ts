import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { planFolder } from '../explain/support.js';
import { allot } from '../support/cli.js';
import { folderWith } from '../support/folders.js';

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
