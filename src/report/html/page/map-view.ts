/** One of the four maps. Symbols keep their size on the screen, so they are drawn again after each zoom. */

import type { Point } from '../../../geo/sphere.js';
import { type Content, markup } from '../../markup.js';
import { MARKER_RADIUS, MOST_INSET_MARKERS, MOST_MARKERS, markersMarkup } from '../common/markers.js';
import { FRAME_WIDTH, inFrame, type Panel, type Xy } from '../common/panels.js';
import { discPath, type SymbolName, symbolPath } from '../common/paths.js';
import { fill, find } from './dom.js';
import { allotmentContours, siteContours, siteLinks, spacingCircles } from './overlays.js';
import { allotments, data, harmonics, type Site, sites, stations, type Transmitter, tis } from './plan.js';
import { describeSite } from './search.js';
import { serviceContours } from './service.js';
import { state } from './state.js';
import { Viewport } from './viewport.js';

/** The radius below which a marker does not shrink with its map. */
const LEAST_MARKER_PX = { crowded: 5.5, inset: 7, sparse: MARKER_RADIUS };
const REACH_PX = 9;

export type Mappable = Site | Transmitter;

interface Placed<Item = Mappable> {
  readonly item: Item;
  readonly at: Xy;
}

interface SymbolSet {
  readonly layer: string;
  readonly name: SymbolName;
  readonly placed: readonly Placed[];
}

export function describe(item: Mappable): string {
  if ('label' in item) return `${item.label}, ${item.khz} kHz`;
  return describeSite(item).filter(Boolean).join(' · ');
}

export class MapView {
  readonly figure: HTMLElement;
  readonly svg: SVGSVGElement;
  readonly viewport: Viewport;
  private readonly allotments: readonly Placed<Site>[];
  private readonly symbolSets: readonly SymbolSet[];
  private pendingFrame = 0;

  constructor(
    readonly panel: Panel,
    moved: () => void,
  ) {
    this.figure = find(`#panel-${panel.id}`);
    this.svg = find<SVGSVGElement>('svg', this.figure);
    this.viewport = new Viewport(this.svg, () => {
      this.drawSymbolsSoon();
      moved();
    });
    this.allotments = this.place(allotments);
    const left = (outcome: string): Placed[] => this.place(sites.filter((site) => site.outcome === outcome));
    this.symbolSets = [
      { layer: 'refused', name: 'blocked', placed: left('blocked') },
      { layer: 'refused', name: 'precluded', placed: left('precluded') },
      { layer: 'refused', name: 'withdrawn', placed: left('withdrawn') },
      { layer: 'undecided', name: 'undecided', placed: left('undecided') },
      { layer: 'stations', name: 'station', placed: this.place(stations) },
      { layer: 'stations', name: 'harmonic', placed: this.place(harmonics) },
      { layer: 'tis', name: 'tis', placed: this.place(tis) },
    ];
  }

  get isLarge(): boolean {
    return this.figure.classList.contains('large');
  }

  private place<Item extends Point>(items: readonly Item[]): Placed<Item>[] {
    return items.map((item) => ({ item, at: this.panel.project(item) })).filter(({ at }) => inFrame(at));
  }

  private shownSets(): SymbolSet[] {
    return this.symbolSets.filter(({ layer }) => state().layers.has(layer));
  }

  /** The site or station nearest to a point, if one is within reach of a finger. */
  nearest([x, y]: Xy): Mappable | undefined {
    let best: Mappable | undefined;
    let bestUnits = (REACH_PX * FRAME_WIDTH) / (this.viewport.zoom * this.svg.clientWidth);
    for (const placed of [this.allotments, ...this.shownSets().map((set) => set.placed)]) {
      for (const { item, at } of placed) {
        const units = Math.hypot(at[0] - x, at[1] - y);
        if (units < bestUnits) [best, bestUnits] = [item, units];
      }
    }
    return best;
  }

  /** Everything that depends on what the reader has chosen. */
  draw(): void {
    const { site, khz, layers } = state();
    const { panel } = this;
    fill(find('.ranges', this.svg), khz !== undefined && spacingCircles(panel, khz, layers.has('stations')));
    fill(find('.contours', this.svg), [
      allotmentContours(panel, layers, khz),
      site && inFrame(panel.project(site)) && [siteContours(panel, site), serviceContours(panel, site)],
    ]);
    this.drawSymbols();
  }

  drawSymbolsSoon(): void {
    cancelAnimationFrame(this.pendingFrame);
    this.pendingFrame = requestAnimationFrame(() => this.drawSymbols());
  }

  /** `widthPx` is for paper, whose width is not known to the page. */
  drawSymbols(widthPx = this.svg.clientWidth || FRAME_WIDTH): void {
    const { site, khz } = state();
    const { viewport, panel } = this;
    const roomyPx = (MARKER_RADIUS * widthPx * viewport.zoom) / (0.85 * FRAME_WIDTH);
    const whenLarge = this.allotments.length > MOST_INSET_MARKERS ? 'crowded' : 'sparse';
    const leastPx = LEAST_MARKER_PX[this.isLarge ? whenLarge : 'inset'];
    const radius = (Math.min(MARKER_RADIUS + 1, Math.max(leastPx, roomyPx)) * FRAME_WIDTH) / (viewport.zoom * widthPx);
    const symbols = this.shownSets().map(({ name, placed }) => {
      const inView = placed.filter(({ at }) => viewport.holds(at, 0.5));
      // Thousands of full-sized dots would bury the map.
      const size = radius * Math.max(0.1, Math.min(0.3, (this.isLarge ? 9 : 1.5) / Math.sqrt(inView.length)));
      return markup`<path class="symbol ${name}" d="${inView.map(({ at }) => symbolPath(name, at, size)).join('')}"/>`;
    });
    fill(find('.symbols', this.svg), symbols);
    fill(find('.links', this.svg), site && inFrame(panel.project(site)) && siteLinks(panel, site, radius, khz));
    fill(find('.markers', this.svg), this.markers(radius));
    // Over the discs, unless it has one of its own.
    const ringed = site && !this.svg.querySelector(`.marker[data-site="${site.index}"]`) && panel.project(site);
    fill(
      find('.choice', this.svg),
      ringed && inFrame(ringed) && markup`<path class="chosen-site" d="${discPath(ringed, radius / 2)}"/>`,
    );
    for (const marker of this.svg.querySelectorAll<SVGElement>('.marker')) {
      const own = sites[Number(marker.dataset.site)];
      marker.classList.toggle('chosen', own === site);
      marker.classList.toggle('faint', khz !== undefined && own.khz !== khz && own !== site);
    }
  }

  private markers(radius: number): Content {
    const { site, khz } = state();
    const inView = this.allotments.filter(({ at }) => this.viewport.holds(at, 0.5));
    const most = this.isLarge ? MOST_MARKERS : MOST_INSET_MARKERS;
    const shown = inView.length > most && khz ? inView.filter(({ item }) => item.khz === khz) : inView;
    if (shown.length <= most) {
      const markers = shown.map(({ item, at }) => ({ index: item.index, khz: item.khz, at }));
      return markersMarkup(markers, radius, site && { index: site.index, at: this.panel.project(site) });
    }
    return data.channelsKhz.map((each) => {
      const dots = shown.filter(({ item }) => item.khz === each).map(({ at }) => discPath(at, radius / 3));
      return markup`<path class="dots khz-${each}" d="${dots.join('')}"/>`;
    });
  }
}
