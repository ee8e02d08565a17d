/** One run at a time in an output folder. */

import { existsSync, readFileSync, realpathSync, statSync, unlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { refuse } from '../common/problem-log.js';
import { makeFolder, settleDrafts, writeError } from './files.js';

const LOCK_FILE = '.allot.lock';
const HEARTBEAT_MS = 1000;
/** A lock untouched for this long belongs to no run, wherever it was made. */
const ABANDONED_AFTER_MS = 120_000;
/** How long a lock may be empty as it is made, and how long one that is in doubt is watched for a heartbeat. */
const MOMENT_MS = 2500;
const POLL_MS = 50;
/** Enough tries at removing a stale lock to outlast the guard of a run that died as it did the same. */
const MOST_CLEARINGS = (1.5 * MOMENT_MS) / POLL_MS;
/** Linux gives a process's start in hundredths of a second, whatever its own clock's rate. */
const MS_PER_TICK = 10;
/** Its place in /proc/PID/stat, counted from the field after the name. */
const START_FIELD = 19;

/** The locks of this thread, by real path. */
const held = new Set<string>();

export interface LockOptions {
  /** How long to wait for another run to let go. Default: not at all. */
  readonly waitMs?: number;
  /** Once it aborts, the wait ends within a moment: enough for a run that holds the folder only to write. */
  readonly signal?: AbortSignal;
}

/** Not `rmSync`, which on Windows does nothing under a path that is not ASCII, in Node 24.0 to 24.13.0. */
function remove(path: string): void {
  try {
    unlinkSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
  }
}

/** Whether the process of this number is alive, and is old enough to have touched a lock `ageMs` ago. */
function couldHold(pid: number, ageMs: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPERM') return false;
  }
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    const livedMs =
      1000 * Number.parseFloat(readFileSync('/proc/uptime', 'utf8')) - MS_PER_TICK * Number(fields[START_FIELD]);
    // A container may count its uptime from its own start, which makes nonsense of the difference.
    const isYounger = livedMs >= 0 && livedMs + 2 * MOMENT_MS < ageMs;
    // A killed process that its parent has not yet collected still answers to its number.
    return fields[0] !== 'Z' && !isYounger;
  } catch {
    return true;
  }
}

function readLock(path: string): { text: string; touchedMs: number } | undefined {
  try {
    return { text: readFileSync(path, 'utf8'), touchedMs: statSync(path).mtimeMs };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

/** Who holds the lock, in words; undefined when nobody does. */
async function holder(path: string): Promise<string | undefined> {
  const lock = readLock(path);
  if (!lock) return undefined;
  const ageMs = Date.now() - lock.touchedMs;
  const [, pid, host] = /^(\d+) (.*)\n$/.exec(lock.text) ?? [];
  if (pid === undefined) return Math.abs(ageMs) < MOMENT_MS ? 'just starting' : undefined;
  const who = `process ${pid} on ${host}`;
  if (held.has(path)) return who;
  if (ageMs > ABANDONED_AFTER_MS) return undefined;
  if (host !== hostname()) return `${who}; if that has died, its lock lapses in two minutes`;
  if (Number(pid) !== process.pid) return couldHold(Number(pid), ageMs) ? who : undefined;
  // Containers give every run the same number. The lock is a dead run's, unless a twin is keeping it fresh.
  await sleep(Math.min(MOMENT_MS, Math.max(0, MOMENT_MS - ageMs)));
  return (readLock(path)?.touchedMs ?? lock.touchedMs) === lock.touchedMs ? undefined : who;
}

function ownLock(): string {
  return `${process.pid} ${hostname()}\n`;
}

function create(path: string): boolean {
  try {
    writeFileSync(path, ownLock(), { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    if (existsSync(path)) remove(path);
    throw error;
  }
}

/** Under a second lock, or of two runs that both found it stale the slower would remove the quicker's new one. */
function removeStale(path: string, touchedMs: number | undefined): boolean {
  const guard = `${path}.clearing`;
  if (!create(guard)) {
    if (Math.abs(Date.now() - (readLock(guard)?.touchedMs ?? Date.now())) > MOMENT_MS) remove(guard);
    return false;
  }
  try {
    if (touchedMs !== undefined && readLock(path)?.touchedMs === touchedMs) remove(path);
    return true;
  } finally {
    remove(guard);
  }
}

function refuseAsHeld(folder: string, who: string): never {
  const cure = 'Wait for it to end, or choose another --out.';
  refuse({ file: folder }, `Another run (${who}) is writing to this folder.`, cure);
}

/** For a run that will want the folder later, and would rather know now. */
export async function refuseIfHeld(folder: string): Promise<void> {
  const other = existsSync(join(folder, LOCK_FILE)) && (await holder(join(realpathSync(folder), LOCK_FILE)));
  if (other) refuseAsHeld(folder, other);
}

async function takeLock(folder: string, path: string, { waitMs = 0, signal }: LockOptions): Promise<void> {
  let giveUpAtMs = performance.now() + waitMs;
  let clearings = 0;
  while (!create(path)) {
    const touchedMs = readLock(path)?.touchedMs;
    const other = await holder(path);
    if (signal?.aborted) giveUpAtMs = Math.min(giveUpAtMs, performance.now() + MOMENT_MS);
    if (other && performance.now() >= giveUpAtMs) {
      signal?.throwIfAborted();
      refuseAsHeld(folder, other);
    }
    clearings = other ? 0 : clearings + 1;
    if (clearings > MOST_CLEARINGS) {
      refuse({ file: path }, 'This lock belongs to no run, but cannot be removed.', 'Delete it.');
    }
    if (other || !removeStale(path, touchedMs) || clearings > 1) await sleep(POLL_MS);
  }
  held.add(path);
}

/** Does nothing to a lock that has been removed, or has passed to another run. The run is worth more than the lock. */
function ifStillOurs(path: string, action: () => void): void {
  try {
    if (readLock(path)?.text === ownLock()) action();
  } catch {
    // The folder may have gone too. Writing the outputs will say so.
  }
}

/** Runs `job` as the only writer of `folder`, which is made if need be. */
export async function withFolderLock<T>(folder: string, job: () => Promise<T>, options: LockOptions = {}): Promise<T> {
  await makeFolder(folder);
  const path = join(realpathSync(folder), LOCK_FILE);
  await takeLock(folder, path, options).catch((error) => Promise.reject(writeError(folder, error)));
  const touch = (): void => ifStillOurs(path, () => utimesSync(path, new Date(), new Date()));
  const release = (): void => ifStillOurs(path, () => remove(path));
  const heartbeat = setInterval(touch, HEARTBEAT_MS).unref();
  process.once('exit', release);
  try {
    await settleDrafts(folder);
    return await job();
  } finally {
    clearInterval(heartbeat);
    process.off('exit', release);
    release();
    held.delete(path);
  }
}
