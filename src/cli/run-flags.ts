/** The flags that every command which plans shares. */

import type { InferredOptionTypes } from 'yargs';
import { type GuaranteeSize, parseGuarantee } from '../planning/guarantee.js';
import { SOLVERS } from '../solve/goal.js';
import { OBJECTIVES } from '../solve/terms.js';
import { textFlag, usageError, WITHOUT_FLAG, wholeFlag } from './command.js';
import { progressPrinter } from './progress.js';
import type { StopRequest } from './signals.js';
import { tell, warn } from './terminal.js';

export const GUARANTEE_FLAG = textFlag('Keep those of the first K candidates whom rank order admits: K, or all');
export const START_FLAG = textFlag(
  'An earlier plan, as its folder or a table of id and khz, to change as little as possible',
);
export const RESUME_FLAG = { type: 'boolean', describe: 'Go on from the checkpoint in --out' } as const;
export const SETTLE_FLAG = {
  type: 'boolean',
  describe: 'Of the best plans, find the one that the order decides, whatever the seed',
} as const;
export const PROOF_FLAG = { type: 'boolean', describe: 'Also write a certificate, for verify' } as const;
export const OBJECTIVE_FLAG = { ...textFlag('What to make largest (default: count)'), choices: OBJECTIVES };
/** For the commands that have no use for rank order. */
export const VALUE_FLAG = { ...OBJECTIVE_FLAG, choices: ['count', 'weight', 'population'] } as const;
export const THREADS_FLAG = textFlag('Worker threads (default: one for each core)');
export const QUIET_FLAG = { type: 'boolean', describe: 'Print only warnings and errors' } as const;

export const RUN_FLAGS = {
  'time-limit': textFlag('For the whole run: seconds, or 90m, 8h (default: 60)'),
  effort: textFlag('Bound work instead of time, for a plan that can be reproduced exactly'),
  seed: textFlag('Seeds the search (default: 1)'),
  threads: THREADS_FLAG,
  without: WITHOUT_FLAG,
  solver: { ...textFlag('The LP and MIP back end (default: auto)'), choices: SOLVERS },
  'worker-memory': textFlag("Megabytes of heap after which a solver's worker is replaced (default: 2048)"),
  quiet: QUIET_FLAG,
} as const;

const SECONDS_IN: Readonly<Record<string, number>> = { '': 1, s: 1, m: 60, h: 3600, d: 86_400 };
/** With less a worker cannot load its code. Such a figure was probably meant as gigabytes. */
const LEAST_WORKER_MB = 6;

export function parseTimeLimitS(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const [, amount, unit] = /^(\d+\.?\d*|\.\d+)\s*([smhd]?)$/.exec(text.trim().toLowerCase()) ?? [];
  const seconds = Number(amount) * SECONDS_IN[unit];
  if (seconds > 0) return seconds;
  throw usageError(`--time-limit cannot be "${text}".`, 'Give seconds above zero, or a time such as 90m or 8h.');
}

function parseWorkerMemoryMb(text: string | undefined): number | undefined {
  const megabytes = wholeFlag('worker-memory', text, 1, 1e6);
  if (megabytes === undefined || megabytes >= LEAST_WORKER_MB) return megabytes;
  const cure = `It is in megabytes: for ${megabytes} GB, give ${1024 * megabytes}.`;
  throw usageError(`--worker-memory ${megabytes} is too little for a worker to start in.`, cure);
}

export function parseThreads(text: string | undefined): number | undefined {
  return wholeFlag('threads', text, 1, 256);
}

export function guaranteeOf({ guarantee }: { readonly guarantee?: string }): GuaranteeSize | undefined {
  return guarantee === undefined ? undefined : parseGuarantee(guarantee);
}

/** The library's options for RUN_FLAGS, but for `without`, which belongs to the study. */
export function runOptions(args: InferredOptionTypes<typeof RUN_FLAGS>, stop: StopRequest) {
  return {
    timeLimitS: parseTimeLimitS(args['time-limit']),
    // The limit is for the whole process.
    startedAtMs: 0,
    effort: wholeFlag('effort', args.effort, 1, 1e9),
    seed: wholeFlag('seed', args.seed, 0, Number.MAX_SAFE_INTEGER),
    threads: parseThreads(args.threads),
    workerHeapMb: parseWorkerMemoryMb(args['worker-memory']),
    solver: args.solver,
    signal: stop.signal,
    onWarning: warn,
    onProgress: args.quiet ? undefined : progressPrinter(),
  };
}

/** The exit status of `job`, or that of the signal which stopped it, whether or not there was a plan by then. */
export async function untilStopped(stop: StopRequest, job: () => Promise<number>): Promise<number> {
  try {
    const status = await job();
    return stop.exitStatus ?? status;
  } catch (error) {
    if (stop.exitStatus === undefined || error !== stop.signal.reason) throw error;
    tell('Stopped before there was a plan. Nothing was written.');
    return stop.exitStatus;
  }
}
