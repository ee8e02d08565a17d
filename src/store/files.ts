/**
 * Replaces a set of files all together or not at all.
 *
 * The set is first written whole to `new` in a hidden draft folder. The files that it replaces are then linked into
 * `old`, and each new file is renamed into place. If a rename fails, those before it are undone. If the process is
 * killed among the renames, the next holder of the folder finishes them.
 */

import { existsSync } from 'node:fs';
import { copyFile, cp, link, mkdir, mkdtemp, open, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../common/diagnostics.js';

/** File names, and the content of each: whole, in pieces, or `undefined` for a file that the set must not have. */
export type FileSet = Readonly<Record<string, string | Iterable<string | Uint8Array> | undefined>>;

export interface WriteOptions {
  /** Whether a set that cannot take its place is kept in a subfolder. Default: when it has more than one file. */
  readonly keepOnFailure?: boolean;
}

const DRAFT_PREFIX = '.allot-draft-';
/** As release 0.1 named its drafts. */
const LOOSE_DRAFT = /^\..+\.\d+\.draft$/;
/** On Windows a virus scanner or an indexer holds a new file for a moment. */
const HELD_OPEN = ['EPERM', 'EBUSY', 'EACCES'];
const RETRY_PAUSES_MS = [50, 150, 400];

const CURES: Readonly<Record<string, string>> = {
  ENOSPC: 'The disk is full. Free some space, or choose another --out.',
  EDQUOT: 'The disk quota is used up. Free some space, or choose another --out.',
  EFBIG: 'The file is larger than this disk or account allows.',
  EISDIR: 'A folder has that name. Move it, or choose another --out.',
  EBUSY: 'Close the program that has the file open.',
  EPERM: 'Close the program that has the file open, or choose a folder that you can write to.',
};

/** A system error as one that a planner can act on. Any other error is a fault, and passes unchanged. */
export function writeError(file: string, error: unknown, outcome = 'Earlier outputs are as they were.'): unknown {
  const { code } = error as NodeJS.ErrnoException;
  if (!/^(E[A-Z\d]+|UNKNOWN)$/.test(code ?? '')) return error;
  const cure = CURES[code as string] ?? 'Choose a folder that you can write to.';
  return new InputError([{ file, message: `Cannot write this (${code}). ${outcome}`, cure }]);
}

export async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error) => Promise.reject(writeError(folder, error)));
}

async function writeDurably(file: string, content: NonNullable<FileSet[string]>): Promise<void> {
  const handle = await open(file, 'w');
  try {
    for (const chunk of typeof content === 'string' ? [content] : content) await handle.writeFile(chunk);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

async function patiently(change: () => Promise<void>): Promise<void> {
  for (const pauseMs of RETRY_PAUSES_MS) {
    try {
      return await change();
    } catch (error) {
      if (!HELD_OPEN.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await sleep(pauseMs);
    }
  }
  return change();
}

/** Some file systems have no hard links. */
function linkOrCopy(from: string, to: string): Promise<void> {
  return link(from, to).catch(() => copyFile(from, to));
}

function discard(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true }).catch(() => {});
}

/** A visible folder that no later run touches. */
function keptFolderIn(folder: string): string {
  return join(folder, `kept-${new Date().toISOString().replace(/[:.]/g, '-')}`);
}

/** Moves those of `names` that are there to a subfolder, and gives its path. */
export async function setAside(folder: string, names: readonly string[]): Promise<string> {
  const kept = keptFolderIn(folder);
  await makeFolder(kept);
  for (const name of names.filter((each) => existsSync(join(folder, each)))) {
    const file = join(folder, name);
    await patiently(() => rename(file, join(kept, name))).catch((error) => Promise.reject(writeError(file, error)));
  }
  return kept;
}

class Draft {
  readonly newFolder: string;
  readonly oldFolder: string;
  private readonly replaced: string[] = [];

  constructor(
    private readonly folder: string,
    readonly path: string,
  ) {
    this.newFolder = join(path, 'new');
    this.oldFolder = join(path, 'old');
  }

  /** All at once, so that the waits for the disk overlap. It has stopped writing by the time that it throws. */
  async write(files: FileSet): Promise<void> {
    await mkdir(this.newFolder);
    const writes = Object.entries(files).map(async ([name, content]) => {
      if (content === undefined) return;
      await writeDurably(join(this.newFolder, name), content).catch((error) => {
        throw writeError(join(this.folder, name), error);
      });
    });
    for (const outcome of await Promise.allSettled(writes)) if (outcome.status === 'rejected') throw outcome.reason;
  }

  /** Puts the new file in its place, or removes the old one if there is none. */
  async replace(name: string): Promise<void> {
    const [target, fresh] = [join(this.folder, name), join(this.newFolder, name)];
    if (existsSync(target)) await linkOrCopy(target, join(this.oldFolder, name));
    await patiently(() => (existsSync(fresh) ? rename(fresh, target) : rm(target, { force: true })));
    this.replaced.push(name);
  }

  /** Makes both the old set and the new one whole again. Gives the names that could not be put back. */
  async undo(): Promise<string[]> {
    const stuck: string[] = [];
    for (const name of this.replaced.toReversed()) {
      const [target, old] = [join(this.folder, name), join(this.oldFolder, name)];
      try {
        if (existsSync(target)) await linkOrCopy(target, join(this.newFolder, name));
        await patiently(() => (existsSync(old) ? rename(old, target) : rm(target, { force: true })));
      } catch {
        stuck.push(name);
      }
    }
    return stuck;
  }

  /** Moves the new set out of the draft. Gives where the set is. */
  async keep(): Promise<string> {
    const kept = keptFolderIn(this.folder);
    await discard(this.oldFolder);
    try {
      await rename(this.newFolder, kept).catch(() => cp(this.newFolder, kept, { recursive: true }));
    } catch {
      return this.newFolder;
    }
    await discard(this.path);
    return kept;
  }
}

/** Undoes a replacement that failed, and says truly what the folder then holds. */
async function abandon(draft: Draft, keep: boolean): Promise<string> {
  const stuck = await draft.undo();
  const earlier =
    stuck.length === 0
      ? 'Earlier outputs are as they were.'
      : `The folder is mixed: ${stuck.join(', ')} could not be changed back.`;
  if (keep || stuck.length > 0) return `${earlier} The new ones are all in ${await draft.keep()}.`;
  await discard(draft.path);
  return earlier;
}

/** Every file is complete on disk before the first takes its name. They are renamed in the order given. */
export async function writeFiles(folder: string, files: FileSet, options: WriteOptions = {}): Promise<void> {
  const names = Object.keys(files);
  await makeFolder(folder);
  let draft: Draft | undefined;
  try {
    draft = new Draft(folder, await mkdtemp(join(folder, DRAFT_PREFIX)));
    await draft.write(files);
    await mkdir(draft.oldFolder);
  } catch (error) {
    if (draft) await discard(draft.path);
    throw writeError(folder, error);
  }
  // Removals come first, because a draft that outlives its process records only the files to put in place.
  const removals = names.filter((name) => files[name] === undefined);
  for (const name of new Set([...removals, ...names])) {
    try {
      await draft.replace(name);
    } catch (error) {
      throw writeError(join(folder, name), error, await abandon(draft, options.keepOnFailure ?? names.length > 1));
    }
  }
  await discard(draft.path);
}

/** Finishes a set that a killed run had begun to put in place, and clears what it left half written. */
export async function settleDrafts(folder: string): Promise<void> {
  for (const entry of await readdir(folder)) {
    if (!entry.startsWith(DRAFT_PREFIX) && !LOOSE_DRAFT.test(entry)) continue;
    const draft = new Draft(folder, join(folder, entry));
    const waiting = existsSync(draft.oldFolder) ? await readdir(draft.newFolder).catch(() => []) : [];
    for (const name of waiting) {
      await patiently(() => rename(join(draft.newFolder, name), join(folder, name))).catch((error) => {
        throw writeError(join(folder, name), error, 'A run was killed as it replaced the files here.');
      });
    }
    await discard(draft.path);
  }
}
