/** The plan's value and the bound on it, as the run went on. */

import { scaleLinear } from 'd3-scale';
import type { Milestone, Plan } from '../../../planning/plan.js';
import { figure, VALUE_NAMES } from '../../labels.js';
import { type Content, type Markup, markup } from '../../markup.js';
import { rounded } from '../common/paths.js';
import { section, shortFigure, table } from './parts.js';

const TITLE = 'Plan and bound over time';
const [WIDTH, HEIGHT] = [560, 250];
const [LEFT, RIGHT, TOP, BOTTOM] = [56, 548, 16, 208];
const MOST_STEPS = 400;
const MOST_ROWS = 8;

/** At most `most` items, evenly spread, with the first and the last. */
function sampled<Item>(items: readonly Item[], most: number): readonly Item[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, i) => items[Math.round((i * (items.length - 1)) / (most - 1))]);
}

function chart(plan: Plan, history: readonly Milestone[], valueName: string): Markup {
  const last = history[history.length - 1];
  const low = Math.min(...history.map(({ value }) => value));
  const finalBound = Number.isFinite(last.upperBound) ? last.upperBound : last.value;
  // An early bound can be the number of candidates, which would flatten everything else.
  const ceiling = finalBound + Math.max(finalBound - low, 0.1 * finalBound);
  const high = Math.max(finalBound, ...history.map(({ upperBound }) => (upperBound <= ceiling ? upperBound : 0)));
  const endS = Math.max(last.elapsedS, plan.timingsS.total ?? 0);
  const pad = 0.08 * (high - low) || 1;
  const xScale = scaleLinear([0, Math.max(endS, 0.1)], [LEFT, RIGHT]).nice(6);
  const yScale = scaleLinear([Math.max(0, low - pad), high + pad], [BOTTOM, TOP]).nice(6);
  const xs = xScale.ticks(6);
  const ys = yScale.ticks(6).filter((tick) => plan.objective === 'weight' || Number.isInteger(tick));
  const x = (s: number): number => rounded(xScale(s));
  const y = (value: number): number => (Number.isFinite(value) ? rounded(Math.max(-1, yScale(value))) : -1);
  const steps = (of: 'value' | 'upperBound'): string =>
    `${history.map((at, i) => `${i === 0 ? `M${x(at.elapsedS)} ` : `H${x(at.elapsedS)}V`}${y(at[of])}`).join('')}H${x(endS)}`;
  const end = (kind: string, name: string, value: number, dy: number): Content =>
    Number.isFinite(value) &&
    markup`<circle class="${kind}" cx="${x(endS)}" cy="${y(value)}" r="3"/><text class="end ${kind}" x="${Math.max(x(endS), LEFT + 150)}" y="${y(value) + dy}">${name} ${figure(value, 2)}</text>`;
  return markup`<svg class="chart" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${valueName} and upper bound over time. The table beside it has the figures.">
${ys.map((value) => markup`<path class="grid" d="M${LEFT} ${y(value)}H${RIGHT}"/><text class="y" x="${LEFT - 8}" y="${y(value) + 4}">${shortFigure(value)}</text>`)}
${xs.map((s) => markup`<text x="${x(s)}" y="${BOTTOM + 17}">${figure(s, 2)}</text>`)}
<text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 6}">Seconds into the run</text>
<clipPath id="plot"><rect y="${TOP}" width="${WIDTH}" height="${HEIGHT}"/></clipPath>
<path class="bound" clip-path="url(#plot)" d="${steps('upperBound')}"/><path class="value" d="${steps('value')}"/>
${end('bound', 'Upper bound', last.upperBound, -8)}${end('value', valueName, last.value, y(last.value) < BOTTOM - 20 ? 17 : -8)}
</svg>`;
}

export function progressSection(plan: Plan): Markup {
  const { history, objective } = plan;
  if (history.length === 0) return section('progress', TITLE, markup`<p>The run recorded no progress.</p>`);
  const valueName = VALUE_NAMES[objective];
  const bound =
    objective === 'rank'
      ? 'The upper bound is the admitted and the undecided candidates together.'
      : `The upper bound is proven: no legal plan${plan.guarantee?.ids.length ? ' that keeps the guarantee' : ''} exceeds it, though none need reach it.`;
  const rows = sampled(history, MOST_ROWS).map(({ elapsedS, value, upperBound }) => [
    elapsedS.toFixed(1),
    figure(value, 2),
    Number.isFinite(upperBound) ? figure(upperBound, 2) : 'none',
  ]);
  return section(
    'progress',
    TITLE,
    markup`<p class="lede">The best plan found, as the run went on. ${bound}</p>
<div class="beside">${chart(plan, sampled(history, MOST_STEPS), valueName)}${table('Milestones', ['#Seconds', `#${valueName}`, '#Upper bound'], rows)}</div>`,
  );
}
