/** The four maps together, with the channel buttons, the layer switches and the key. */

import { FRAME_HEIGHT, FRAME_WIDTH, PANELS, panelOf } from '../common/panels.js';
import { fill, find, findAll, onClick } from './dom.js';
import { listenTo } from './map-input.js';
import { MapView } from './map-view.js';
import { spacingKey } from './overlays.js';
import { contoursKm, type Site } from './plan.js';
import { type Framing, state, update, watch } from './state.js';

/** The widths of the large map and of an inset on a portrait page. */
const PAPER_PX = { large: 720, inset: 170 };
const LEAST_CLOSE_UP_KM = 120;

const views = PANELS.map((panel) => new MapView(panel, noteFraming));
const switches = findAll<HTMLInputElement>('.layers input');
const firstPanel = largeView().panel;

export const FIRST_LAYERS: ReadonlySet<string> = new Set(
  switches.filter(({ defaultChecked }) => defaultChecked).map(({ name }) => name),
);

/** The whole of the map that holds the site, or of the one that the page opens with. */
export function homeFraming(site?: Site): Framing {
  return { panel: ((site && panelOf(site)) ?? firstPanel).id, zoom: 1, centre: [FRAME_WIDTH / 2, FRAME_HEIGHT / 2] };
}

/** The last that was read off the maps, which need not be moved to it. */
let noted: Framing | undefined;

function noteFraming(): void {
  const { panel, viewport } = largeView();
  noted = { panel: panel.id, zoom: viewport.zoom, centre: viewport.centre };
  update({ framing: noted });
}

function frame({ panel, zoom, centre }: Framing): void {
  const view = views.find((each) => each.panel.id === panel) ?? largeView();
  if (!view.isLarge) enlarge(view);
  view.viewport.show(centre, zoom);
}

function enlarge(chosen: MapView): void {
  for (const view of views) {
    const large = view === chosen;
    view.figure.classList.toggle('large', large);
    view.svg.setAttribute('role', large ? 'application' : 'img');
    if (large) view.svg.setAttribute('tabindex', '0');
    else view.svg.removeAttribute('tabindex');
    if (!large) view.viewport.zoomBy(0);
  }
  for (const view of views) view.drawSymbols();
  noteFraming();
}

function bringIntoView(site: Site, closeUp: boolean): void {
  const view = views.find(({ panel }) => panel === panelOf(site));
  if (!view) return;
  if (!view.isLarge) enlarge(view);
  const at = view.panel.project(site);
  const reachKm = Math.max(LEAST_CLOSE_UP_KM, ...(contoursKm(site)[0] ?? []));
  if (closeUp) view.viewport.show(at, (FRAME_HEIGHT * view.panel.kmPerUnit) / (3 * reachKm));
  else if (!view.viewport.holds(at, -0.05)) view.viewport.show(at);
}

function largeView(): MapView {
  return views.find((view) => view.isLarge) ?? views[0];
}

function readLayers(): void {
  update({ layers: new Set(switches.filter(({ checked }) => checked).map(({ name }) => name)) });
}

export function startMaps(): void {
  update({ layers: FIRST_LAYERS });
  enlarge(largeView());
  for (const view of views) {
    listenTo(view, () => enlarge(view));
    onClick(`[data-enlarge="${view.panel.id}"]`, () => {
      enlarge(view);
      view.svg.focus({ preventScroll: true });
    });
  }
  find('.layers').addEventListener('change', readLayers);
  onClick('[data-khz]', ({ dataset }) => {
    const khz = Number(dataset.khz);
    update({ khz: khz === state().khz ? undefined : khz, page: 0, section: undefined });
  });
  onClick('[data-zoom]', ({ dataset }) => largeView().viewport.zoomBy(Number(dataset.zoom)));
  onClick('#close-up', () => {
    const { site } = state();
    if (site) bringIntoView(site, true);
    largeView().figure.scrollIntoView({ block: 'nearest' });
  });
  for (const event of ['resize', 'afterprint']) {
    addEventListener(event, () => {
      for (const view of views) view.drawSymbolsSoon();
    });
  }
  addEventListener('beforeprint', () => {
    for (const view of views) view.drawSymbols(view.isLarge ? PAPER_PX.large : PAPER_PX.inset);
  });

  watch(['framing'], ({ framing }) => framing && framing !== noted && frame(framing));
  watch(['site'], ({ site }) => site && bringIntoView(site, false));
  watch(['site', 'khz', 'layers'], ({ khz, layers }) => {
    for (const view of views) view.draw();
    for (const each of switches) each.checked = layers.has(each.name);
    for (const each of findAll('[data-layer]')) each.classList.toggle('off', !layers.has(each.dataset.layer ?? ''));
    for (const each of findAll('[data-khz]'))
      each.setAttribute('aria-pressed', String(Number(each.dataset.khz) === khz));
    fill(find('#range-key'), khz !== undefined && spacingKey(khz, layers.has('stations')));
  });
}
