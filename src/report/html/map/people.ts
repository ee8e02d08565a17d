/** Who is served and who is not, as dots, or as an image of squares whose size does not grow with the population. */

import { BY_DAY, BY_NIGHT, type Service } from '../../../service/service.js';
import type { Population } from '../../../study/study.js';
import { figure } from '../../labels.js';
import { type Markup, markup } from '../../markup.js';
import { FRAME_HEIGHT, FRAME_WIDTH, inFrame, PANELS, type Panel } from '../common/panels.js';
import { rounded } from '../common/paths.js';
import { pngAddress } from './png.js';
import { swatch } from './swatch.js';

/** By the bits of `Service.served`. They differ in lightness too, so that they read without colour vision. */
const CLASSES = [
  { bits: BY_DAY | BY_NIGHT, colour: '#14285f', label: 'by day and night' },
  { bits: BY_DAY, colour: '#3f9fd8', label: 'by day only' },
  { bits: BY_NIGHT, colour: '#882255', label: 'by night only' },
  { bits: 0, colour: '#ee8f3a', label: 'not served' },
];
const NOBODY = '#00000000';

/** A square's side in units of the frame, which it divides. The others are seen as small maps, so theirs are larger. */
const SQUARE_UNITS: Readonly<Record<string, number>> = { states: 1, alaska: 4, hawaii: 5, caribbean: 6 };

/** So few points are towns or counties, which as squares would be lone pixels. */
const MOST_DOTS = 5000;
/** A dot's width on the screen, for so many people and more. */
const DOT_SIZES = [
  { leastPeople: 1_000_000, widthPx: 12 },
  { leastPeople: 250_000, widthPx: 8 },
  { leastPeople: 0, widthPx: 5 },
];

export interface PeopleMap {
  readonly images: ReadonlyMap<Panel, Markup>;
  readonly key: Markup;
  /** How to read them. */
  readonly guide: string;
  /** Those whom none of the maps shows. */
  readonly offMapPeople: number;
}

/** As {@link image} does. The larger dots lie under the smaller, and the served under the others. */
function dots(panel: Panel, population: Population, served: Uint8Array, shown: Uint8Array): Markup | undefined {
  const paths = DOT_SIZES.map(() => CLASSES.map(() => ''));
  population.people.forEach((here, point) => {
    const at = panel.project({ latDeg: population.latDeg[point], lonDeg: population.lonDeg[point] });
    if (shown[point] || !inFrame(at)) return;
    const size = DOT_SIZES.findIndex(({ leastPeople }) => here >= leastPeople);
    paths[size][CLASSES.findIndex(({ bits }) => bits === served[point])] += `M${at.map(rounded).join(' ')}h.01`;
    shown[point] = 1;
  });
  if (!paths.flat().some(Boolean)) return undefined;
  const drawn = DOT_SIZES.map(({ widthPx }, size) =>
    CLASSES.map(
      ({ colour }, i) =>
        paths[size][i] &&
        markup`<path stroke="${colour}" stroke-width="${widthPx}" vector-effect="non-scaling-stroke" d="${paths[size][i]}"/>`,
    ),
  );
  return markup`<g id="people-${panel.id}" stroke-linecap="round">${drawn}</g>`;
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
  const dotted = served.length <= MOST_DOTS;
  for (const panel of PANELS) {
    const drawn = (dotted ? dots : image)(panel, population, served, shown);
    if (drawn) images.set(panel, drawn);
  }
  const peopleWhere = (holds: (point: number) => boolean): number =>
    population.people.reduce((sum, here, point) => (holds(point) ? sum + here : sum), 0);
  const items = CLASSES.map(({ bits, colour, label }) => {
    const count = peopleWhere((point) => served[point] === bits);
    return (count > 0 || bits !== BY_NIGHT) && swatch(colour, `${label}: ${figure(count)}`);
  });
  const [large, middling] = DOT_SIZES.map(({ leastPeople }) => figure(leastPeople));
  const guide = dotted
    ? `A dot is a point of the population table, larger from ${middling} people and again from ${large}.`
    : 'A square has the colour of most of the people in it, however many they are.';
  return { images, guide, key: markup`<b>People</b> ${items}`, offMapPeople: peopleWhere((point) => !shown[point]) };
}

const maps = new WeakMap<Service, PeopleMap>();

/** Two sections show it, and it is drawn once. */
export function peopleMap(population: Population, service: Service): PeopleMap {
  const map = maps.get(service) ?? draw(population, service);
  maps.set(service, map);
  return map;
}
