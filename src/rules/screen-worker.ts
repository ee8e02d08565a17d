/** Helps the main thread to screen a large study. */

import { deserialize } from 'node:v8';
import type { Study } from '../study/study.js';
import type { CandidateFinding } from './finding.js';
import { Rulebook } from './rulebook.js';
import { type RunScreen, runScreen, type ScreenTables } from './run-screen.js';

export interface ScreenTask extends ScreenTables {
  /** As `v8.serialize` writes it, in shared memory. */
  readonly study: Uint8Array;
  readonly first: number;
  readonly end: number;
}

/** A pool screens one study. */
let screenRun: RunScreen | undefined;

export default function screenCandidates(task: ScreenTask): CandidateFinding[][] {
  screenRun ??= runScreen(new Rulebook(deserialize(task.study) as Study), task);
  return screenRun(task.first, task.end);
}
