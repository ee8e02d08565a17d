/** The lines of a certificate, as docs/certificate.md has them. Nothing in one is believed until it has been checked. */

import type { PlanEntry } from '../study/study.js';

export const CERTIFICATE_FILE = 'certificate.jsonl';
export const CERTIFICATE_FORMAT = 'am-allot certificate';
/** The one that is written. */
export const CERTIFICATE_VERSION = 2;
export const MOST_CERTIFICATE_BYTES = 400 * 2 ** 20;

const OBJECTIVES = ['count', 'weight', 'population', 'rank'] as const;
const STEPS_OF_1 = ['limit', 'group', 'prices', 'split', 'end'] as const;
const STEPS = [...STEPS_OF_1, 'plan', 'suppose', 'hold', 'try'] as const;

/** Says why a certificate proves nothing. */
export class Refusal extends Error {}

export function demand(holds: boolean, otherwise: string): asserts holds {
  if (!holds) throw new Refusal(otherwise);
}

export interface Header {
  readonly version: 1 | 2;
  readonly objective: (typeof OBJECTIVES)[number];
  readonly unit: string;
  readonly bound: bigint;
  readonly without: readonly string[];
  readonly overrides: Readonly<Record<string, string>>;
  readonly guarantee: number;
  /** Of version 1 only. */
  readonly required: readonly string[];
  /** Of version 2 only. */
  readonly start: readonly PlanEntry[];
  readonly sites: readonly string[];
}

/** Of a packing: its worth in units, its vertices that the start plan has, and its sites that the start plan has. */
export type Measures<T = bigint> = readonly [worth: T, keptChannels: T, keptSites: T];

type PriceList = readonly (readonly [which: number, price: number])[];

export interface Prices {
  readonly scales: Measures<number>;
  readonly limits: PriceList;
  readonly demands: PriceList;
  readonly drop: readonly number[];
}

export type Step =
  | { readonly step: 'limit'; readonly vertices: number[]; readonly coefficients: number[]; readonly most: number }
  | { readonly step: 'group'; readonly sites: number[] }
  | { readonly step: 'plan'; readonly vertices: number[] }
  | { readonly step: 'suppose'; readonly holds: readonly number[]; readonly floors: Measures }
  | { readonly step: 'hold'; readonly site: number }
  | { readonly step: 'split' | 'try'; readonly vertices: number[] }
  | ({ readonly step: 'prices' } & Prices)
  | { readonly step: 'end' };

type Fields = Readonly<Record<string, unknown>>;

const isText = (value: unknown): value is string => typeof value === 'string';
const isWhole = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isPair = (value: unknown): value is [number, number] =>
  Array.isArray(value) && value.length === 2 && value.every(isWhole);
const isEntry = (value: unknown): value is [string, number] =>
  Array.isArray(value) && value.length === 2 && isText(value[0]) && typeof value[1] === 'number';

function fieldsOf(line: string): Fields {
  let value: unknown;
  try {
    value = JSON.parse(line);
  } catch {
    throw new Refusal('The line is not JSON. The file may have been cut short.');
  }
  demand(isFields(value), 'The line is not a JSON object.');
  return value;
}

function listOf<T>(fields: Fields, name: string, isItem: (item: unknown) => item is T, items: string): T[] {
  const list = fields[name];
  demand(Array.isArray(list) && list.every(isItem), `"${name}" must be a list of ${items}.`);
  return list;
}

function wholeOf(fields: Fields, name: string): number {
  const value = fields[name];
  demand(isWhole(value), `"${name}" must be a whole number, from 0 to 2^53 - 1.`);
  return value;
}

function risingOf(fields: Fields, name: string, end: number, mayBeEmpty = false): number[] {
  const list = listOf(fields, name, isWhole, 'whole numbers');
  demand(mayBeEmpty || list.length > 0, `"${name}" must not be empty.`);
  const rises = list.every((item, i) => item < end && (i === 0 || item > list[i - 1]));
  demand(rises, `"${name}" must rise from 0 to ${end - 1} at most.`);
  return list;
}

function measuresOf(fields: Fields, name: string): Measures<number> {
  const [worth = 0, keptChannels = 0, keptSites = 0, ...more] = listOf(fields, name, isWhole, 'whole numbers');
  demand(more.length === 0, `"${name}" may have three numbers at most.`);
  return [worth, keptChannels, keptSites];
}

export function readHeader(line: string): Header {
  demand(line.includes(CERTIFICATE_FORMAT), 'This is not a certificate of am-allot.');
  const fields = fieldsOf(line);
  const { format, version, unit, bound, overrides } = fields;
  demand(format === CERTIFICATE_FORMAT, 'This is not a certificate of am-allot.');
  demand(version === 1 || version === 2, 'This am-allot reads certificates of versions 1 and 2 only.');
  const objectives = OBJECTIVES.filter((each) => version > 1 || each !== 'rank');
  const objective = objectives.find((each) => each === fields.objective);
  demand(objective !== undefined, `"objective" must be one of ${objectives.join(', ')}.`);
  demand(isText(unit) && /^[1-9]\d{0,15}e-?\d{1,3}$/.test(unit), '"unit" must be text such as "25e-2".');
  demand(isText(bound) && /^\d{1,30}$/.test(bound), '"bound" must be a whole number, as text.');
  demand(isFields(overrides) && Object.values(overrides).every(isText), '"overrides" must be an object of texts.');
  const start = version === 1 ? [] : listOf(fields, 'start', isEntry, 'pairs of an id and its kHz');
  return {
    version,
    objective,
    unit,
    bound: BigInt(bound),
    without: listOf(fields, 'without', isText, 'texts'),
    overrides: overrides as Header['overrides'],
    guarantee: wholeOf(fields, 'guarantee'),
    required: version === 1 ? listOf(fields, 'required', isText, 'texts') : [],
    start: start.map(([id, khz]) => ({ id, khz })),
    sites: listOf(fields, 'sites', isText, 'texts'),
  };
}

function pricesOf(fields: Fields, version: number, vertexCount: number): Prices {
  const [limits, demands] = ['limits', 'demands'].map((name) => listOf(fields, name, isPair, 'pairs of whole numbers'));
  if (version === 1) {
    demand(wholeOf(fields, 'scale') > 0, '"scale" must be 1 or more.');
    return { scales: [wholeOf(fields, 'scale'), 0, 0], limits, demands, drop: [] };
  }
  const drop = 'drop' in fields ? risingOf(fields, 'drop', vertexCount, true) : [];
  return { scales: measuresOf(fields, 'scales'), limits, demands, drop };
}

export function readStep(line: string, { version, sites }: Header, vertexCount: number): Step {
  const fields = fieldsOf(line);
  const names: readonly Step['step'][] = version === 1 ? STEPS_OF_1 : STEPS;
  const step = names.find((name) => name === fields.step);
  demand(step !== undefined, `"step" must be one of ${names.join(', ')}.`);
  const isSite = (value: unknown): value is number => isWhole(value) && value < sites.length;
  if (step === 'end') return { step };
  if (step === 'group') return { step, sites: risingOf(fields, 'sites', sites.length) };
  if (step === 'prices') return { step, ...pricesOf(fields, version, vertexCount) };
  if (step === 'hold') {
    demand(isSite(fields.site), '"site" must be the number of a site.');
    return { step, site: fields.site };
  }
  if (step === 'suppose') {
    const [worth, keptChannels, keptSites] = measuresOf(fields, 'floors').map(BigInt);
    return { step, holds: listOf(fields, 'holds', isSite, "sites' numbers"), floors: [worth, keptChannels, keptSites] };
  }
  const vertices = risingOf(fields, 'vertices', vertexCount, step === 'plan');
  if (step !== 'limit') return { step, vertices };
  const coefficients =
    'coefficients' in fields ? listOf(fields, 'coefficients', isWhole, 'whole numbers') : vertices.map(() => 1);
  demand(coefficients.length === vertices.length, 'There must be one coefficient for each vertex.');
  return { step, vertices, coefficients, most: wholeOf(fields, 'most') };
}
