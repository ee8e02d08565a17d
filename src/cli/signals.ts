import { constants } from 'node:os';

export interface StopRequest {
  readonly signal: AbortSignal;
  /** 128 plus the signal's number, once one has come. */
  readonly exitStatus: number | undefined;
}

/** Turns SIGINT and SIGTERM into an abort. A repeat changes nothing: npm and terminals often deliver one twice. */
export function listenForStop(): StopRequest {
  const controller = new AbortController();
  const request: { signal: AbortSignal; exitStatus: number | undefined } = {
    signal: controller.signal,
    exitStatus: undefined,
  };
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    process.on(name, () => {
      request.exitStatus ??= 128 + constants.signals[name];
      controller.abort();
    });
  }
  return request;
}
