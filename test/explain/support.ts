/** Made-up studies, and a plain second opinion on plans. */

import { audit } from '../../dist/rules/audit.js';
import { loadStudy } from '../../dist/study/load.js';
import { folderWith } from '../support/folders.js';

export const BAND = [1610, 1620, 1630, 1640, 1650, 1660, 1670, 1680, 1690, 1700];

/** In Kansas: far from the sea and from every treaty area. */
export const HOME = { lat: 38, lon: -98 };

/** On a meridian, distance is 111.18 km a degree (47 CFR 73.190). */
export const north = (km, from = HOME) => ({ lat: from.lat + km / 111.18, lon: from.lon });
export const pointOf = ({ lat, lon }) => ({ latDeg: lat, lonDeg: lon });

export function csv(rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const line = (cells) => cells.map((cell) => `"${String(cell ?? '').replaceAll('"', '""')}"`).join(',');
  return `${[columns.join(','), ...rows.map((row) => line(columns.map((column) => row[column])))].join('\n')}\n`;
}

export function groundPatch(sigma, west, south, east, top) {
  const ring = [
    [west, south],
    [east, south],
    [east, top],
    [west, top],
    [west, south],
  ];
  return { type: 'Feature', properties: { sigma }, geometry: { type: 'Polygon', coordinates: [ring] } };
}

/** The ground is 8 mS/m unless `ground` says otherwise. */
export function studyFolder({ candidates, tis = [], stations = [], ground, population, ...settings }) {
  const federal = tis.map((each) => ({ federal: 'yes', authorized: '1990-01-01', ...each }));
  return folderWith({
    'candidates.csv': csv(candidates),
    ...(tis.length > 0 && { 'tis.csv': csv(federal) }),
    ...(stations.length > 0 && { 'stations.csv': csv(stations) }),
    ...(population && { 'people.csv': csv(population) }),
    'ground.geojson': { type: 'FeatureCollection', features: ground ?? [groundPatch(8, -130, 20, -60, 55)] },
    'study.json': {
      name: 'Made up',
      conductivity: 'ground.geojson',
      ...(tis.length === 0 && { tis: [] }),
      ...(stations.length === 0 && { stations: [] }),
      ...(population && { population: 'people.csv' }),
      ...settings,
    },
  });
}

export const madeUp = (parts) => loadStudy(studyFolder(parts));

export const planOf = (channels) => Object.entries(channels).map(([id, khz]) => ({ id, khz }));

/** A folder as `allot plan` leaves it, as far as it is read back. */
export function planFolder(channels, { summary, unallotted } = {}) {
  return folderWith({
    'allotments.csv': `id,khz\n${Object.entries(channels).join('\n')}\n`,
    ...(unallotted && { 'unallotted.csv': csv(unallotted) }),
    ...(summary && { 'summary.json': { formatVersion: 1, ...summary } }),
  });
}

export function applyChanges(plan, changes) {
  return [
    ...plan.filter(({ id }) => !changes.some((change) => change.id === id)),
    ...changes.flatMap(({ id, khzAfter }) => (khzAfter === null ? [] : [{ id, khz: khzAfter }])),
  ];
}

/** By the spherical law of cosines, which the product does not use. */
export function apartKm(a, b) {
  const rad = Math.PI / 180;
  const cosine =
    Math.sin(a.latDeg * rad) * Math.sin(b.latDeg * rad) +
    Math.cos(a.latDeg * rad) * Math.cos(b.latDeg * rad) * Math.cos((a.lonDeg - b.lonDeg) * rad);
  return (Math.acos(Math.min(1, cosine)) / rad) * 111.18;
}

function* subsets(items, size, from = 0) {
  if (size === 0) yield [];
  else {
    for (let i = from; i < items.length; i++)
      for (const rest of subsets(items, size - 1, i + 1)) yield [items[i], ...rest];
  }
}

/** Brute force for a study with the default spacing. Which channels a site may have is the audit's word. */
export class BruteForce {
  constructor(study, guaranteedIds = []) {
    this.promised = new Set([
      ...guaranteedIds,
      ...study.candidates.filter(({ required }) => required).map(({ id }) => id),
    ]);
    this.study = study;
    this.sites = new Map(study.candidates.map((candidate) => [candidate.id, candidate]));
    const passes = (id, khz) => audit(study, [{ id, khz }]).violations.every((violation) => violation.id !== id);
    this.legalKhz = new Map(study.candidates.map(({ id }) => [id, BAND.filter((khz) => passes(id, khz))]));
  }

  fits(entry, plan) {
    return plan.every(({ id, khz }) => {
      const requiredKm = [800, 200, 53][Math.abs(khz - entry.khz) / 10];
      return !requiredKm || apartKm(this.sites.get(id), this.sites.get(entry.id)) >= requiredKm;
    });
  }

  /** Pins first, then by rank, each on the lowest channel that fits. */
  greedyPlan() {
    const plan = [];
    for (const { id } of this.study.candidates.toSorted((a, b) => !a.pinKhz - !b.pinKhz)) {
      const khz = this.legalKhz.get(id).find((each) => this.fits({ id, khz: each }, plan));
      if (khz) plan.push({ id, khz });
    }
    return plan;
  }

  /** The fewest of `ids` left without a channel when they are added to `plan`. */
  fewestLost(plan, [id, ...rest], mayLose) {
    if (id === undefined) return 0;
    const placed = this.legalKhz
      .get(id)
      .filter((khz) => this.fits({ id, khz }, plan))
      .map((khz) => this.fewestLost([...plan, { id, khz }], rest, mayLose));
    return Math.min(...placed, mayLose(id) ? 1 + this.fewestLost(plan, rest, mayLose) : Infinity);
  }

  /** Over every choice of `size` allotments to change, the fewest lost in letting `id` in; Infinity if none does. */
  lostByChanging(plan, id, size) {
    const movable = plan.filter((entry) => !this.sites.get(entry.id).pinKhz);
    let fewest = Infinity;
    for (const changed of subsets(movable, size)) {
      const kept = plan.filter((entry) => !changed.includes(entry));
      const ids = [id, ...changed.map((entry) => entry.id)];
      fewest = Math.min(
        fewest,
        this.fewestLost(kept, ids, (each) => each !== id && !this.promised.has(each)),
      );
    }
    return fewest;
  }
}
