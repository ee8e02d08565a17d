/** An output folder belongs to the command whose results it holds. No other may replace its report or spoil its resume. */

import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { refuse } from '../common/problem-log.js';
import { BATCH_FILE } from './batch-file.js';
import { CHECKPOINT_FILE } from './checkpoint-file.js';
import { FRONTIER_CHECKPOINTS } from './frontier-checkpoints.js';
import { type LockOptions, withFolderLock } from './lock.js';

/** What shows whose a folder is, even if its run was killed early. `*` is any subfolder. */
const MARKS = {
  plan: ['summary.json', CHECKPOINT_FILE],
  batch: [BATCH_FILE, 'comparison.csv'],
  frontier: ['frontier.csv', `${FRONTIER_CHECKPOINTS}/*/${CHECKPOINT_FILE}`],
  site: ['exhibit.html'],
  tis: ['tis-channels.csv', 'tis-map.geojson'],
} satisfies Record<string, readonly string[]>;

export type JobKind = keyof typeof MARKS;

/** A subfolder of one of these names would make its parent pass for another command's. */
export const MARK_NAMES: readonly string[] = Object.values(MARKS).flat();

function hasMark(folder: string, mark: string): boolean {
  const [head, tail] = mark.split('/*/');
  const path = join(folder, head);
  if (!existsSync(path)) return false;
  return !tail || (statSync(path).isDirectory() && readdirSync(path).some((sub) => existsSync(join(path, sub, tail))));
}

export function holdsResultsOf(folder: string, kind: JobKind): boolean {
  return MARKS[kind].some((mark) => hasMark(folder, mark));
}

/** Throws InputError when the folder holds the results of any other kind of job. */
export function refuseOtherJobs(folder: string, own: JobKind): void {
  const other = (Object.keys(MARKS) as JobKind[]).find((kind) => kind !== own && holdsResultsOf(folder, kind));
  if (!other) return;
  refuse(
    { file: folder },
    `This folder holds another command's results (\`allot ${other}\`).`,
    'Choose another --out.',
  );
}

/** Runs `job` as the only writer of `folder`, unless another kind of job has its results there. */
export async function withJobFolder<T>(
  folder: string,
  kind: JobKind,
  job: () => Promise<T>,
  options?: LockOptions,
): Promise<T> {
  // Before the lock, so as not to wait in vain, and under it, because the run that held it may have been of another kind.
  refuseOtherJobs(folder, kind);
  const checkedJob = (): Promise<T> => {
    refuseOtherJobs(folder, kind);
    return job();
  };
  return withFolderLock(folder, checkedJob, options);
}

/** Undefined for what is not a file that can be read. */
export function sha256OfFile(file: string): string | undefined {
  try {
    return statSync(file).isFile() ? createHash('sha256').update(readFileSync(file)).digest('hex') : undefined;
  } catch {
    return undefined;
  }
}

/** Throws InputError when one of `outputs` is an input. It goes by content, which no link or letter case can hide. */
export function refuseToReplaceInputs(outputs: readonly string[], inputs: readonly { sha256?: string }[]): void {
  for (const file of outputs) {
    const sha256 = sha256OfFile(file);
    if (sha256 && inputs.some((input) => input.sha256 === sha256)) {
      refuse({ file }, 'The run would write over this, which is one of its own inputs.', 'Choose another --out.');
    }
  }
}
