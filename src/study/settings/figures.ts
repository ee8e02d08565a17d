/** The figures under `rules` and `service`. The unit at the end of a setting's name says what it may hold. */

import { SEA_SIGMA_MSM } from '../../groundwave/conductivity-layer.js';
import { LEAST_SIGMA_MSM } from '../conductivity.js';
import type { JsonNode } from '../formats/json-node.js';
import { BAND_KHZ } from '../rule-settings.js';

/** Half way round the earth. */
export const FARTHEST_KM = 20_000;

const RANGES: readonly [name: RegExp, min: number, max: number][] = [
  [/^siteToleranceKm$/, 0, 500],
  [/^radials$/, 8, 3600],
  [/^towerHeightDeg$/, 1, 225],
  [/^departureScaleKm$/, 1, FARTHEST_KM],
  [/^highestLatDeg$/, 0, 89],
  [/Km$/, 0, FARTHEST_KM],
  [/FieldMvm$/, 1, 100_000],
  [/Mvm$/, 0.001, 10_000],
  [/Msm$/, LEAST_SIGMA_MSM, SEA_SIGMA_MSM],
  [/Percent$/, 0, 100],
  [/LatDeg$/, -90, 90],
  [/LonDeg$/, -180, 180],
  [/Db$/, 0, 200],
  [/(Ratio|Factor)$/, 0, 1000],
];

export function readChannelKhz(node: JsonNode): number | undefined {
  return BAND_KHZ.find((khz) => khz === node.value) ?? node.expected('a channel in kHz: 1610 to 1700, in steps of 10');
}

export function readChannelsKhz(node: JsonNode): number[] | undefined {
  const listed = node.list()?.map(readChannelKhz);
  return listed && BAND_KHZ.filter((khz) => listed.includes(khz));
}

function readIsoDate(node: JsonNode): string | undefined {
  const { value } = node;
  const date = typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value) ? new Date(value).toJSON() : null;
  return date?.slice(0, 10) === value ? (value as string) : node.expected('a date as "YYYY-MM-DD"');
}

function readFigure(node: JsonNode, name: string, fallback: unknown): unknown {
  if (typeof fallback === 'boolean') return node.boolean();
  if (name.endsWith('Date')) return readIsoDate(node);
  if (/khz$/i.test(name)) return Array.isArray(fallback) ? readChannelsKhz(node) : readChannelKhz(node);
  if (typeof fallback === 'object' && fallback) return overlay(fallback, node);
  const [, min, max] = RANGES.find(([pattern]) => pattern.test(name)) ?? [name, 0, Number.MAX_SAFE_INTEGER];
  return node.number(min, max);
}

/** `defaults` with whatever `node` sets, to any depth. The caller reads the `otherKeys` itself. */
export function overlay<T extends object>(defaults: T, node: JsonNode, otherKeys: readonly string[] = []): T {
  node.object([...Object.keys(defaults), ...otherKeys]);
  const entries = Object.entries(defaults).map(([name, fallback]) => {
    const member = node.get(name);
    return [name, (member && readFigure(member, name, fallback)) ?? fallback];
  });
  return Object.fromEntries(entries) as T;
}
