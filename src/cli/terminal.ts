/** Results go to standard output; progress and warnings to standard error. */

import { once } from 'node:events';
import { caveats } from '../planning/caveats.js';
import { formatDiagnostic } from '../study/diagnostics.js';
import type { Study } from '../study/study.js';

export const EXIT = { done: 0, answerIsNo: 1, badInput: 2, fault: 70 } as const;

export async function print(text: string | Iterable<string>): Promise<void> {
  for (const chunk of typeof text === 'string' ? [text] : text) {
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
  }
}

export function printJson(value: unknown): Promise<void> {
  return print(`${JSON.stringify(value, null, 2)}\n`);
}

export function tell(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${message}\n`);
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}

/** What the user must know of a study before trusting any result from it. */
export function introduce(study: Study): void {
  for (const warning of study.warnings) warn(formatDiagnostic(warning));
  for (const caveat of caveats(study)) tell(caveat);
}
