/** What `allot validate` reports: for each file, the rows read, used and left out. */

import type { Diagnostic } from '../common/diagnostics.js';
import { withCommas } from '../common/wording.js';
import type { InputFile } from '../study/study.js';
import { printable } from './text/printable.js';

export interface Validation {
  readonly valid: true;
  readonly name: string;
  readonly candidates: number;
  /** Those that Annex N ¶2 protects. */
  readonly tis: number;
  /** Transmitter sites that a rule uses. */
  readonly stations: number;
  readonly inputs: readonly InputFile[];
  readonly caveats: readonly string[];
  readonly warnings: readonly Diagnostic[];
  readonly errors: readonly [];
  /** Directional stations whose missing pattern decides a channel, and for how many candidates. */
  readonly missingPatterns?: readonly {
    readonly id: string;
    readonly call: string;
    readonly khz: number;
    readonly closed: number;
    readonly narrowlyCleared: number;
  }[];
  readonly patternAdvice?: string;
}

function describeFile({ role, path, read, used, leftOut }: InputFile): string[] {
  if (role === 'settings') return [`${role}: ${path}`];
  const reasons = Object.entries(leftOut).sort(([, a], [, b]) => b - a);
  return [
    `${role}: ${path}`,
    `  ${withCommas(read)} read, ${withCommas(used)} used, ${withCommas(read - used)} left out`,
    ...reasons.map(([reason, count]) => `  ${withCommas(count).padStart(9)}  ${reason}`),
  ];
}

export function validationText({ inputs, candidates, tis, stations, warnings, patternAdvice }: Validation): string {
  const totals = { Candidates: candidates, 'Protected TIS': tis, 'Station sites': stations, Warnings: warnings.length };
  const summary = Object.entries(totals).map(([what, count]) => `${what}: ${withCommas(count)}.`);
  const answer = [`The study is valid. ${summary.join(' ')}`, ...(patternAdvice ? [patternAdvice] : [])];
  return [...answer, '', ...inputs.flatMap(describeFile), ''].map(printable).join('\n');
}
