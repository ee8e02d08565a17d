import { closeSync } from 'node:fs';
import { constants } from 'node:os';
import { isatty } from 'node:tty';

export interface StopRequest {
  readonly signal: AbortSignal;
  /** 128 plus the signal's number, once one has come. */
  readonly exitStatus: number | undefined;
}

/** Windows kills a process some seconds after its console closes, so there a hang-up is the last chance to write. */
const STOP_SIGNALS: readonly NodeJS.Signals[] =
  process.platform === 'win32' ? ['SIGINT', 'SIGTERM', 'SIGBREAK', 'SIGHUP'] : ['SIGINT', 'SIGTERM'];

/** Turns SIGINT and SIGTERM into an abort. A repeat changes nothing: npm and terminals often deliver one twice. */
export function listenForStop(): StopRequest {
  const controller = new AbortController();
  const request: { signal: AbortSignal; exitStatus: number | undefined } = {
    signal: controller.signal,
    exitStatus: undefined,
  };
  for (const name of STOP_SIGNALS) {
    process.on(name, () => {
      request.exitStatus ??= 128 + constants.signals[name];
      controller.abort();
    });
  }
  return request;
}

/** A closed terminal, a lost login or a closed pipe must not end a night's run. */
export function outliveTerminal(): void {
  // Node restores the default action of every signal as it starts, so `nohup` alone does not protect it.
  process.on('SIGHUP', () => {});
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  // As it exits Node restores each terminal's modes, and aborts if that fails. It passes over one that is closed.
  const terminals = [0, 1, 2].filter((descriptor) => isatty(descriptor));
  process.on('exit', () => {
    for (const descriptor of terminals) if (!isatty(descriptor)) closeSync(descriptor);
  });
}
