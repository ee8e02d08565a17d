/** Writes a set of files so that a failure or a kill leaves the earlier set whole. */

import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { InputError } from '../study/diagnostics.js';

/** File names, and the text of each: whole, or in pieces. */
export type FileSet = Readonly<Record<string, string | Iterable<string>>>;

const DRAFT_NAME = /^\..+\.\d+\.draft$/;

const CURES: Readonly<Record<string, string>> = {
  ENOSPC: 'The disk is full. Free some space, or choose another --out.',
  EDQUOT: 'The disk quota is used up. Free some space, or choose another --out.',
  EFBIG: 'The file is larger than this disk or account allows.',
  EISDIR: 'A folder has that name. Move it, or choose another --out.',
  EBUSY: 'Close the program that has the file open.',
};

/** A system error as one that a planner can act on. Any other error is a fault, and passes unchanged. */
export function writeError(file: string, error: unknown): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) return error;
  const cure = CURES[code] ?? 'Choose a folder that you can write to.';
  return new InputError([{ file, message: `Cannot write this (${code}). Earlier outputs are as they were.`, cure }]);
}

export async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error) => Promise.reject(writeError(folder, error)));
}

async function writeDraft(draft: string, target: string, content: FileSet[string]): Promise<void> {
  // Found now, because a rename that failed later would leave the set half replaced.
  if ((await stat(target).catch(() => undefined))?.isDirectory()) {
    throw Object.assign(new Error(), { code: 'EISDIR', syscall: 'rename' });
  }
  const handle = await open(draft, 'w');
  try {
    for (const chunk of typeof content === 'string' ? [content] : content) await handle.writeFile(chunk);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Every file is complete on disk before the first takes its name. They are renamed in the order given. */
export async function writeFiles(folder: string, files: FileSet): Promise<void> {
  const draftOf = (name: string): string => join(folder, `.${name}.${process.pid}.draft`);
  const names = Object.keys(files);
  let current = folder;
  try {
    for (const name of names) {
      current = join(folder, name);
      await mkdir(dirname(current), { recursive: true });
      await writeDraft(draftOf(name), current, files[name]);
    }
    for (const name of names) {
      current = join(folder, name);
      await rename(draftOf(name), current);
    }
  } catch (error) {
    await Promise.allSettled(names.map((name) => rm(draftOf(name), { force: true })));
    throw writeError(current, error);
  }
}

/** Clears what a killed run left half written. Only for the holder of the folder's lock. */
export async function removeDrafts(folder: string): Promise<void> {
  const drafts = (await readdir(folder)).filter((name) => DRAFT_NAME.test(name));
  await Promise.allSettled(drafts.map((name) => rm(join(folder, name))));
}
