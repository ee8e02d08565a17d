/** What the pages for a new TIS and a new station share, beyond the parts of a plan's report. */

import type { Polygon } from '../../geo/polygon.js';
import type { Point } from '../../geo/sphere.js';
import { VERSION } from '../../runtime/version.js';
import { pageStyle } from '../html/assets.js';
import { FRAME_WIDTH, type Panel, type Xy } from '../html/common/panels.js';
import { ringPath, rounded, type SymbolName, symbolPath } from '../html/common/paths.js';
import { htmlDocument } from '../html/document.js';
import { MAP_CREDITS } from '../html/map/geography.js';
import { type Banner, banner } from '../html/sections/banner.js';
import { section, table } from '../html/sections/parts.js';
import { decimalsFor } from '../labels.js';
import { type Content, type Markup, markup } from '../markup.js';

/** A file that an answer rests on. */
export interface SourceFile {
  readonly role: string;
  readonly path: string;
  readonly sha256: string;
  /** When it was last changed, as YYYY-MM-DD in UTC. */
  readonly date?: string;
}

export type Section = readonly [id: string, title: string, ...body: Content[]];

export function sitingPage(head: Omit<Banner, 'contents'>, sections: readonly (Section | false | null)[]): string {
  const present = sections.filter((each) => !!each);
  return htmlDocument({
    title: `${head.kind}: ${head.title}`,
    style: pageStyle(['page', 'map', 'print', 'siting']),
    body: markup`${banner({ ...head, contents: present.map(([id, title]) => [id, title]) })}<main>
${present.map(([id, title, ...body]) => section(id, title, ...body))}</main>
<footer>Made by am-allot ${VERSION}. ${MAP_CREDITS}</footer>\n`,
  });
}

export function lede(...text: Content[]): Markup {
  return markup`<p class="lede">${text}</p>`;
}

export function list(items: readonly Content[]): Content {
  return items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
}

/** On a phone, each row becomes a card. */
export function cards(...parts: Parameters<typeof table>): Markup {
  return markup`<div class="cards">${table(...parts)}</div>`;
}

export function sourcesTable(sources: readonly SourceFile[]): Markup {
  const rows = sources.map(({ role, path, sha256, date }) => [
    role,
    markup`<span class="path">${path}</span><code class="hash">${sha256}</code>`,
    markup`<span class="whole">${date}</span>`,
  ]);
  return cards('Inputs', ['Role', 'File and SHA-256', 'Last changed'], rows);
}

export const DISTANCE_HEADINGS = ['#Actual, km', '#Required, km', '#Margin, km'];

export function distanceCells(
  finding: Readonly<Record<'distanceKm' | 'requiredKm' | 'marginKm', number | null>>,
): Content[] {
  const { distanceKm, requiredKm, marginKm } = finding;
  if (distanceKm === null || requiredKm === null || marginKm === null) return ['', '', ''];
  const [actual, required, margin] = [distanceKm, requiredKm, Math.abs(marginKm)].map((km) =>
    km.toFixed(decimalsFor(marginKm)),
  );
  return [actual, required, marginKm < 0 ? markup`<b class="short">−${margin}</b>` : margin];
}

export function areaPath(panel: Panel, polygons: readonly Polygon[]): string {
  const rings = polygons.flat().map((ring) => ring.map(([lonDeg, latDeg]) => panel.project({ latDeg, lonDeg })));
  return rings.map(ringPath).join('');
}

const SYMBOL_UNITS = 4;
const LABEL_CHARACTERS = 16;
/** The room that a label needs, in units of the frame. Nearer the right edge, it goes on the left. */
const [LABEL_WIDTH, LABEL_HEIGHT] = [80, 12];

/** The label is cut short, since the tables have it whole. */
export function symbolAt(panel: Panel, point: Point, name: SymbolName, label = '', style: string = name): Markup {
  const [x, y] = panel.project(point);
  const letters = [...label];
  const shown = letters.length > LABEL_CHARACTERS ? `${letters.slice(0, LABEL_CHARACTERS).join('')}…` : label;
  const [anchor, side] = x > FRAME_WIDTH - LABEL_WIDTH ? ['end', -1] : ['start', 1];
  const [left, top] = [x + 2 * side * SYMBOL_UNITS, y + SYMBOL_UNITS].map(rounded);
  const text = label && markup`<text class="place" text-anchor="${anchor}" x="${left}" y="${top}">${shown}</text>`;
  return markup`<path class="symbol ${style}" d="${symbolPath(name, [x, y], SYMBOL_UNITS)}"/>${text}`;
}

/** Gives back each label in turn, or nothing for one that would lie on an earlier one. */
export function uncrowded(panel: Panel): (point: Point, label: string) => string {
  const placed: Xy[] = [];
  return (point, label) => {
    const [x, y] = panel.project(point);
    if (placed.some(([left, top]) => Math.abs(x - left) < LABEL_WIDTH && Math.abs(y - top) < LABEL_HEIGHT)) return '';
    placed.push([x, y]);
    return label;
  };
}

export function symbolKey(name: SymbolName, label: string, style: string = name): Markup {
  return markup`<span class="key-item"><svg class="icon" viewBox="-8 -8 16 16" aria-hidden="true"><path class="symbol ${style}" d="${symbolPath(name, [0, 0], SYMBOL_UNITS)}"/></svg>${label}</span>`;
}

export function mapKey(...items: Content[]): Markup {
  return markup`<div class="key">${items}</div>`;
}
