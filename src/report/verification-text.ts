/** What `allot verify` says: the answer, then what it rests on. */

import { shortList } from '../common/wording.js';
import type { Study } from '../study/study.js';
import { CERTIFICATE_FILE } from '../verify/format.js';
import type { Verdict } from '../verify/verify.js';
import { counted } from './labels.js';
import { printable } from './text/printable.js';

const figure = (value: number | null): string => (value ?? 0).toLocaleString('en-US', { maximumSignificantDigits: 17 });

function amount({ objective }: Verdict, value: number | null): string {
  if (objective === 'count') return counted(value ?? 0, 'allotment');
  return objective === 'weight' ? `a weight of ${figure(value)}` : `${figure(value)} people served by day`;
}

function answer(verdict: Verdict): string[] {
  const { valid, optimal, value, provenBound, violations, failure } = verdict;
  if (optimal) return [`Verified: the plan is legal, and optimal at ${amount(verdict, value)}.`];
  const bound = `No plan has more than ${amount(verdict, provenBound)}.`;
  if (valid) return [`Verified: the plan is legal, with ${amount(verdict, value)}. ${bound}`];
  const broken = shortList(violations.map(({ id, rule }) => `${id} (${rule})`));
  const plan =
    violations.length > 0
      ? `The plan has ${counted(violations.length, 'violation')}: ${broken}.`
      : 'The plan is legal.';
  const certificate = failure
    ? `${CERTIFICATE_FILE}, line ${failure.line}: ${failure.message}`
    : `The certificate holds. ${bound}`;
  return [failure ? `Not verified. ${certificate}` : `Not verified. ${plan}`, failure ? plan : certificate];
}

export function verificationText(verdict: Verdict, { without, overrides = {} }: Study): string {
  const { guaranteed } = verdict;
  const settings = Object.entries(overrides).map(([name, text]) => `${name} = ${text}`);
  const lines = [
    ...answer(verdict),
    without.length > 0 && `It was judged without the rules ${without.join(', ')}.`,
    settings.length > 0 && `It was judged with these settings in place of the study's: ${settings.join('; ')}.`,
    guaranteed.length > 0 &&
      `The bound is on plans that hold the ${guaranteed.length} guaranteed, whom --json lists. That rank order admits them is not checked here: \`allot plan --objective rank\` shows it.`,
  ];
  return lines.flatMap((line) => (line ? `${printable(line)}\n` : [])).join('');
}
