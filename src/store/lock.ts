/** One run at a time in an output folder. */

import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../study/diagnostics.js';
import { makeFolder, removeDrafts, writeError } from './files.js';

const LOCK_FILE = '.allot.lock';
const HEARTBEAT_MS = 5000;
/** A lock untouched for this long belongs to no run, even if its process number is in use again after a restart. */
const ABANDONED_AFTER_MS = 120_000;
/** A lock is empty for a moment while it is being made. */
const EMPTY_FOR_MS = 2000;

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
  try {
    // A killed process that its parent has not yet collected still answers to its number.
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return true;
  }
}

/** Who holds the lock, in words; undefined when nobody does. */
function holder(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return undefined;
  const ageMs = Date.now() - stats.mtimeMs;
  const [, pid, host] = /^(\d+) (.*)\n$/.exec(readFileSync(path, 'utf8')) ?? [];
  if (pid === undefined) return ageMs < EMPTY_FOR_MS ? 'just starting' : undefined;
  if (ageMs > ABANDONED_AFTER_MS || (host === hostname() && !isRunning(Number(pid)))) return undefined;
  return `process ${pid} on ${host}`;
}

function takeLock(folder: string, path: string): void {
  for (let attempt = 0; ; attempt++) {
    try {
      writeFileSync(path, `${process.pid} ${hostname()}\n`, { flag: 'wx' });
      return;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') {
        rmSync(path, { force: true });
        throw error;
      }
    }
    const other = holder(path) ?? (attempt > 0 ? 'just starting' : undefined);
    if (other) {
      const message = `Another run (${other}) is writing to this folder.`;
      throw new InputError([{ file: folder, message, cure: 'Wait for it to end, or choose another --out.' }]);
    }
    rmSync(path, { force: true });
  }
}

/** Runs `job` as the only writer of `folder`, which is made if need be. */
export async function withFolderLock<T>(folder: string, job: () => Promise<T>): Promise<T> {
  await makeFolder(folder);
  const path = join(folder, LOCK_FILE);
  try {
    takeLock(folder, path);
  } catch (error) {
    throw writeError(folder, error);
  }
  const heartbeat = setInterval(() => {
    try {
      utimesSync(path, new Date(), new Date());
    } catch {
      // Someone has removed the lock. The run is worth more than the lock.
    }
  }, HEARTBEAT_MS).unref();
  const release = (): void => rmSync(path, { force: true });
  process.once('exit', release);
  try {
    await removeDrafts(folder);
    return await job();
  } finally {
    clearInterval(heartbeat);
    process.off('exit', release);
    release();
  }
}
