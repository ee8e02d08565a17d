/** SVG path data. Numbers only, so it needs no escaping. */

import { destination, type Point } from '../../../geo/sphere.js';
import { inFrame, type Panel, type Xy } from './panels.js';

export function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}

export function ringPath(corners: readonly Xy[]): string {
  return `M${corners.map(([x, y]) => `${rounded(x)} ${rounded(y)}`).join(' ')}Z`;
}

/** `radiiKm` are evenly spaced, clockwise from north. */
export function contourPath(panel: Panel, site: Point, radiiKm: readonly number[]): string {
  return ringPath(radiiKm.map((km, i) => panel.project(destination(site, (360 * i) / radiiKm.length, km))));
}

export function discPath([x, y]: Xy, radius: number): string {
  const r = rounded(radius);
  return `M${rounded(x - r)} ${rounded(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

/** Everything within `radiusKm` on the ground; empty when that misses the map. Good to about 0.1 % at 800 km. */
export function rangePath(panel: Panel, centre: Point, radiusKm: number): string {
  if (radiusKm <= 0 || !inFrame(panel.project(centre), (1.2 * radiusKm) / panel.kmPerUnit)) return '';
  const north = panel.project(destination(centre, 0, radiusKm));
  const south = panel.project(destination(centre, 180, radiusKm));
  const radius = Math.hypot(north[0] - south[0], north[1] - south[1]) / 2;
  return discPath([(north[0] + south[0]) / 2, (north[1] + south[1]) / 2], radius);
}

export type SymbolName = 'blocked' | 'precluded' | 'undecided' | 'withdrawn' | 'tis' | 'station' | 'harmonic';

const SYMBOLS: Readonly<Record<SymbolName, (at: Xy, size: number) => string>> = {
  blocked: (at, size) => discPath(at, 0.7 * size),
  undecided: (at, size) => discPath(at, size),
  withdrawn: (at, size) => outline(at, size, [-1.2, -0.4], [1.2, -0.4], [1.2, 0.4], [-1.2, 0.4]),
  precluded: ([x, y], size) => {
    const [half, side] = [0.85 * size, rounded(1.7 * size)];
    return `M${rounded(x - half)} ${rounded(y - half)}l${side} ${side}m0 ${-side}l${-side} ${side}`;
  },
  tis: (at, size) => outline(at, size, [0, -1.9], [1.7, 1.1], [-1.7, 1.1]),
  station: (at, size) => outline(at, size, [-1, -1], [1, -1], [1, 1], [-1, 1]),
  harmonic: (at, size) => outline(at, size, [0, -1.5], [1.5, 0], [0, 1.5], [-1.5, 0]),
};

function outline([x, y]: Xy, size: number, ...corners: Xy[]): string {
  return ringPath(corners.map(([dx, dy]) => [x + dx * size, y + dy * size]));
}

/** Each kind of site has its own shape, so that none is told by colour alone. */
export function symbolPath(name: SymbolName, at: Xy, size: number): string {
  return SYMBOLS[name](at, size);
}
