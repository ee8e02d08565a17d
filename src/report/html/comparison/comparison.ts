/** report.html at the top of a frontier's or a batch's folder. */

import { markup } from '../../markup.js';
import { table } from '../sections/parts.js';
import type { Comparison } from './compared.js';

export function comparisonHtml(comparison: Comparison): string {
  const plans = comparison.kind === 'batch' ? comparison.scenarios : comparison.points;
  const rows = plans.map(({ folder, plan, failure }) => [folder, plan?.allotments.length, plan?.status ?? failure]);
  return markup`<!doctype html>
<html lang="en"><meta charset="utf-8"><title>${comparison.title}</title>
${table('Plans', ['Plan', '#Allotted', 'Status'], rows)}</html>\n`.source;
}
