/** A frontier's checkpoints: an ordinary one for each guarantee that it has searched, in a folder of its own. */

import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { refuse } from '../common/problem-log.js';
import type { Checkpoint } from '../planning/checkpoint.js';
import { CHECKPOINT_FILE, CheckpointSaver, readCheckpoint } from './checkpoint-file.js';
import { settleDrafts, writeError } from './files.js';

export class FrontierCheckpoints {
  private readonly path: string;
  private readonly savers = new Map<string, CheckpointSaver>();
  private resumed = false;

  constructor(
    folder: string,
    private readonly onWarning?: (message: string) => void,
  ) {
    this.path = join(folder, 'checkpoints');
  }

  /** Gives the checkpoints to go on from, if there are to be any. */
  async open(resume = false): Promise<Checkpoint[] | undefined> {
    if (!resume) return undefined;
    this.resumed = true;
    const entries = existsSync(this.path) ? readdirSync(this.path, { withFileTypes: true }) : [];
    const names = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
    const folders = names.sort((a, b) => Number(a) - Number(b)).map((name) => join(this.path, name));
    for (const folder of folders) await settleDrafts(folder);
    const saved = folders.filter((folder) => existsSync(join(folder, CHECKPOINT_FILE)));
    const cure = 'Give the --out of the earlier run, or run without --resume.';
    if (saved.length === 0) refuse({ file: this.path }, 'There is no checkpoint to resume.', cure);
    return Promise.all(saved.map(readCheckpoint));
  }

  /** Not before the first new checkpoint, so that a run which is refused spoils nothing. */
  private setEarlierAside(): void {
    const previous = `${this.path}.previous`;
    try {
      rmSync(previous, { recursive: true, force: true });
      renameSync(this.path, previous);
    } catch (error) {
      throw writeError(previous, error);
    }
  }

  readonly offer = (checkpoint: Checkpoint): void => {
    if (!this.resumed && this.savers.size === 0 && existsSync(this.path)) this.setEarlierAside();
    const name = String(checkpoint.guarantee ?? 0);
    const saver = this.savers.get(name) ?? new CheckpointSaver(join(this.path, name), this.onWarning);
    this.savers.set(name, saver);
    saver.offer(checkpoint);
  };

  async close(): Promise<void> {
    for (const saver of this.savers.values()) await saver.close();
  }
}
