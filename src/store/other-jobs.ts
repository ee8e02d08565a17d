import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { refuse } from '../common/problem-log.js';

/** Throws InputError when the folder has one of `files`, which mark the results of another command. */
export function refuseOtherJobs(folder: string, files: readonly string[]): void {
  const foreign = files.find((name) => existsSync(join(folder, name)));
  if (!foreign) return;
  refuse({ file: folder }, `This folder holds another command's results (${foreign}).`, 'Choose another --out.');
}
