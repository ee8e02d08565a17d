/** The lines of a certificate, as docs/certificate.md has them. Nothing in one is believed until it has been checked. */

export const CERTIFICATE_FILE = 'certificate.jsonl';
export const CERTIFICATE_FORMAT = 'am-allot certificate';
export const CERTIFICATE_VERSION = 1;
export const MOST_CERTIFICATE_BYTES = 400 * 2 ** 20;

const OBJECTIVES = ['count', 'weight', 'population'] as const;

/** Says why a certificate proves nothing. */
export class Refusal extends Error {}

export function demand(holds: boolean, otherwise: string): asserts holds {
  if (!holds) throw new Refusal(otherwise);
}

export interface Header {
  readonly objective: (typeof OBJECTIVES)[number];
  readonly unit: string;
  readonly bound: bigint;
  readonly without: readonly string[];
  readonly overrides: Readonly<Record<string, string>>;
  readonly guarantee: number;
  readonly required: readonly string[];
  readonly sites: readonly string[];
}

export type PriceList = readonly (readonly [which: number, price: number])[];

export type Step =
  | { readonly step: 'limit'; readonly vertices: number[]; readonly coefficients: number[]; readonly most: number }
  | { readonly step: 'group'; readonly sites: number[] }
  | { readonly step: 'prices'; readonly scale: number; readonly limits: PriceList; readonly demands: PriceList }
  | { readonly step: 'split'; readonly vertices: number[] }
  | { readonly step: 'end' };

type Fields = Readonly<Record<string, unknown>>;

const isText = (value: unknown): value is string => typeof value === 'string';
const isWhole = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isPair = (value: unknown): value is [number, number] =>
  Array.isArray(value) && value.length === 2 && value.every(isWhole);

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

function risingOf(fields: Fields, name: string, end: number): number[] {
  const list = listOf(fields, name, isWhole, 'whole numbers');
  const rises = list.every((item, i) => item < end && (i === 0 || item > list[i - 1]));
  demand(list.length > 0 && rises, `"${name}" must not be empty, and must rise from 0 to ${end - 1} at most.`);
  return list;
}

export function readHeader(line: string): Header {
  demand(line.includes(CERTIFICATE_FORMAT), 'This is not a certificate of am-allot.');
  const fields = fieldsOf(line);
  const { format, version, unit, bound, overrides } = fields;
  demand(format === CERTIFICATE_FORMAT, 'This is not a certificate of am-allot.');
  demand(version === CERTIFICATE_VERSION, `This am-allot reads certificates of version ${CERTIFICATE_VERSION} only.`);
  const objective = OBJECTIVES.find((each) => each === fields.objective);
  demand(objective !== undefined, `"objective" must be one of ${OBJECTIVES.join(', ')}.`);
  demand(isText(unit) && /^[1-9]\d{0,15}e-?\d{1,3}$/.test(unit), '"unit" must be text such as "25e-2".');
  demand(isText(bound) && /^\d{1,30}$/.test(bound), '"bound" must be a whole number, as text.');
  demand(isFields(overrides) && Object.values(overrides).every(isText), '"overrides" must be an object of texts.');
  const [without, required, sites] = ['without', 'required', 'sites'].map((name) =>
    listOf(fields, name, isText, 'texts'),
  );
  const guarantee = wholeOf(fields, 'guarantee');
  return {
    objective,
    unit,
    bound: BigInt(bound),
    without,
    overrides: overrides as Header['overrides'],
    guarantee,
    required,
    sites,
  };
}

export function readStep(line: string, siteCount: number, vertexCount: number): Step {
  const fields = fieldsOf(line);
  const { step } = fields;
  if (step === 'end') return { step };
  if (step === 'group') return { step, sites: risingOf(fields, 'sites', siteCount) };
  if (step === 'split') return { step, vertices: risingOf(fields, 'vertices', vertexCount) };
  if (step === 'prices') {
    const [limits, demands] = ['limits', 'demands'].map((name) =>
      listOf(fields, name, isPair, 'pairs of whole numbers'),
    );
    demand(wholeOf(fields, 'scale') > 0, '"scale" must be 1 or more.');
    return { step, scale: wholeOf(fields, 'scale'), limits, demands };
  }
  demand(step === 'limit', '"step" must be one of limit, group, prices, split, end.');
  const vertices = risingOf(fields, 'vertices', vertexCount);
  const coefficients =
    'coefficients' in fields ? listOf(fields, 'coefficients', isWhole, 'whole numbers') : vertices.map(() => 1);
  demand(coefficients.length === vertices.length, 'There must be one coefficient for each vertex.');
  return { step, vertices, coefficients, most: wholeOf(fields, 'most') };
}
