/** A frontier's checkpoints: an ordinary one for each guarantee that it has searched, in a folder of its own. */

import { existsSync, readdirSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { refuse } from '../common/problem-log.js';
import type { Checkpoint } from '../planning/checkpoint.js';
import { CHECKPOINT_FILE, CheckpointSaver, readCheckpoint } from './checkpoint-file.js';
import { settleDrafts, writeError } from './files.js';

export const FRONTIER_CHECKPOINTS = 'checkpoints';

export class FrontierCheckpoints {
  private readonly path: string;
  private readonly savers = new Map<string, CheckpointSaver>();
  /** Settles when the folder holds no checkpoint but those that this run goes on from. */
  private cleared?: Promise<void>;

  constructor(
    folder: string,
    private readonly onWarning?: (message: string) => void,
  ) {
    this.path = join(folder, FRONTIER_CHECKPOINTS);
  }

  /** Gives the checkpoints to go on from, if there are to be any. */
  async open(resume = false): Promise<Checkpoint[] | undefined> {
    if (!resume) return undefined;
    this.cleared = Promise.resolve();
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
  private async setEarlierAside(): Promise<void> {
    if (!existsSync(this.path)) return;
    const previous = `${this.path}.previous`;
    try {
      await rm(previous, { recursive: true, force: true });
      await rename(this.path, previous);
    } catch (error) {
      throw writeError(previous, error);
    }
  }

  readonly offer = (checkpoint: Checkpoint): void => {
    this.cleared ??= this.setEarlierAside();
    const name = String(checkpoint.guarantee ?? 0);
    const saver = this.savers.get(name) ?? new CheckpointSaver(join(this.path, name), this.onWarning);
    this.savers.set(name, saver);
    // A failure is thrown by the next flush.
    this.cleared.then(
      () => saver.offer(checkpoint),
      () => {},
    );
  };

  /** Writes now what has been offered, so that no point is listed whose proof a kill could lose. */
  async flush(): Promise<void> {
    await this.cleared;
    for (const saver of this.savers.values()) await saver.save();
  }

  async close(): Promise<void> {
    await this.cleared;
    for (const saver of this.savers.values()) await saver.close();
  }
}
