/** A map that needs no script: land, borders and a scale, with a page's own drawing on them. */

import type { Point } from '../../../geo/sphere.js';
import { figure } from '../../labels.js';
import { type Content, type Markup, markup } from '../../markup.js';
import { FRAME_HEIGHT, FRAME_WIDTH, Panel } from '../common/panels.js';
import { rounded } from '../common/paths.js';
import { geographyOf } from './geography.js';

const LONGEST_SCALE_UNITS = 160;
const SCALE_INSET_UNITS = 16;

export interface StillMap {
  /** A page may show each panel's `id` once. */
  readonly panel: Panel;
  /** For a reader who cannot see it. */
  readonly label: string;
  /** SVG in units of the frame, drawn under the borders. */
  readonly areas?: Content;
  /** And over them. */
  readonly marks?: Content;
}

/** A local map that shows at least `radiusKm` on every side of `centre`. */
export function panelAround(id: string, title: string, centre: Point, radiusKm: number): Panel {
  return new Panel(id, title, centre, (2 * radiusKm) / FRAME_HEIGHT);
}

function scaleBar({ kmPerUnit }: Panel): Markup {
  const mostKm = LONGEST_SCALE_UNITS * kmPerUnit;
  const decadeKm = 10 ** Math.floor(Math.log10(mostKm));
  const km = decadeKm * ([5, 2].find((times) => times * decadeKm <= mostKm) ?? 1);
  const [x, y] = [SCALE_INSET_UNITS, FRAME_HEIGHT - SCALE_INSET_UNITS];
  return markup`<g class="scale"><path d="M${x} ${y - 5}v5h${rounded(km / kmPerUnit)}v-5"/><text x="${x + 5}" y="${y - 6}">${figure(km, 3)} km</text></g>`;
}

/** It needs the style sheet `map`. */
export function stillMap({ panel, label, areas, marks }: StillMap): Markup {
  const { land, lines } = geographyOf(panel);
  return markup`<figure class="still-map"><svg class="still-map-frame" viewBox="0 0 ${FRAME_WIDTH} ${FRAME_HEIGHT}" role="img" aria-label="${label}">${land}${areas}${lines}${marks}${scaleBar(panel)}</svg><figcaption>${panel.title}</figcaption></figure>\n`;
}
