import { spawn } from 'node:child_process';
import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { withFolderLock } from '../../src/store/lock.js';
import { folderWith } from '../support/folders.js';

/** As `rmSync` does in some releases of Node on Windows: no error, and no deletion. */
const failing = vi.hoisted(() => ({ deletes: false }));
vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, unlinkSync: (path) => failing.deletes || fs.unlinkSync(path) };
});

function touch(folder, ageS) {
  const then = Date.now() / 1000 - ageS;
  utimesSync(join(folder, '.allot.lock'), then, then);
  return folder;
}
const lockedBy = (pid, ageS, host = hostname()) => touch(folderWith({ '.allot.lock': `${pid} ${host}\n` }), ageS);
const enter = (folder) => withFolderLock(folder, async () => 'entered');

describe('a lock', () => {
  it.each([2, 60])("with this process's own number, %i s old, is a dead run's", async (ageS) => {
    const folder = lockedBy(process.pid, ageS);
    expect([await enter(folder), readdirSync(folder)]).toEqual(['entered', []]);
  });

  it('with that number holds if a twin keeps it fresh', async () => {
    const folder = lockedBy(process.pid, 2);
    const entering = enter(folder);
    await sleep(100);
    touch(folder, 0);
    await expect(entering).rejects.toThrow('Another run');
  });

  it('holds against a second call in the same process', async () => {
    const folder = folderWith();
    await expect(withFolderLock(folder, () => enter(`${folder}/.`))).rejects.toThrow('Another run');
  });

  it.skipIf(process.platform !== 'linux')('lapses when its number has passed to a younger process', async () => {
    const other = spawn('sleep', ['60']);
    onTestFinished(() => other.kill());
    await expect(enter(lockedBy(other.pid, 0))).rejects.toThrow(`Another run (process ${other.pid}`);
    expect(await enter(lockedBy(other.pid, 60))).toBe('entered');
  });

  it('of another machine holds for two minutes', async () => {
    await expect(enter(lockedBy(process.pid, 100, 'elsewhere'))).rejects.toThrow('lapses in two minutes');
    expect(await enter(lockedBy(process.pid, 130, 'elsewhere'))).toBe('entered');
  });

  it('that has passed to another run is left to it', async () => {
    const folder = folderWith();
    await withFolderLock(folder, async () => writeFileSync(join(folder, '.allot.lock'), '7 elsewhere\n'));
    expect(readFileSync(join(folder, '.allot.lock'), 'utf8')).toBe('7 elsewhere\n');
  });

  it('that is stale, and will not go, is an error and no endless wait', async () => {
    const folder = folderWith({ '.allot.lock': '' });
    touch(folder, 60);
    failing.deletes = true;
    onTestFinished(() => {
      failing.deletes = false;
    });
    await expect(enter(folder)).rejects.toThrow('cannot be removed');
  });

  it('that is stale passes to one waiter at a time', async () => {
    const folder = lockedBy(process.pid, 60);
    const steps = [];
    const job = async () => {
      steps.push('in');
      await sleep(20);
      steps.push('out');
    };
    await Promise.all([1, 2, 3].map(() => withFolderLock(folder, job, { waitMs: 60_000 })));
    expect(steps.join(' ')).toBe('in out in out in out');
  });
});
