/** What `allot batch` prints. */

import { type ComparedScenario, isUnfinished, settlementOf } from './html/comparison/compared.js';
import { counted, figure, valueText } from './labels.js';
import { paragraphs } from './text/printable.js';

export function outcomeText({ plan, failure, guarantee, settled }: ComparedScenario): string {
  if (!plan) return failure === undefined ? 'no plan yet' : `failed: ${failure}`;
  if (isUnfinished(plan)) return 'unfinished: rank order needs more time, and is left out of the comparison';
  const { objective, status, allotments, upperBound } = plan;
  const isCount = objective === 'count' || objective === 'rank';
  const size = `${counted(allotments.length, 'allotment')}${isCount ? '' : `, ${valueText(plan)}`}`;
  if (objective === 'rank') return `${size} in rank order`;
  const held = guarantee ? ` with a guarantee of ${guarantee}` : '';
  const settling = settled === undefined ? '' : settled ? ' and settled' : ', not yet settled';
  if (status === 'optimal') return `${size}${held}, proven optimal${settling}`;
  return `${size}${held}, ${Number.isFinite(upperBound) ? `bound ${figure(upperBound as number)}` : 'no bound yet'}`;
}

export function batchText(scenarios: readonly ComparedScenario[], contourPasses: number, reportPath: string): string {
  const proven = scenarios.filter(({ plan, settled }) => plan?.status === 'optimal' && settled !== false).length;
  const failed = scenarios.filter(({ failure }) => failure !== undefined).length;
  const open = scenarios.length - proven - failed;
  const counts = [`${proven} proven`, open > 0 && `${open} not yet proven`, failed > 0 && `${failed} failed`];
  const advice = open > 0 ? ' Go on with --resume, and more time if need be.' : '';
  const width = Math.max(...scenarios.map(({ name }) => name.length));
  return paragraphs([
    [`${counted(scenarios.length, 'scenario')}: ${counts.filter(Boolean).join(', ')}.${advice}`],
    scenarios.map((scenario) => `  ${scenario.name.padEnd(width)}  ${outcomeText(scenario)}`),
    [
      ...[settlementOf(scenarios) ?? []].flat(),
      `Traced ${counted(contourPasses, 'set')} of contours.`,
      `Open ${reportPath}; comparison.csv and channels.csv are beside it.`,
    ],
  ]);
}
