/** A batch as a real process: stopped, killed, resumed, and shared between runs. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { allot, readCsv, readJson, start } from '../support/cli.js';
import { folderWith } from '../support/folders.js';
import { endlessStudy, inLine, studyWith } from '../support/studies.js';

const children = [];
afterEach(() => {
  for (const child of children.splice(0)) child.kill('SIGKILL');
});

const until = (holds) => vi.waitUntil(holds, { timeout: 120_000, interval: 50 });
const statuses = (out) => Object.fromEntries(readCsv(out, 'comparison.csv').map(({ name, status }) => [name, status]));
const tableOf = (...lines) => join(folderWith({ 'night.csv': lines.join('\n') }), 'night.csv');
const hiddenIn = (out) => readdirSync(out, { recursive: true }).filter((path) => /(^|[\\/])\./.test(path));

/** On one channel, A, B and C hold one allotment at 800 km, and all three at 100 km. */
const oneChannel = () => studyWith(inLine(), { rules: { channelsKhz: [1700], allotmentSpacing: { adj1Km: 90 } } });

describe('allot batch', () => {
  it('shows each scenario, exits 1 for the one that fails, and leaves folders that other commands read', async () => {
    const [study, out] = [oneChannel(), folderWith()];
    const pinned = studyWith(inLine(',pin', ',1650', ',1650', ','));
    const table = tableOf('name,study,rules.allotmentSpacing.coKm', `pins,${pinned},`, 'wide,,', 'close,,100');
    const { status, stdout, stderr } = await allot('batch', table, '--study', study, '--out', out, '--threads', 1);
    expect([status, stdout.split('\n')[0]]).toEqual([1, '3 scenarios: 2 proven, 1 failed.']);
    expect(stderr).toMatch(
      /pins: failed: Its pins cannot hold.*wide \(2 of 3\), solving.*close: 3 allotments, proven/s,
    );
    const explained = await allot('explain', study, 'B', '--plan', join(out, 'close'), '--json');
    expect(JSON.parse(explained.stdout)).toMatchObject({ allotment: { khz: 1700 }, warnings: [] });
    const { stdout: changes } = await allot('diff', join(out, 'wide'), join(out, 'close'));
    expect(changes.match(/gained/g)).toHaveLength(2);
  });

  it('covers both of two --only runs that share a folder at once, and no scenario that nobody ran', async () => {
    const out = folderWith();
    const table = tableOf('name,rules.allotmentSpacing.coKm', 'wide,', 'idle,200', 'close,100');
    const flags = ['--study', oneChannel(), '--out', out, '--threads', 1];
    const runs = await Promise.all(['close', 'wide'].map((name) => allot('batch', table, '--only', name, ...flags)));
    expect(runs.map(({ status }) => status)).toEqual([0, 0]);
    expect(statuses(out)).toEqual({ wide: 'optimal', idle: 'pending', close: 'optimal' });
    expect(readCsv(out, 'channels.csv')[1]).toEqual({ id: 'B', wide: '', idle: '', close: '1700' });
    expect(hiddenIn(out)).toEqual([]);
  });
});

describe.skipIf(process.platform === 'win32')('a batch that is stopped', () => {
  /** `quick` is proven, `slow` has a checkpoint of which `isReady` holds, and `last` has not begun. */
  async function underWay(isReady) {
    const [out, quick] = [folderWith(), studyWith(inLine())];
    const table = tableOf('name,study', `quick,${quick}`, `slow,${endlessStudy()}`, `last,${oneChannel()}`);
    // Under an effort a scenario keeps its turn, however slow the machine is.
    const run = start(['batch', table, '--out', out, '--effort', 1e6, '--threads', 1]);
    children.push(run.child);
    const saved = () => existsSync(join(out, 'slow', 'checkpoint.json')) && readJson(out, 'slow', 'checkpoint.json');
    await until(() => saved() && isReady(saved()));
    return { ...run, table, out, saved };
  }

  it('by a signal writes what there is, and refuses a second run of the same scenario until then', async () => {
    const { child, done, table, out, saved } = await underWay(({ value }) => value > 0);
    const second = await allot('batch', table, '--out', out, '--only', 'slow');
    expect([second.status, second.stderr]).toEqual([2, expect.stringContaining(`Another run (process ${child.pid}`)]);
    const { value } = saved();
    child.kill('SIGTERM');
    expect((await done).status).toBe(143);
    expect(statuses(out)).toEqual({ quick: 'optimal', slow: 'interrupted', last: 'pending' });
    expect(readCsv(out, 'slow', 'allotments.csv').length).toBeGreaterThanOrEqual(value);
    expect(hiddenIn(out)).toEqual([]);
  });

  it('by kill -9 keeps what was proven, and goes on from the checkpoint of what was not', async () => {
    const { child, done, table, out, saved } = await underWay(({ value, history }) => value > history[0].value);
    child.kill('SIGKILL');
    await done;
    const [{ value }, proven] = [saved(), readFileSync(join(out, 'quick', 'summary.json'), 'utf8')];
    // With no time to search, all that `slow` has must come from its checkpoint.
    const resume = () => allot('batch', table, '--out', out, '--resume', '--time-limit', 0.01, '--threads', 1);
    expect((await resume()).status).toBe(0);
    expect(readFileSync(join(out, 'quick', 'summary.json'), 'utf8')).toBe(proven);
    expect(readJson(out, 'slow', 'summary.json')).toMatchObject({ value, run: { resumed: true } });
    expect(readCsv(out, 'comparison.csv').map(({ allotted }) => Number(allotted))).toEqual([3, value, 1]);
    expect(hiddenIn(out)).toEqual([]);

    writeFileSync(table, readFileSync(table, 'utf8').replace(/^(slow,).*\n(last,(.*))/m, '$1$3\n$2'));
    const changed = await resume();
    expect([changed.status, changed.stderr]).toEqual([
      2,
      expect.stringMatching(/night\.csv, line 3.*Cannot resume "slow"/),
    ]);
  });
});
