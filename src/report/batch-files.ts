/** The files at the top of a batch's folder. */

import { guardText } from '../common/text-guard.js';
import { type Cell, csvChunks } from './csv.js';
import type { ComparedScenario, Comparison } from './html/comparison/compared.js';
import { comparisonHtml } from './html/comparison/comparison.js';

export type BatchComparison = Extract<Comparison, { kind: 'batch' }>;

export function statusOf({ plan, failure }: ComparedScenario): string {
  return plan?.status ?? (failure === undefined ? 'pending' : 'failed');
}

function comparisonCsv({ scenarios }: BatchComparison, withPeople: boolean): Iterable<string> {
  const people = withPeople ? ['day_people', 'night_people'] : [];
  const header = ['name', 'status', 'allotted', 'value', 'upper_bound', ...people, 'objective', 'reason'];
  const rowOf = (scenario: ComparedScenario): Cell[] => {
    const { name, plan, failure } = scenario;
    const bound = Number.isFinite(plan?.upperBound) ? (plan?.upperBound as number) : undefined;
    const served = withPeople ? [plan?.service?.dayPeople, plan?.service?.nightPeople] : [];
    return [name, statusOf(scenario), plan?.allotments.length, plan?.value, bound, ...served, plan?.objective, failure];
  };
  return csvChunks(header, scenarios.map(rowOf));
}

function* channelsCsv({ candidates, scenarios }: BatchComparison): Iterable<string> {
  const columns = scenarios.map(({ plan }) => new Map(plan?.allotments.map(({ id, khz }) => [id, khz])));
  function* rows(): Generator<Cell[]> {
    for (const { id } of candidates) yield [id, ...columns.map((column) => column.get(id))];
  }
  yield* csvChunks(['id', ...scenarios.map(({ name }) => guardText(name))], rows());
}

/** `withPeople` is whether any scenario has a population, so that the columns do not change as the night goes on. */
export function batchFiles(
  comparison: BatchComparison,
  withPeople: boolean,
): Record<string, string | Iterable<string>> {
  return {
    'channels.csv': channelsCsv(comparison),
    'report.html': comparisonHtml(comparison),
    'comparison.csv': comparisonCsv(comparison, withPeople),
  };
}
