/** The best value at each guarantee. */

import { type ScaleContinuousNumeric, scaleLinear, scaleSqrt } from 'd3-scale';
import { VALUE_NAMES, valueText } from '../../labels.js';
import { type Content, type Markup, markup } from '../../markup.js';
import { rounded } from '../common/paths.js';
import { section, shortFigure } from '../sections/parts.js';
import { guaranteeLabel, reportAddress } from './entries.js';
import type { Stair } from './stairs.js';

/** Text does not shrink well with a drawing, so a phone has its own. */
const SIZES = [
  { name: 'wide', width: 960, height: 360 },
  { name: 'narrow', width: 360, height: 290 },
] as const;
const MARGIN = { left: 54, right: 24, top: 34, bottom: 44 };
const LETTER_WIDTH = 7.5;
const TICKS_APART = 34;
const ROUND_KS = [1, 10, 100, 1000, 10_000].flatMap((decade) => [decade, 2.5 * decade, 5 * decade]);

function worth({ entry }: Stair): number {
  return entry.plan.value;
}

/** A bound from the first seconds of a run would flatten everything else. */
function ceilingOf(stairs: readonly Stair[]): number {
  const values = stairs.map(worth);
  const best = Math.max(...values);
  return best + Math.max(best - Math.min(...values), 0.1 * best);
}

/** Most steps come early, and on an even scale they would huddle at the left of a long, flat line. */
function isHuddled(stairs: readonly Stair[]): boolean {
  return stairs.length > 2 && 4 * stairs[stairs.length >> 1].k < stairs[stairs.length - 1].k;
}

/** The last K, then round ones wherever there is room. */
function ticksOf(scale: ScaleContinuousNumeric<number, number>, round: readonly number[], lastK: number): number[] {
  const ticks = [lastK];
  for (const k of [0, ...round].filter((each) => Number.isInteger(each) && each < lastK)) {
    if (ticks.every((other) => Math.abs(scale(other) - scale(k)) >= TICKS_APART)) ticks.push(k);
  }
  return ticks.sort((a, b) => a - b);
}

function drawing(stairs: readonly Stair[], { name, width, height }: (typeof SIZES)[number]): Markup {
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const { k: lastK, entry: last } = stairs[stairs.length - 1];
  const valueName = VALUE_NAMES[last.plan.objective];
  const values = stairs.map(worth);
  const low = Math.min(...values);
  const ceiling = ceilingOf(stairs);
  const high = Math.max(low + 1, ...stairs.map(({ bound }) => Math.min(bound, ceiling)));
  const xScale = (isHuddled(stairs) ? scaleSqrt : scaleLinear)([0, Math.max(1, lastK)], [MARGIN.left, right]);
  const yScale = scaleLinear([Math.max(0, low - 0.05 * (high - low)), high], [bottom, MARGIN.top]).nice(6);
  const x = (k: number): number => rounded(xScale.clamp(true)(k));
  const y = (value: number): number => rounded(yScale.clamp(true)(Math.min(value, Number.MAX_SAFE_INTEGER)));
  const whole = values.every(Number.isInteger);
  const yTicks = yScale.ticks(6).filter((tick) => !whole || Number.isInteger(tick));
  const xTicks = ticksOf(xScale, isHuddled(stairs) ? ROUND_KS : xScale.ticks(width / 80), lastK);

  // A step falls midway between two whole K, so that the line has one height at each.
  const steps = stairs.map((stair, i) => `${i === 0 ? `M${x(0)} ` : 'V'}${y(worth(stair))}H${x(stair.toK + 0.5)}`);
  const unknown = ({ fromK, doubt, entry }: Stair): Content =>
    doubt &&
    markup`<path class="unknown" d="M${x(fromK - 0.5)} ${y(doubt.bound)}H${x(doubt.toK + 0.5)}V${y(entry.plan.value)}H${x(fromK - 0.5)}Z"/>`;
  let labelsEndX = -Infinity;
  const label = ({ k }: Stair, i: number): Content => {
    const text = shortFigure(values[i]);
    const halfWidth = (LETTER_WIDTH * text.length) / 2;
    if (x(k) - halfWidth < labelsEndX || (values[i] === values[i + 1] && i > 0)) return undefined;
    labelsEndX = x(k) + halfWidth;
    return markup`<text class="value" x="${Math.min(x(k) + halfWidth, width - halfWidth - 2)}" y="${y(values[i]) - 8}">${text}</text>`;
  };
  const dot = ({ entry, k, bound }: Stair): Markup => {
    const { status, value } = entry.plan;
    const proven = status === 'optimal';
    const tip = `${entry.name}: ${valueText(entry.plan)}${proven ? '' : ', not proven'}`;
    return markup`${!proven && markup`<path class="bound" d="M${x(k)} ${y(value)}V${y(bound)}"/>`}<a href="${reportAddress(entry)}" tabindex="-1"><circle class="value${!proven && ' unproven'}" cx="${x(k)}" cy="${y(value)}" r="${name === 'wide' ? 4.5 : 3}"><title>${tip}</title></circle></a>`;
  };
  return markup`<svg class="chart frontier ${name}" viewBox="0 0 ${width} ${height}" role="img" aria-label="${valueName} against the guarantee K. The table below has the figures.">
${stairs.map(unknown)}
${yTicks.map((tick) => markup`<path class="grid" d="M${MARGIN.left} ${y(tick)}H${right}"/><text class="y" x="${MARGIN.left - 10}" y="${y(tick) + 4}">${shortFigure(tick)}</text>`)}
${xTicks.map((k) => markup`<path class="grid" d="M${x(k)} ${MARGIN.top}V${bottom + 4}"/><text class="x" x="${x(k)}" y="${bottom + 18}">${guaranteeLabel(k, last.candidates.length)}</text>`)}
<text class="axis" x="0" y="12">${valueName}</text><text x="${(MARGIN.left + right) / 2}" y="${height - 6}">Guarantee K${isHuddled(stairs) && ', on a square-root scale'}</text>
<path class="value" d="${steps}"/>${stairs.map(dot)}${stairs.map(label)}
</svg>`;
}

export function frontierSection(stairs: readonly Stair[]): Content {
  if (stairs.length === 0) return undefined;
  const notes = [
    'A guarantee of K keeps a channel for those of the top K candidates whom the FCC’s rank order admits. Each dot opens its plan.',
    ' For a K that has no dot, the table below says which plan to open.',
    stairs.some(({ entry }) => entry.plan.status !== 'optimal') &&
      ' A hollow dot is not proven best, and its dashed line rises to its bound.',
    stairs.some(({ doubt }) => doubt) && ' Where a box is shaded, the best plan lies somewhere in it.',
    stairs[0].bound > ceilingOf(stairs) &&
      ' A bound that reaches the top of the chart may lie far above it: see the table.',
  ];
  const drawings = SIZES.map((size) => drawing(stairs, size));
  return section('frontier', 'What each guarantee costs', markup`<p class="lede">${notes}</p>`, drawings);
}
