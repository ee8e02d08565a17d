/** Every figure by which people served are counted, with its default. None of them precludes anything. */

/** The constants of 47 CFR 73.190, for a path of `d` km whose midpoint is at geomagnetic latitude `M`. */
export interface SkywaveSettings {
  /** The slant distance is `D = √(slantHeightKm² + d²)`. */
  readonly slantHeightKm: number;
  /** The geomagnetic pole; its longitude is east-positive. */
  readonly poleLatDeg: number;
  readonly poleLonDeg: number;
  /** The size of `M` is capped at this. */
  readonly highestLatDeg: number;
  /** The 50 % field for 100 mV/m is `baseDb − 20·log10 D − (lossDb + latitudeLossDb·tan² M)·√(D/1000)`. */
  readonly baseDb: number;
  readonly lossDb: number;
  readonly latitudeLossDb: number;
  /** The 10 % field is `tenPercentDb` higher, and `tenPercentPerDegreeDb` more for each degree of `M` past the knee. */
  readonly tenPercentDb: number;
  readonly tenPercentKneeLatDeg: number;
  readonly tenPercentPerDegreeDb: number;
  /** The departure angle is `atan(departureFactor·cot(d/departureScaleKm)) − d/departureScaleKm`, in degrees. */
  readonly departureFactor: number;
  /** In place of `departureFactor`, for the upper of the two angles between which the radiation counts. */
  readonly upperDepartureFactor: number;
  readonly departureScaleKm: number;
}

export interface ServiceSettings {
  /** Corners of the polygon that stands for a contour. */
  readonly radials: number;
  /** Model I by day, at 1 km. Unless it is set, it follows `rules.candidateFieldMvm`. */
  readonly dayFieldMvm: number;
  /** Primary service (47 CFR 73.182(d)). */
  readonly dayLevelMvm: number;
  /** Model I by night, at 1 km (¶3a). */
  readonly nightFieldMvm: number;
  /** The night contour is at the night limit, or at this level if it is higher. */
  readonly nightLevelMvm: number;
  readonly towerHeightDeg: number;
  /** Wanted to interfering field, on the same channel and 10 kHz away (73.182). */
  readonly coRatio: number;
  readonly adj1Ratio: number;
  /** A limit under this share of the root sum of squares so far is left out (73.182(k)(1)). */
  readonly exclusionPercent: number;
  /** Whether the stations in the band that the study protects interfere, as Model I. */
  readonly incumbentsInterfere: boolean;
  readonly skywave: SkywaveSettings;
}

export const DEFAULT_SERVICE: ServiceSettings = {
  radials: 360,
  dayFieldMvm: 971,
  dayLevelMvm: 2,
  nightFieldMvm: 307,
  nightLevelMvm: 2,
  towerHeightDeg: 90,
  coRatio: 20,
  adj1Ratio: 2,
  exclusionPercent: 50,
  incumbentsInterfere: true,
  skywave: {
    slantHeightKm: 200,
    poleLatDeg: 78.5,
    poleLonDeg: -69,
    highestLatDeg: 60,
    baseDb: 97.5,
    lossDb: 2 * Math.PI,
    latitudeLossDb: 4.95,
    tenPercentDb: 6,
    tenPercentKneeLatDeg: 40,
    tenPercentPerDegreeDb: 0.2,
    departureFactor: 0.00565,
    upperDepartureFactor: 0.00938,
    departureScaleKm: 444.54,
  },
};
