/** Ground conductivity as a layer of the map: an image sampled from the ground that the rules use, with figures on it. */

import { type ConductivityLayer, SEA_SIGMA_MSM, SEGMENT_STRIDE } from '../../../groundwave/conductivity-layer.js';
import { beyondFigureM3, type Ground, isContinental } from '../../../groundwave/ground.js';
import { rulebookOf } from '../../../rules/rulebook.js';
import type { Study } from '../../../study/study.js';
import { figure } from '../../labels.js';
import { type Markup, markup } from '../../markup.js';
import { FRAME_HEIGHT, FRAME_WIDTH, inFrame, type Panel, type Xy } from '../common/panels.js';
import { pngAddress } from './png.js';
import { swatch } from './swatch.js';

/** One hue, darker for better ground, so that it reads without colour vision. Each holds from its figure upward. */
const SIGMA_CLASSES: readonly (readonly [leastMsm: number, colour: string])[] = [
  [0, '#fffdf5'],
  [1, '#fdf3d8'],
  [2, '#f8e3b4'],
  [4, '#efcd92'],
  [8, '#e0b274'],
  [15, '#cb955c'],
  [30, '#b07848'],
  [SEA_SIGMA_MSM, '#dce8f0'],
];

/** Stands for ground that no file draws. */
const ASSUMED = -1;
const ASSUMED_COLOUR = '#d3d0c9';

/** The grid starts at 40 km on the large map, and is halved wherever the corners of a cell disagree. */
const COARSEST_CELL = 8;
const LABEL_CLEARANCE = 8;
const LABELS_APART = 60;

function sampleFrame(sigmaAt: (at: Xy) => number): Float32Array {
  const corners = new Float32Array((FRAME_WIDTH + 1) * (FRAME_HEIGHT + 1)).fill(Number.NaN);
  const corner = (x: number, y: number): number => {
    const at = y * (FRAME_WIDTH + 1) + x;
    if (Number.isNaN(corners[at])) corners[at] = sigmaAt([x + 0.5, y + 0.5]);
    return corners[at];
  };
  const sigmasMsm = new Float32Array(FRAME_WIDTH * FRAME_HEIGHT);
  const fill = (x: number, y: number, size: number): void => {
    const own = corner(x, y);
    if (
      size === 1 ||
      (own === corner(x + size, y) && own === corner(x, y + size) && own === corner(x + size, y + size))
    ) {
      for (let row = y; row < y + size; row++) sigmasMsm.fill(own, row * FRAME_WIDTH + x, row * FRAME_WIDTH + x + size);
      return;
    }
    const half = size / 2;
    for (let part = 0; part < 4; part++) fill(x + (part & 1) * half, y + (part >> 1) * half, half);
  };
  for (let y = 0; y < FRAME_HEIGHT; y += COARSEST_CELL) {
    for (let x = 0; x < FRAME_WIDTH; x += COARSEST_CELL) fill(x, y, COARSEST_CELL);
  }
  return sigmasMsm;
}

/** A figure wherever there is room for one, and none of the same value is near. */
function labels(sigmasMsm: Float32Array): Markup[] {
  const placed: { x: number; y: number; sigmaMsm: number }[] = [];
  const step = LABEL_CLEARANCE;
  for (let y = 2 * step; y < FRAME_HEIGHT - step; y += step) {
    for (let x = 2 * step; x < FRAME_WIDTH - step; x += step) {
      const sigmaMsm = sigmasMsm[y * FRAME_WIDTH + x];
      const same = (dx: number, dy: number): boolean => sigmasMsm[(y + dy) * FRAME_WIDTH + x + dx] === sigmaMsm;
      if (sigmaMsm === ASSUMED || sigmaMsm >= SEA_SIGMA_MSM) continue;
      if (!same(-step, -step) || !same(step, -step) || !same(-step, step) || !same(step, step)) continue;
      const near = placed.some((p) => p.sigmaMsm === sigmaMsm && Math.hypot(p.x - x, p.y - y) < LABELS_APART);
      if (!near) placed.push({ x, y, sigmaMsm });
    }
  }
  return placed.map(({ x, y, sigmaMsm }) => markup`<text x="${x}" y="${y + 3}">${figure(sigmaMsm, 2)}</text>`);
}

/** Sampling is the dearest part of a report, so it is spared where no file draws anything. */
function mayDraw(layer: ConductivityLayer, panel: Panel, ground: Ground): boolean {
  if (layer.kind === 'areas') return true;
  const offFigureM3 = beyondFigureM3(panel.centre);
  for (let at = 0; at < layer.segments.length; at += SEGMENT_STRIDE) {
    const point = { latDeg: layer.segments[at], lonDeg: layer.segments[at + 1] };
    if (beyondFigureM3(point) !== offFigureM3 || !inFrame(panel.project(point))) continue;
    // Figure M3 strays into Alaska's frame, where the rules do not read it.
    if (!ground.around(panel.centre).sample(point).assumed) return true;
  }
  return false;
}

function image(sigmasMsm: Float32Array): string {
  const pixels = new Uint8Array(sigmasMsm.length);
  for (let i = 0; i < pixels.length; i++) {
    const sigmaMsm = sigmasMsm[i];
    pixels[i] = sigmaMsm === sigmasMsm[i - 1] ? pixels[i - 1] : classOf(sigmaMsm) + 1;
  }
  return pngAddress(FRAME_WIDTH, pixels, [ASSUMED_COLOUR, ...SIGMA_CLASSES.map(([, colour]) => colour)]);
}

function classOf(sigmaMsm: number): number {
  return SIGMA_CLASSES.findLastIndex(([leastMsm]) => sigmaMsm >= leastMsm);
}

function drawLayer(panel: Panel, study: Study): Markup {
  const layers = study.conductivity === 'assumed' ? [] : study.conductivity;
  const { ground } = rulebookOf(study);
  const isOffEveryMap =
    beyondFigureM3(panel.centre) && layers.every((layer) => layer.kind === 'boundaries' && isContinental(layer));
  if (isOffEveryMap || !layers.some((layer) => mayDraw(layer, panel, ground))) {
    return markup`<use fill="${ASSUMED_COLOUR}" href="#us-${panel.id}"/>`;
  }
  const terrain = ground.around(panel.centre);
  const sigmasMsm = sampleFrame((at) => {
    const { sigmaMsm, assumed } = terrain.sample(panel.invert(at));
    return assumed && sigmaMsm < SEA_SIGMA_MSM ? ASSUMED : sigmaMsm;
  });
  return markup`<image width="${FRAME_WIDTH}" height="${FRAME_HEIGHT}" href="${image(sigmasMsm)}"/><g class="sigma">${labels(sigmasMsm)}</g>`;
}

/** By the study's maps, which the scenarios of a batch share. */
const drawn = new WeakMap<readonly ConductivityLayer[], Map<Panel, Markup>>();

export function conductivityLayer(panel: Panel, study: Study): Markup {
  const { conductivity } = study;
  if (conductivity === 'assumed') return drawLayer(panel, study);
  const layers = drawn.get(conductivity) ?? new Map<Panel, Markup>();
  const layer = layers.get(panel) ?? drawLayer(panel, study);
  drawn.set(conductivity, layers.set(panel, layer));
  return layer;
}

export function conductivityKey({ conductivity, rules }: Study): Markup {
  const classes = SIGMA_CLASSES.map(([leastMsm, colour]) =>
    swatch(colour, leastMsm === SEA_SIGMA_MSM ? 'sea' : String(leastMsm)),
  );
  return markup`<b>Conductivity in mS/m, from</b> ${conductivity !== 'assumed' && classes}${swatch(ASSUMED_COLOUR, `assumed: ${rules.assumedLandSigmaMsm} on land`)}`;
}
