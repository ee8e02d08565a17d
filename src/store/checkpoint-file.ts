import { copyFile, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../common/diagnostics.js';
import { type Checkpoint, parseCheckpoint } from '../planning/checkpoint.js';
import { jsonText } from '../runtime/json-text.js';
import { writeError, writeFiles } from './files.js';

export const CHECKPOINT_FILE = 'checkpoint.json';
const PAUSE_MS = 300;
const RETRY_MS = 5000;

export async function readCheckpoint(folder: string): Promise<Checkpoint> {
  const file = join(folder, CHECKPOINT_FILE);
  const text = await readFile(file, 'utf8').catch(({ code }: NodeJS.ErrnoException) => {
    const message = code === 'ENOENT' ? 'There is no checkpoint to resume.' : `Cannot read the checkpoint (${code}).`;
    throw new InputError([{ file, message, cure: 'Give the --out of the earlier run, or run without --resume.' }]);
  });
  return parseCheckpoint(text, file);
}

/** A checkpoint that is newer than the folder's plan is all that is left of its run, so a fresh run keeps a copy. */
async function keepOrphanedCheckpoint(folder: string, onWarning?: (message: string) => void): Promise<void> {
  const [checkpoint, summary] = await Promise.all(
    [CHECKPOINT_FILE, 'summary.json'].map((name) => stat(join(folder, name)).catch(() => undefined)),
  );
  if (!checkpoint?.isFile() || checkpoint.mtimeMs <= (summary?.mtimeMs ?? 0)) return;
  const copy = join(folder, 'checkpoint.previous.json');
  await copyFile(join(folder, CHECKPOINT_FILE), copy).catch((error) => Promise.reject(writeError(copy, error)));
  onWarning?.(`An earlier run never wrote its plan. To --resume it after all, rename ${copy} to ${CHECKPOINT_FILE}.`);
}

/** Keeps the latest checkpoint on disk. One that cannot be written is tried again, and does not end the run. */
export class CheckpointSaver {
  latest?: Checkpoint;
  private unsaved?: Checkpoint;
  private timer?: NodeJS.Timeout;
  private writing = Promise.resolve();
  private failing = false;
  private closed = false;

  constructor(
    private readonly folder: string,
    private readonly onWarning?: (message: string) => void,
  ) {}

  /** Gives the checkpoint to go on from, if there is to be one. */
  async open(resume?: boolean): Promise<Checkpoint | undefined> {
    if (!resume) await keepOrphanedCheckpoint(this.folder, this.onWarning);
    return resume ? readCheckpoint(this.folder) : undefined;
  }

  readonly offer = (checkpoint: Checkpoint): void => {
    this.unsaved = this.latest = checkpoint;
    this.schedule(PAUSE_MS);
  };

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.timer);
    await this.save();
  }

  private schedule(delayMs: number): void {
    if (this.closed) return;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      void this.save();
    }, delayMs);
  }

  save(): Promise<void> {
    this.writing = this.writing.then(async () => {
      const checkpoint = this.unsaved;
      if (!checkpoint) return;
      try {
        await writeFiles(this.folder, { [CHECKPOINT_FILE]: `${jsonText(checkpoint, 0)}\n` });
        if (this.unsaved === checkpoint) this.unsaved = undefined;
        this.failing = false;
      } catch (error) {
        if (!this.failing) this.onWarning?.(`The checkpoint was not saved. ${(error as Error).message}`);
        this.failing = true;
        this.schedule(RETRY_MS);
      }
    });
    return this.writing;
  }
}
