/** Results go to standard output; progress and warnings to standard error. Either may be closed at any time. */

import { formatDiagnostic, InputError } from '../common/diagnostics.js';
import { caveats } from '../planning/caveats.js';
import { printable } from '../report/text/printable.js';
import { jsonText } from '../runtime/json-text.js';
import type { Study } from '../study/study.js';

export const EXIT = { done: 0, answerIsNo: 1, badInput: 2, fault: 70 } as const;

/** A reader such as `head` has closed the pipe, or the terminal has hung up. */
function readerHasGone({ code }: NodeJS.ErrnoException): boolean {
  return code === 'EPIPE' || code === 'ECONNRESET' || (code === 'EIO' && process.stdout.isTTY);
}

/** With nobody left to read it the rest is dropped, and the command still ends with the status of its answer. */
export async function print(text: string | Iterable<string>): Promise<void> {
  for (const chunk of typeof text === 'string' ? [text] : text) {
    const error = await new Promise<Error | null | undefined>((resolve) => process.stdout.write(chunk, resolve));
    if (!error) continue;
    if (readerHasGone(error)) return;
    throw new InputError([{ message: `Cannot write to standard output: ${error.message}` }]);
  }
}

/** On a terminal, the last line of progress stays above the answer. */
export function printAfterProgress(text: string): Promise<void> {
  if (process.stderr.isTTY) process.stderr.write('\n');
  return print(text);
}

export function printJson(value: unknown, indent?: number): Promise<void> {
  return print(`${jsonText(value, indent)}\n`);
}

const CLEAR_LINE = '\r\x1b[K';

export function tell(message: string): void {
  const text = message.split('\n').map(printable).join('\n');
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${text}\n`);
}

/** For a terminal: a line that the next one replaces. */
export function redraw(line: string): void {
  process.stderr.write(CLEAR_LINE + printable(line).slice(0, (process.stderr.columns || 80) - 1));
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}

/** Those that any study of the FCC's files draws are folded into one last line, so that they bury no other. */
export function warningLines({ warnings }: Pick<Study, 'warnings'>): string[] {
  const routine = warnings.filter((warning) => warning.routine).length;
  const folded = `note: ${routine} routine ${routine === 1 ? 'warning' : 'warnings'} about the FCC's files: see \`allot validate\`.`;
  const lines = warnings
    .filter((warning) => !warning.routine)
    .map((warning) => `warning: ${formatDiagnostic(warning)}`);
  return routine > 0 ? [...lines, folded] : lines;
}

export function warnOfInputs(study: Pick<Study, 'warnings'>): void {
  for (const line of warningLines(study)) tell(line);
}

/** What the user must know of a study before trusting any result from it, the weightiest first. */
export function introduce(study: Study): void {
  for (const caveat of caveats(study)) tell(caveat);
  warnOfInputs(study);
}
