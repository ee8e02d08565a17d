/** The groundwave curves of 47 CFR 73.184, computed from theory and tabulated. */

import { AssetReader, assetBytes } from '../runtime/assets.js';
import { complex, divide, multiply, squareRoot } from './complex.js';
import { SEA_SIGMA_MSM } from './conductivity-layer.js';
import { flatEarthAttenuation } from './flat-earth.js';
import { residueSeries } from './residue-series.js';

const EFFECTIVE_RADIUS_KM = (4 / 3) * 6370;
const LIGHT_KM_PER_S = 299_792.458;
const VACUUM_PERMITTIVITY_F_PER_M = 8.8541878e-12;
const LAND_PERMITTIVITY = 15;
const SEA_PERMITTIVITY = 80;

/** The normalized distance at which the residue series takes over. The two methods agree there. */
const RESIDUE_FROM_X = 0.4;

/** The highest channel of each graph, and the frequency that the graph is drawn for. */
// biome-ignore format: a table
const GRAPHS_KHZ: readonly (readonly [number, number])[] = [
  [560, 550], [590, 580], [620, 610], [650, 640], [680, 670], [710, 700], [760, 740], [810, 790], [860, 840],
  [910, 890], [960, 940], [1030, 1000], [1100, 1070], [1170, 1140], [1240, 1210], [1330, 1290], [1420, 1380],
  [1510, 1470], [1600, 1560],
];
const EXPANDED_BAND_GRAPH_KHZ = 1655;

/** A frequency off the 10 kHz grid takes the graph of the nearest channel. */
export function graphKhz(khz: number): number {
  return GRAPHS_KHZ.find(([highestKhz]) => khz < highestKhz + 5)?.[1] ?? EXPANDED_BAND_GRAPH_KHZ;
}

/** The attenuation below inverse distance, as a function of kilometres. */
function attenuation(khz: number, sigmaMsm: number): (distanceKm: number) => number {
  const omega = 2 * Math.PI * khz * 1000;
  const permittivity = sigmaMsm >= SEA_SIGMA_MSM ? SEA_PERMITTIVITY : LAND_PERMITTIVITY;
  const loss = sigmaMsm / 1000 / (omega * VACUUM_PERMITTIVITY_F_PER_M);
  // Vertical polarization: Δ = √(η − 1)/η, ν = ∛(ka/2), q = −jνΔ, x = νd/a.
  const delta = divide(squareRoot(complex(permittivity - 1, -loss)), complex(permittivity, -loss));
  const nu = Math.cbrt((omega / LIGHT_KM_PER_S) * (EFFECTIVE_RADIUS_KM / 2));
  const q = multiply(complex(0, -nu), delta);
  const longRange = residueSeries(q);
  return (distanceKm) => {
    const x = (nu * distanceKm) / EFFECTIVE_RADIUS_KM;
    return x < RESIDUE_FROM_X ? flatEarthAttenuation(x, q) : longRange(x);
  };
}

const POINTS = 640;
const LOG_FIRST_KM = Math.log(0.01);
const LOG_STEP = (Math.log(10_000) - LOG_FIRST_KM) / (POINTS - 1);

function tabulate(khz: number, sigmaMsm: number): Float64Array {
  const attenuationAt = attenuation(khz, sigmaMsm);
  return Float64Array.from({ length: POINTS }, (_, i) => {
    const logKm = LOG_FIRST_KM + i * LOG_STEP;
    return Math.log(attenuationAt(Math.exp(logKm))) - logKm;
  });
}

/** The values that Figure M3 draws, with those across the borders. */
const FIGURE_M3_SIGMAS_MSM = [0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 15, 20, 30, 40, SEA_SIGMA_MSM];

/** The curves that nearly every study needs: each graph's, for each conductivity of Figure M3. */
const COMMON_CURVES = [...GRAPHS_KHZ.map(([, khz]) => khz), EXPANDED_BAND_GRAPH_KHZ].flatMap((khz) =>
  FIGURE_M3_SIGMAS_MSM.map((sigmaMsm) => ({ khz, sigmaMsm })),
);

/** Run by the build. */
export function curvesAsset(): Uint8Array {
  return assetBytes(COMMON_CURVES.map(({ khz, sigmaMsm }) => tabulate(khz, sigmaMsm)));
}

let commonTables: readonly Float64Array[] | undefined;

function tableFor(khz: number, sigmaMsm: number): Float64Array {
  if (!commonTables) {
    const asset = new AssetReader('curves');
    commonTables = COMMON_CURVES.map(() => asset.next(Float64Array));
  }
  const place = COMMON_CURVES.findIndex((curve) => curve.khz === khz && curve.sigmaMsm === sigmaMsm);
  return place < 0 ? tabulate(khz, sigmaMsm) : commonTables[place];
}

/** Field against distance over uniform ground, for 1 mV/m at 1 km. Straight between points in logarithms. */
export class Curve {
  private readonly logFields: Float64Array;
  private lastLogLevel = Number.NaN;
  private lastReachKm = Number.NaN;

  constructor(khz: number, sigmaMsm: number) {
    this.logFields = tableFor(khz, sigmaMsm);
  }

  logField(distanceKm: number): number {
    const position = (Math.log(distanceKm) - LOG_FIRST_KM) / LOG_STEP;
    const i = Math.max(0, Math.min(POINTS - 2, Math.floor(position)));
    return this.logFields[i] + (position - i) * (this.logFields[i + 1] - this.logFields[i]);
  }

  /** {@link distanceKm} for a contour's level, which radial after radial asks for again. */
  reachKm(logLevel: number): number {
    if (logLevel !== this.lastLogLevel) {
      this.lastLogLevel = logLevel;
      this.lastReachKm = this.distanceKm(logLevel);
    }
    return this.lastReachKm;
  }

  distanceKm(logField: number): number {
    const table = this.logFields;
    let low = 0;
    let high = POINTS - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (table[middle] > logField) low = middle;
      else high = middle;
    }
    return Math.exp(LOG_FIRST_KM + (low + (logField - table[low]) / (table[high] - table[low])) * LOG_STEP);
  }
}

/** One of the FCC's graphs: a curve for each conductivity, made when first asked for. */
export class Graph {
  private readonly curves = new Map<number, Curve>();

  constructor(readonly khz: number) {}

  curve(sigmaMsm: number): Curve {
    let curve = this.curves.get(sigmaMsm);
    if (!curve) {
      curve = new Curve(this.khz, sigmaMsm);
      this.curves.set(sigmaMsm, curve);
    }
    return curve;
  }
}

/** By the frequency asked for, and by the graph's own. */
const graphs = new Map<number, Graph>();

export function graphFor(channelKhz: number): Graph {
  const known = graphs.get(channelKhz);
  if (known) return known;
  const khz = graphKhz(channelKhz);
  const graph = graphs.get(khz) ?? new Graph(khz);
  graphs.set(khz, graph).set(channelKhz, graph);
  return graph;
}
