/** Allotments on a map: numbered discs, nudged apart so that each can be read, with a line back to the site. */

import { type Markup, markup } from '../../markup.js';
import { FRAME_HEIGHT, FRAME_WIDTH, inFrame, type Xy } from './panels.js';
import { rounded } from './paths.js';

/** The radius at which a marker is designed; it is scaled from this. */
export const MARKER_RADIUS = 9;

/** With more than this in view, only a what-if without spacing, there is no room to move them apart. */
export const MOST_MARKERS = 400;

/** A small map has room for this many. */
export const MOST_INSET_MARKERS = 16;

const SPREAD_ROUNDS = 40;
const GOLDEN_ANGLE_RAD = 2.39996;

export interface Marker {
  /** Its place among the study's candidates. */
  readonly index: number;
  readonly khz: number;
  readonly at: Xy;
}

/** The digits that differ between channels: 65 for 1650 kHz. */
export function channelDigits(khz: number): string {
  return String(khz).slice(1, 3);
}

/** The one at index `fixed` stays where it is, and the others make way. */
export function spread(sites: readonly Xy[], radius: number, fixed = -1): Xy[] {
  // A different small offset for each, so that markers on one site have a direction to part in.
  const xs = sites.map(([x], i) => x + 0.001 * radius * Math.cos(i * GOLDEN_ANGLE_RAD));
  const ys = sites.map(([, y], i) => y + 0.001 * radius * Math.sin(i * GOLDEN_ANGLE_RAD));
  const apart = 2.05 * radius;
  for (let round = 0, moved = sites.length <= MOST_MARKERS; moved && round < SPREAD_ROUNDS; round++) {
    moved = false;
    for (let a = 0; a < sites.length; a++) {
      for (let b = 0; b < a; b++) {
        const dx = xs[a] - xs[b];
        const dy = ys[a] - ys[b];
        if (dx * dx + dy * dy >= 4 * radius * radius) continue;
        const push = apart / (Math.hypot(dx, dy) || apart) - 1;
        const share = a === fixed ? 0 : b === fixed ? 1 : 0.5;
        xs[a] += dx * push * share;
        ys[a] += dy * push * share;
        xs[b] -= dx * push * (1 - share);
        ys[b] -= dy * push * (1 - share);
        moved = true;
      }
      xs[a] = Math.min(FRAME_WIDTH - radius, Math.max(radius, xs[a]));
      ys[a] = Math.min(FRAME_HEIGHT - radius, Math.max(radius, ys[a]));
    }
  }
  return xs.map((x, i) => [x, ys[i]]);
}

/** `radius` is in units of the frame. No other disc covers the `chosen` site, whether or not it has one of its own. */
export function markersMarkup(markers: readonly Marker[], radius: number, chosen?: Omit<Marker, 'khz'>): Markup {
  const apart = chosen && inFrame(chosen.at) && !markers.some(({ index }) => index === chosen.index) ? [chosen] : [];
  const all = [...markers, ...apart];
  const fixed = all.findIndex(({ index }) => index === chosen?.index);
  const places = spread(
    all.map(({ at }) => at),
    radius,
    fixed,
  );
  const scale = (radius / MARKER_RADIUS).toFixed(4);
  const leaders = markers.flatMap(({ at: [x, y] }, i) => {
    const [toX, toY] = places[i];
    return Math.hypot(toX - x, toY - y) < radius ? [] : [`M${[x, y, toX, toY].map(rounded).join(' ')}`];
  });
  return markup`<path class="leader" d="${leaders.join('')}"/>${markers.map(
    ({ index, khz }, i) =>
      markup`<g class="marker khz-${khz}" data-site="${index}" transform="translate(${places[i].map(rounded).join(' ')}) scale(${scale})"><circle r="${MARKER_RADIUS}"/><text y="3.7">${channelDigits(khz)}</text></g>`,
  )}`;
}
