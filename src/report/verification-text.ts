/** What `allot verify` says: the question where the certificate has chosen it, the answer, then what that rests on. */

import { shortList } from '../common/wording.js';
import type { Study } from '../study/study.js';
import { CERTIFICATE_FILE } from '../verify/format.js';
import type { Verdict } from '../verify/verify.js';
import { counted } from './labels.js';
import { printable } from './text/printable.js';

const figure = (value: number | null): string => (value ?? 0).toLocaleString('en-US', { maximumSignificantDigits: 17 });

function amount({ objective }: Verdict, value: number | null): string {
  if (objective === 'count' || objective === 'rank') return counted(value ?? 0, 'allotment');
  return objective === 'weight' ? `a weight of ${figure(value)}` : `${figure(value)} people served by day`;
}

type Findings = Verdict & { readonly switchedOff: readonly string[] };

/** Whatever the certificate adds to the study comes before the answer, so that the answer is never read without it. */
function question({ asWritten, switchedOff, guarantee, start }: Findings, study: Study): string {
  const changes = [
    ...(switchedOff.length > 0 ? [`switches off ${switchedOff.join(', ')}`] : []),
    ...Object.entries(study.overrides ?? {}).map(([name, text]) => `sets ${name} to ${JSON.stringify(text)}`),
  ];
  const terms = [
    ...(guarantee > 0 ? [`a guarantee of ${guarantee < study.candidates.length ? guarantee : 'all'}`] : []),
    ...(start.length > 0 ? [`the certificate's start plan of ${counted(start.length, 'allotment')}`] : []),
  ];
  const changed = asWritten ? '' : `Not the study as written: the certificate ${changes.join(', and ')}. `;
  return terms.length > 0 ? `${changed}With ${terms.join(' and ')}. ` : changed;
}

function answer(verdict: Verdict): string[] {
  const { valid, optimal, settled, objective, value, provenBound, violations, failure } = verdict;
  const [own, most] = [amount(verdict, value), amount(verdict, provenBound)];
  const bound = objective === 'rank' ? `Rank order gives ${most}.` : `No plan has more than ${most}.`;
  const channels = 'Which channel each winner has is outside the proof.';
  if (objective === 'rank' && valid) {
    return optimal
      ? [`Verified: the plan is legal, and its ${own} go to just those whom rank order admits.`, channels]
      : [`Verified: the plan is legal, with ${own}, but its winners are not those whom rank order admits. ${bound}`];
  }
  if (optimal) {
    return [
      `Verified: the plan is legal, and optimal at ${own}.`,
      settled
        ? `Its winners are proven to be those of the settled plan. ${channels}`
        : 'Its winners are not proven to be those of the settled plan: other plans may be as good.',
    ];
  }
  if (valid) return [`Verified: the plan is legal, with ${own}. ${bound}`];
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

export function verificationText(verdict: Findings, study: Study): string {
  const { guaranteed, guaranteedBySolver, switchedOff, start, settled } = verdict;
  const [first, ...rest] = answer(verdict);
  const ownWithout = study.without.filter((rule) => !switchedOff.includes(rule));
  const members = guaranteedBySolver
    ? 'A certificate of version 1 does not prove who they are, so the rank solver worked that out.'
    : 'The certificate proves that rank order admits them.';
  const lines = [
    // A refusal needs no warning ahead of it.
    ...(verdict.valid ? [question(verdict, study) + first] : [first, question(verdict, study).trimEnd()]),
    ...rest,
    settled &&
      start.length > 0 &&
      'Another start plan could settle it otherwise. --json lists this one, to compare with the plan in force.',
    ownWithout.length > 0 && `The study itself switches off ${ownWithout.join(', ')}.`,
    (guaranteed.length > 0 || guaranteedBySolver) &&
      `The answer is for plans that hold the ${guaranteed.length} guaranteed, whom --json lists. ${members}`,
  ];
  return lines.flatMap((line) => (line ? `${printable(line)}\n` : [])).join('');
}
