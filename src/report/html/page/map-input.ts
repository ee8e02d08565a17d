/** Pointing at a site, and the keyboard on a map. */

import type { Xy } from '../common/panels.js';
import { find } from './dom.js';
import { describe, type Mappable, type MapView } from './map-view.js';
import { allotments, sites } from './plan.js';
import { choose, state } from './state.js';

const PAN_SHARE = 0.15;
const ARROWS = new Map<string, Xy>([
  ['ArrowLeft', [-1, 0]],
  ['ArrowRight', [1, 0]],
  ['ArrowUp', [0, -1]],
  ['ArrowDown', [0, 1]],
]);
const ZOOMS = new Map([
  ['+', 2],
  ['=', 2],
  ['-', 0.5],
  ['0', 0],
]);

function pointedAt(view: MapView, event: MouseEvent): Mappable | undefined {
  const marker = (event.target as Element).closest<SVGElement>('.marker');
  return marker ? sites[Number(marker.dataset.site)] : view.nearest(view.viewport.under(event));
}

function showTip(item: Mappable | undefined, { clientX, clientY }: MouseEvent): void {
  const tip = find('#tip');
  tip.hidden = !item;
  if (!item) return;
  tip.textContent = describe(item);
  const box = find('.panels').getBoundingClientRect();
  tip.style.left = `${Math.max(0, Math.min(clientX - box.left + 12, box.width - tip.offsetWidth))}px`;
  tip.style.top = `${clientY - box.top + 16}px`;
}

/** The next or the previous allotment, on the chosen channel if there is one. */
function step(by: 1 | -1): void {
  const { site, khz } = state();
  const round = allotments.filter((each) => !khz || each.khz === khz);
  const at = site ? round.indexOf(site) : -1;
  choose(round.at(at < 0 ? Math.min(0, by) : (at + by) % round.length));
}

function pressed(view: MapView, event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const { viewport } = view;
  const arrow = ARROWS.get(event.key);
  const zoom = ZOOMS.get(event.key);
  if (arrow && viewport.zoom > 1) viewport.panBy(arrow[0] * PAN_SHARE, arrow[1] * PAN_SHARE);
  else if (zoom !== undefined) viewport.zoomBy(zoom);
  else if (event.key === 'n' || event.key === 'p') step(event.key === 'n' ? 1 : -1);
  else return;
  event.preventDefault();
}

export function listenTo(view: MapView, enlarge: () => void): void {
  const { svg } = view;
  svg.addEventListener('pointermove', (event) => {
    showTip(view.isLarge && !event.buttons ? pointedAt(view, event) : undefined, event);
  });
  svg.addEventListener('pointerleave', (event) => showTip(undefined, event));
  svg.addEventListener('click', (event) => {
    const item = pointedAt(view, event);
    if (!view.isLarge) enlarge();
    else if (item && 'id' in item) choose(item);
    else showTip(item, event);
  });
  svg.addEventListener('keydown', (event) => pressed(view, event));
}
