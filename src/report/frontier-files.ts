/** What stands at the top of a frontier's folder, and what `allot frontier` prints. */

import type { Plan } from '../planning/plan.js';
import { NIGHT_CAVEAT } from '../service/service.js';
import type { Study } from '../study/study.js';
import { csvChunks } from './csv.js';
import { type ComparedPlan, type ComparedPoint, comparedPlan, settlementOf } from './html/comparison/compared.js';
import { comparisonHtml } from './html/comparison/comparison.js';
import { counted, figure, valueText } from './labels.js';
import { printable } from './text/printable.js';

export const FRONTIER_FILE = 'frontier.csv';

export function pointFolder(guarantee: number): string {
  return `guarantee-${guarantee}`;
}

/** A row of frontier.csv. */
export interface FrontierPoint extends ComparedPoint {
  readonly plan: ComparedPlan;
}

export function frontierPoint(plan: Plan): FrontierPoint {
  const [guarantee, guaranteed] = [Number(plan.guarantee?.asked), plan.guarantee?.ids.length ?? 0];
  const settling = plan.settledThroughRank !== undefined && { settled: plan.settled };
  return { guarantee, guaranteed, folder: pointFolder(guarantee), ...settling, plan: comparedPlan(plan) };
}

function frontierCsv({ population }: Study, points: readonly FrontierPoint[]): Iterable<string> {
  const columns = ['guarantee', 'guaranteed', 'allotted', 'value', 'upper_bound', 'status', 'folder'];
  const rows = points.map(({ guarantee, guaranteed, folder, plan, settled }) => {
    const { allotments, value, upperBound, status, service } = plan;
    const people = service ? [service.dayPeople, service.nightPeople] : [];
    const figures = [guarantee, guaranteed, allotments.length, value, upperBound ?? undefined];
    return [...figures, status, folder, ...people, settled ? 'yes' : 'no'];
  });
  return csvChunks([...columns, ...(population ? ['day_people', 'night_people'] : []), 'settled'], rows);
}

/** `points` are by rising guarantee. */
export function frontierFiles(study: Study, points: readonly FrontierPoint[]) {
  return {
    'report.html': comparisonHtml({ kind: 'frontier', title: study.name, candidates: study.candidates, points }),
    [FRONTIER_FILE]: frontierCsv(study, points),
  };
}

function answer(points: readonly FrontierPoint[]): string {
  const [first, last] = [points[0], points[points.length - 1]];
  const offer = ({ guarantee, plan }: FrontierPoint): string =>
    `${valueText(plan)} ${guarantee === 0 ? 'without a guarantee' : `with a guarantee of ${guarantee}`}`;
  const ends = [...new Set([first, last])].map(offer).join(', against ');
  const unproven = points.filter(({ plan }) => plan.status !== 'optimal').length;
  const proof =
    unproven === 0
      ? 'Every plan listed is proven optimal.'
      : `${counted(unproven, 'plan is', 'plans are')} not proven optimal. Go on with --resume, and more time if need be.`;
  return `Found ${ends}. ${proof} ${settlementOf(points)}`;
}

function table(points: readonly FrontierPoint[]): string[] {
  const [{ objective, service }] = points.map(({ plan }) => plan);
  const columns: [
    heading: string,
    cell: (point: FrontierPoint) => number | string | null | undefined,
    shown: boolean,
  ][] = [
    ['Guarantee', ({ guarantee }) => guarantee, true],
    ['Guaranteed', ({ guaranteed }) => guaranteed, true],
    ['Allotted', ({ plan }) => plan.allotments.length, true],
    [objective === 'weight' ? 'Weight' : 'People', ({ plan }) => plan.value, objective !== 'count'],
    ['Bound', ({ plan }) => plan.upperBound, true],
    ['By day', ({ plan }) => plan.service?.dayPeople, service !== undefined && objective !== 'population'],
    ['By night', ({ plan }) => plan.service?.nightPeople, service !== undefined],
    ['Settled', ({ settled }) => (settled ? 'yes' : 'no'), points.some(({ settled }) => settled !== undefined)],
  ];
  const text = (cell: number | string): string => (typeof cell === 'string' ? cell : figure(cell, 3));
  const aligned = columns
    .filter(([, , shown]) => shown)
    .map(([heading, cell]) => {
      const cells = [heading, ...points.map((point) => text(cell(point) ?? 0))];
      const width = Math.max(...cells.map(({ length }) => length));
      return cells.map((each) => each.padStart(width));
    });
  return aligned[0].map((_, row) => aligned.map((cells) => cells[row]).join('  '));
}

export function frontierText(points: readonly FrontierPoint[], reportPath: string): string {
  const night = points[0].plan.service ? [NIGHT_CAVEAT] : [];
  const lines = [answer(points), '', ...table(points), '', ...night, `Open ${reportPath}; frontier.csv is beside it.`];
  return `${lines.map(printable).join('\n')}\n`;
}
