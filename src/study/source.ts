import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { LIMITS, MEBIBYTE } from '../common/limits.js';
import { type ProblemLog, refuse } from '../common/problem-log.js';
import type { InputFile, InputRole } from './study.js';

/** What became of one file's rows. Every row read is used unless it is left out with a reason. */
export class Tally {
  read = 0;
  readonly leftOut = new Map<string, number>();

  leaveOut(reason: string): void {
    this.leftOut.set(reason, (this.leftOut.get(reason) ?? 0) + 1);
  }
}

/** One input file, and where to report on it. */
export interface Source {
  readonly file: string;
  readonly bytes: Buffer;
  readonly tally: Tally;
  readonly log: ProblemLog;
  /** What to do when the file is past a limit. */
  readonly cureForSize: string;
}

const SPLIT = 'Check that it is the right file. Remove what is not needed, or split it.';
/** These inputs have a limit on all their files together, so splitting one is no cure. */
const CURES_FOR_SIZE: Partial<Record<InputRole, string>> = {
  candidates: 'Remove the columns that are not needed, and thin out sites that are close together.',
  population: 'Use block groups or tracts, not blocks, and keep only the coordinates and the count.',
};

/** Read at once: the parsing that follows blocks for longer, and waiting on a busy thread pool costs more. */
function readBytes(file: string, cureForSize: string): Buffer {
  const guarded = <T>(read: () => T): T => {
    try {
      return read();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT' || code === 'ENOTDIR') refuse({ file }, 'There is no such file.', 'Check the path.');
      const cure = 'Check its permissions, and close programs that hold it.';
      return refuse({ file }, `The file cannot be read (${code}).`, cure);
    }
  };
  const stats = guarded(() => statSync(file));
  if (!stats.isFile()) refuse({ file }, 'This is not a regular file.', 'Name a file, not a folder or a pipe.');
  if (stats.size > LIMITS.fileBytes) {
    const message = `The file is larger than the limit of ${LIMITS.fileBytes / MEBIBYTE} MB.`;
    refuse({ file }, message, cureForSize);
  }
  return guarded(() => readFileSync(file));
}

export function openSource(file: string, log: ProblemLog, cureForSize = SPLIT): Source {
  return { file, bytes: readBytes(file, cureForSize), tally: new Tally(), log, cureForSize };
}

/** Opens a study's files and keeps the record of each. */
export class StudyFiles {
  private readonly opened: { role: InputRole; file: string; sha256: string; tally: Tally }[] = [];

  constructor(
    readonly folder: string,
    readonly log: ProblemLog,
  ) {}

  /** The results of the files that could be read; the faults of the others are logged. */
  async readEach<T>(role: InputRole, files: readonly string[], read: (source: Source) => Promise<T>): Promise<T[]> {
    const results: T[] = [];
    for (const file of files) {
      await this.log.attempt(async () => {
        const source = openSource(file, this.log, CURES_FOR_SIZE[role]);
        const sha256 = createHash('sha256').update(source.bytes).digest('hex');
        this.opened.push({ role, file, sha256, tally: source.tally });
        results.push(await read(source));
      });
    }
    return results;
  }

  inputs(): InputFile[] {
    return this.opened.map(({ role, file, sha256, tally: { read, leftOut } }) => ({
      role,
      path: relative(this.folder, file).split(sep).join('/'),
      sha256,
      read,
      used: [...leftOut.values()].reduce((rest, count) => rest - count, read),
      leftOut: Object.fromEntries([...leftOut].sort()),
    }));
  }
}
