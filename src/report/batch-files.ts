/** The files at the top of a batch's folder. */

import { guardText } from '../common/text-guard.js';
import { type Cell, csvChunks } from './csv.js';
import { type ComparedPlan, type ComparedScenario, type Comparison, isUnfinished } from './html/comparison/compared.js';
import { comparisonHtml } from './html/comparison/comparison.js';

export type BatchComparison = Extract<Comparison, { kind: 'batch' }>;

export const COMPARISON_FILES = ['comparison.csv', 'channels.csv', 'report.html'] as const;

const UNFINISHED = 'Rank order has not decided every candidate and channel yet. Go on with --resume.';

function comparablePlan({ plan }: ComparedScenario): ComparedPlan | undefined {
  return plan && !isUnfinished(plan) ? plan : undefined;
}

function statusOf({ plan, failure }: ComparedScenario): string {
  if (plan) return isUnfinished(plan) ? 'unfinished' : plan.status;
  return failure === undefined ? 'pending' : 'failed';
}

function comparisonCsv({ scenarios }: BatchComparison, withPeople: boolean): Iterable<string> {
  const people = withPeople ? ['day_people', 'night_people'] : [];
  const header = [
    'name',
    'status',
    'allotted',
    'value',
    'upper_bound',
    ...people,
    'objective',
    'reason',
    'guarantee',
    'settled',
  ];
  const rowOf = (scenario: ComparedScenario): Cell[] => {
    const { name, failure, guarantee } = scenario;
    const [plan, status] = [comparablePlan(scenario), statusOf(scenario)];
    const bound = Number.isFinite(plan?.upperBound) ? (plan?.upperBound as number) : undefined;
    const served = withPeople ? [plan?.service?.dayPeople, plan?.service?.nightPeople] : [];
    const reason = status === 'unfinished' ? UNFINISHED : failure;
    return [
      name,
      status,
      plan?.allotments.length,
      plan?.value,
      bound,
      ...served,
      scenario.plan?.objective,
      reason,
      guarantee,
      plan && (scenario.settled ? 'yes' : 'no'),
    ];
  };
  return csvChunks(header, scenarios.map(rowOf));
}

function* channelsCsv({ candidates, scenarios }: BatchComparison): Iterable<string> {
  const columns = scenarios.map((each) => new Map(comparablePlan(each)?.allotments.map(({ id, khz }) => [id, khz])));
  function* rows(): Generator<Cell[]> {
    for (const { id } of candidates) yield [id, ...columns.map((column) => column.get(id))];
  }
  yield* csvChunks(['id', ...scenarios.map(({ name }) => guardText(name))], rows());
}

/** `withPeople` is whether any scenario has a population, so that the columns do not change as the night goes on. */
export function batchFiles(
  comparison: BatchComparison,
  withPeople: boolean,
): Record<(typeof COMPARISON_FILES)[number], string | Iterable<string>> {
  return {
    'channels.csv': channelsCsv(comparison),
    'report.html': comparisonHtml(comparison),
    'comparison.csv': comparisonCsv(comparison, withPeople),
  };
}
