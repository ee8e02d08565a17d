/** The best value at each guarantee. */

import { scaleLinear } from 'd3-scale';
import { curveStepBefore, line } from 'd3-shape';
import { figure, VALUE_NAMES } from '../../labels.js';
import { type Content, type Markup, markup } from '../../markup.js';
import { rounded } from '../common/paths.js';
import { section, shortFigure } from '../sections/parts.js';
import { boundOf, type PlannedEntry, reportAddress } from './entries.js';

/** Text does not shrink well with a drawing, so a phone has its own. */
const SIZES = [
  { name: 'wide', width: 960, height: 360 },
  { name: 'narrow', width: 360, height: 290 },
] as const;
const MARGIN = { left: 54, right: 24, top: 34, bottom: 44 };
const LETTER_WIDTH = 7.5;

interface Dot {
  readonly entry: PlannedEntry;
  readonly guaranteed: number;
  readonly value: number;
  /** The least that is proven: a bound holds for every larger guarantee too. */
  readonly bound: number;
}

function dotsOf(plans: readonly PlannedEntry[]): Dot[] {
  let bound = Infinity;
  return plans.map((entry) => {
    bound = Math.min(bound, boundOf(entry.plan) ?? Infinity);
    return { entry, guaranteed: entry.guaranteed ?? 0, value: entry.plan.value, bound };
  });
}

/** Neighbours with guarantees between them whose best value is not known. */
function gapsIn(dots: readonly Dot[]): [from: Dot, to: Dot][] {
  const neighbours = dots.slice(1).map((to, i): [Dot, Dot] => [dots[i], to]);
  return neighbours.filter(([from, to]) => to.guaranteed - from.guaranteed > 1 && from.bound > to.value);
}

/** A bound from the first seconds of a run would flatten everything else. */
function ceilingOf(dots: readonly Dot[]): number {
  const values = dots.map(({ value }) => value);
  const best = Math.max(...values);
  return best + Math.max(best - Math.min(...values), 0.1 * best);
}

function drawing(dots: readonly Dot[], valueName: string, { name, width, height }: (typeof SIZES)[number]): Markup {
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const values = dots.map(({ value }) => value);
  const low = Math.min(...values);
  const ceiling = ceilingOf(dots);
  const high = Math.max(low + 1, ...dots.map(({ bound }) => Math.min(bound, ceiling)));
  const xScale = scaleLinear([0, Math.max(1, ...dots.map(({ guaranteed }) => guaranteed))], [MARGIN.left, right]);
  const yScale = scaleLinear([Math.max(0, low - 0.05 * (high - low)), high], [bottom, MARGIN.top])
    .nice(6)
    .clamp(true);
  const x = (guaranteed: number): number => rounded(xScale(guaranteed));
  const y = (value: number): number => rounded(yScale(Math.min(value, Number.MAX_SAFE_INTEGER)));
  const whole = values.every(Number.isInteger);
  const yTicks = yScale.ticks(6).filter((tick) => !whole || Number.isInteger(tick));

  // Between two points the later plan is at hand, and the earlier bound holds.
  const steps = line<Dot>(
    (dot) => x(dot.guaranteed),
    (dot) => y(dot.value),
  ).curve(curveStepBefore);
  const unknown = gapsIn(dots).map(
    ([from, to]) =>
      markup`<path class="unknown" d="M${x(from.guaranteed)} ${y(from.bound)}H${x(to.guaranteed)}V${y(to.value)}H${x(from.guaranteed)}Z"/>`,
  );
  let labelsEndX = -Infinity;
  const label = ({ guaranteed, value }: Dot, i: number): Content => {
    const text = shortFigure(value);
    const halfWidth = (LETTER_WIDTH * text.length) / 2;
    if (x(guaranteed) - halfWidth < labelsEndX || (value === dots[i + 1]?.value && i > 0)) return undefined;
    labelsEndX = x(guaranteed) + halfWidth;
    return markup`<text class="value" x="${Math.min(x(guaranteed) + halfWidth, width - halfWidth - 2)}" y="${y(value) - 8}">${text}</text>`;
  };
  const point = (dot: Dot): Markup => {
    const { entry, guaranteed, value, bound } = dot;
    const proven = entry.plan.status === 'optimal';
    const tip = `${entry.name}: ${figure(guaranteed)} guaranteed, ${figure(value, 2)}${proven ? '' : ', not proven'}`;
    return markup`${!proven && markup`<path class="bound" d="M${x(guaranteed)} ${y(value)}V${y(bound)}"/>`}<a href="${reportAddress(entry)}" tabindex="-1"><circle class="value${!proven && ' unproven'}" cx="${x(guaranteed)}" cy="${y(value)}" r="${name === 'wide' ? 4.5 : 3}"><title>${tip}</title></circle></a>`;
  };
  return markup`<svg class="chart frontier ${name}" viewBox="0 0 ${width} ${height}" role="img" aria-label="${valueName} against the number of candidates guaranteed. The table below has the figures.">
${unknown}
${yTicks.map((tick) => markup`<path class="grid" d="M${MARGIN.left} ${y(tick)}H${right}"/><text class="y" x="${MARGIN.left - 10}" y="${y(tick) + 4}">${shortFigure(tick)}</text>`)}
${xScale
  .ticks(width / 80)
  .filter(Number.isInteger)
  .map((tick) => markup`<text x="${x(tick)}" y="${bottom + 18}">${figure(tick)}</text>`)}
<text class="axis" x="0" y="12">${valueName}</text><text x="${(MARGIN.left + right) / 2}" y="${height - 6}">Candidates guaranteed a channel</text>
<path class="value" d="${steps(dots) ?? ''}"/>${dots.map(point)}${dots.map(label)}
</svg>`;
}

export function frontierSection(plans: readonly PlannedEntry[]): Content {
  if (plans.length === 0) return undefined;
  const dots = dotsOf(plans);
  const drawings = SIZES.map((size) => drawing(dots, VALUE_NAMES[plans[0].plan.objective], size));
  const notes = [
    'A guarantee of K keeps a channel for those of the top K candidates whom the FCC’s rank order admits. Each dot opens its plan.',
    plans.some(({ plan }) => plan.status !== 'optimal') &&
      ' A hollow dot is not proven best, and its dashed line rises to its bound.',
    gapsIn(dots).length > 0 && ' Between the dots, the best plan lies somewhere in the shaded box.',
    dots[0].bound > ceilingOf(dots) &&
      ' A bound that reaches the top of the chart may lie far above it: see the table.',
  ];
  return section('frontier', 'What each guarantee costs', markup`<p class="lede">${notes}</p>`, drawings);
}
