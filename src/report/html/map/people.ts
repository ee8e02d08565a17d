/** Who is served and who is not, as an image of squares, so that its size does not grow with the population. */

import { BY_DAY, BY_NIGHT, type Service } from '../../../service/service.js';
import type { Population } from '../../../study/study.js';
import { figure } from '../../labels.js';
import { type Markup, markup } from '../../markup.js';
import { FRAME_HEIGHT, FRAME_WIDTH, PANELS, type Panel } from '../common/panels.js';
import { pngAddress } from './png.js';
import { swatch } from './swatch.js';

/** By the bits of `Service.served`. They differ in lightness too, so that they read without colour vision. */
const CLASSES = [
  { bits: BY_DAY | BY_NIGHT, colour: '#14285f', label: 'by day and night' },
  { bits: BY_DAY, colour: '#3f9fd8', label: 'by day only' },
  { bits: BY_NIGHT, colour: '#882255', label: 'by night only' },
  { bits: 0, colour: '#f2ab68', label: 'not served' },
];
const NOBODY = '#00000000';

/** A square's side in units of the frame, which it divides. The others are seen as small maps, so theirs are larger. */
const SQUARE_UNITS: Readonly<Record<string, number>> = { states: 1, alaska: 4, hawaii: 5, caribbean: 6 };

export interface PeopleMap {
  readonly images: ReadonlyMap<Panel, Markup>;
  readonly key: Markup;
  /** Those whom none of the maps shows. */
  readonly offMapPeople: number;
}

/** Marks the points that it draws in `shown`. Undefined when nobody lives on the map. */
function image(panel: Panel, population: Population, served: Uint8Array, shown: Uint8Array): Markup | undefined {
  const side = SQUARE_UNITS[panel.id];
  const [columns, rows] = [FRAME_WIDTH / side, FRAME_HEIGHT / side];
  const peopleByBits = CLASSES.map(() => new Float32Array(columns * rows));
  const squares = new Set<number>();
  population.people.forEach((here, point) => {
    if (shown[point]) return;
    const [x, y] = panel.project({ latDeg: population.latDeg[point], lonDeg: population.lonDeg[point] });
    if (!(x >= 0 && x < FRAME_WIDTH && y >= 0 && y < FRAME_HEIGHT)) return;
    const square = Math.floor(y / side) * columns + Math.floor(x / side);
    peopleByBits[served[point]][square] += here;
    squares.add(square);
    shown[point] = 1;
  });
  if (squares.size === 0) return undefined;
  const pixels = new Uint8Array(columns * rows);
  for (const square of squares) {
    const counts = CLASSES.map(({ bits }) => peopleByBits[bits][square]);
    pixels[square] = 1 + counts.indexOf(Math.max(...counts));
  }
  const address = pngAddress(columns, pixels, [NOBODY, ...CLASSES.map(({ colour }) => colour)]);
  return markup`<image id="people-${panel.id}" width="${FRAME_WIDTH}" height="${FRAME_HEIGHT}" href="${address}"/>`;
}

function draw(population: Population, { served }: Service): PeopleMap {
  const shown = new Uint8Array(served.length);
  const images = new Map<Panel, Markup>();
  for (const panel of PANELS) {
    const drawn = image(panel, population, served, shown);
    if (drawn) images.set(panel, drawn);
  }
  const peopleWhere = (holds: (point: number) => boolean): number =>
    population.people.reduce((sum, here, point) => (holds(point) ? sum + here : sum), 0);
  const items = CLASSES.map(({ bits, colour, label }) => {
    const count = peopleWhere((point) => served[point] === bits);
    return (count > 0 || bits !== BY_NIGHT) && swatch(colour, `${label}: ${figure(count)}`);
  });
  return { images, key: markup`<b>People</b> ${items}`, offMapPeople: peopleWhere((point) => !shown[point]) };
}

const maps = new WeakMap<Service, PeopleMap>();

/** Two sections show it, and it is drawn once. */
export function peopleMap(population: Population, service: Service): PeopleMap {
  const map = maps.get(service) ?? draw(population, service);
  maps.set(service, map);
  return map;
}
