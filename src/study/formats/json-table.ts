/** JSON of any shape as a grid: map features, records, rows as lists, or a data frame's columns. */

import { LIMITS } from '../../common/limits.js';
import { refuse } from '../../common/problem-log.js';
import { quote } from '../../common/wording.js';
import type { Source } from '../source.js';
import { isBlank } from '../values/words.js';
import { refuseJsonError, warnOfPartialReply } from './downloads.js';
import { type Grid, type GridRow, gridRow, type KeyOf, refuseTooManyCells } from './grid.js';
import type { Json, JsonObject } from './json.js';
import { JsonNode } from './json-node.js';

interface JsonRecord {
  readonly line: number;
  /** Cells by the name of their column. Those of an inner object have dotted names. */
  readonly fields: Map<string, string>;
  /** The id that stands outside its fields. */
  readonly ownId?: string;
}

/** The column of a feature's geometry, as well-known text. */
const GEOMETRY = 'feature geometry';
/** An object in a list is no cell's value, but its start may show coordinates that are not being read. */
const SHOWN_OF_OBJECT = 60;
/** Members that hold a record's fields: in GeoJSON, ArcGIS, and Opendatasoft or Airtable. */
const FIELD_HOLDERS: readonly string[] = ['properties', 'attributes', 'fields'];
/** Members of a feature that are about the feature, and are none of its fields. */
const ENVELOPE: readonly string[] = ['type', 'id', 'bbox', 'crs', 'geometry_name', 'links'];
/** Members that hold the records of a reply. */
const LIST_HOLDERS: readonly string[] = [
  'features',
  'data',
  'records',
  'rows',
  'results',
  'result',
  'items',
  'values',
  'value',
];

/** Also after a comment or a Markdown fence, so that the error is about those. */
export function looksLikeJson(text: string): boolean {
  const start = text.slice(0, LIMITS.fieldCharacters).replace(/^\s*((\/[/*]|#|```).*\s+)*/, '');
  // biome-ignore lint/suspicious/noControlCharactersInRegex: RFC 8142 puts this one before each value
  return /^[\s\x1e]*(\{\s*["}]|\[\s*([{[\]]|"[^"\n]*"\s*[,\]]))/.test(start);
}

function memberOf(value: Json | undefined, key: string): Json | undefined {
  return value instanceof Map ? value.get(key)?.value : undefined;
}

/** Well-known text, which the table's reader takes or refuses. Undefined for what is no GeoJSON or ArcGIS geometry. */
function geometryText(geometry: JsonObject): string | undefined {
  const point = (figures: readonly (Json | undefined)[]): string => {
    const [x = '', y = ''] = figures.map(cellOf);
    return isBlank(x) || isBlank(y) ? '' : `POINT (${x} ${y})`;
  };
  const type = memberOf(geometry, 'type');
  const coordinates = memberOf(geometry, 'coordinates') ?? memberOf(geometry, 'points');
  if (Array.isArray(coordinates) && (typeof type === 'string' || geometry.has('points'))) {
    const isOnePoint =
      /^point$/i.test(String(type)) || ((type ?? 'MultiPoint') === 'MultiPoint' && coordinates.length <= 1);
    return isOnePoint ? point(coordinates.flat()) : `${type ?? 'MultiPoint'} (…)`;
  }
  if (geometry.has('geometries')) return 'GeometryCollection (…)';
  if (geometry.has('rings') || geometry.has('paths')) return `${geometry.has('rings') ? 'Polygon' : 'LineString'} (…)`;
  const isPoint = geometry.has('x') && [...geometry.keys()].every((key) => /^([xyzm]|spatialReference)$/.test(key));
  return isPoint ? point([memberOf(geometry, 'x'), memberOf(geometry, 'y')]) : undefined;
}

function cellOf(value: Json | undefined): string {
  if (Array.isArray(value)) return value.length === 0 ? 'none' : value.map(cellOf).join(' ');
  if (!(value instanceof Map)) return String(value ?? '').replaceAll('\0', '');
  return (
    geometryText(value) ?? `{${cellOf([...value.values()].map((member) => member.value)).slice(0, SHOWN_OF_OBJECT)}}`
  );
}

function addField(fields: Map<string, string>, name: string, value: Json): void {
  if (Array.isArray(value) && value.length === 1 && value[0] instanceof Map) addField(fields, name, value[0]);
  else if (value instanceof Map && geometryText(value) === undefined) {
    for (const [key, member] of value) addField(fields, `${name}.${key}`, member.value);
  } else fields.set(name, cellOf(value));
}

function recordOf(node: JsonNode, ownId?: string): JsonRecord {
  const { value, place } = node;
  if (!(value instanceof Map)) refuse(place, `${node.path} is not a feature or a record.`, 'Remove it.');
  const fields = new Map<string, string>();
  const geometry = memberOf(value, 'geometry');
  const shape = geometry instanceof Map ? geometryText(geometry) : geometry === null ? '' : undefined;
  if (shape) fields.set(GEOMETRY, shape);
  const holders = FIELD_HOLDERS.filter((key) => memberOf(value, key) === null || memberOf(value, key) instanceof Map);
  for (const holder of holders.map((key) => memberOf(value, key))) {
    if (holder instanceof Map) for (const [key, member] of holder) addField(fields, key, member.value);
  }
  const isFeature = holders.length > 0 || memberOf(value, 'type') === 'Feature';
  for (const [key, member] of value) {
    if (holders.includes(key) || (isFeature && ENVELOPE.includes(key)) || (key === 'geometry' && shape !== undefined))
      continue;
    if (!fields.has(key)) addField(fields, key, member.value);
    else if (fields.get(key) !== cellOf(member.value)) addField(fields, `outer ${key}`, member.value);
  }
  return { line: place.line ?? 1, fields, ownId: isFeature ? cellOf(memberOf(value, 'id')) || ownId : ownId };
}

/** Records from rows that are lists of cells, under the `header`. */
function recordsUnder(header: JsonNode, rows: readonly JsonNode[]): JsonRecord[] {
  const names = header.oneOrMore().map(({ value }) => cellOf(memberOf(value, 'name') ?? value));
  if (names.length * Math.max(names.length, rows.length) > LIMITS.cells) refuseTooManyCells(header.place.file ?? '');
  const repeated = names.find((name, i) => name && names.indexOf(name) < i);
  // The Census API repeats a column that is both asked for and filtered on.
  const isCopy = (row: Json[], i: number): boolean =>
    !names[i] || cellOf(row[i]) === cellOf(row[names.indexOf(names[i])]);
  return rows.map(({ value, place, path }) => {
    if (!Array.isArray(value) || value.length > names.length) {
      refuse(place, `${path} is not a row of the header's ${names.length} cells.`, 'Mend it or remove it.');
    }
    if (repeated && !value.every((_, i) => isCopy(value, i))) {
      refuse(header.place, `Two columns are named ${quote(repeated)}.`, 'Rename one.');
    }
    const fields = new Map<string, string>();
    for (const [i, name] of names.entries()) addField(fields, name, value[i] ?? null);
    return { line: place.line ?? 1, fields };
  });
}

/** Records from an object of columns, each a list or an object keyed by row, as data frames write them. */
function recordsAcross(columns: readonly [string, JsonNode][]): JsonRecord[] {
  const records = new Map<string, JsonRecord>();
  const [[, first]] = columns;
  for (const [name, { value, place }] of columns) {
    if (Array.isArray(value) && Array.isArray(first.value) && value.length !== first.value.length) {
      refuse(place, `The column ${quote(name)} is not as long as the first.`, 'Write null for a blank.');
    }
    const cells =
      value instanceof Map
        ? [...value].map(([key, member]) => [key, member.value] as const)
        : Object.entries(value as Json[]);
    for (const [key, cell] of cells) {
      const record = records.get(key) ?? {
        line: place.line ?? 1,
        fields: new Map(),
        ownId: /\D/.test(key) ? key : undefined,
      };
      records.set(key, record);
      addField(record.fields, name, cell);
    }
  }
  return [...records.values()];
}

function isNested({ value }: JsonNode): boolean {
  return value instanceof Map || Array.isArray(value);
}

class RecordFinder {
  /** The object that held the last list of records, and may say that there are more. */
  holder?: JsonNode;

  constructor(private readonly keyOf: KeyOf) {}

  /** Undefined when there is no table in it. */
  recordsIn(node: JsonNode): JsonRecord[] | undefined {
    return Array.isArray(node.value) ? this.inList(node.list() ?? []) : this.inObject(node);
  }

  private inList(items: readonly JsonNode[]): JsonRecord[] | undefined {
    const [first] = items;
    if (first && !isNested(first)) return undefined;
    if (Array.isArray(first?.value) && !first.oneOrMore().some(isNested)) return recordsUnder(first, items.slice(1));
    // Pages of a reply may have been saved one after another.
    const isPage = (item: JsonNode): boolean => Array.isArray(item.value) || Array.isArray(item.get('features')?.value);
    return items.flatMap((item) => {
      if (item.keys().join() === 'error') refuseJsonError(item);
      return (isPage(item) && this.recordsIn(item)) || recordOf(item);
    });
  }

  private inObject(node: JsonNode): JsonRecord[] | undefined {
    const members = node.keys().map((key): [string, JsonNode] => [key, node.get(key) as JsonNode]);
    if (node.get('type')?.value === 'Feature' || node.get('geometry')) return [recordOf(node)];
    const lists = members.filter(
      ([key, { value }]) => Array.isArray(value) && value[0] instanceof Map && key !== 'errors',
    );
    const listed = LIST_HOLDERS.flatMap((key) => node.get(key) ?? []).find(isNested);
    if (listed) return this.heldBy(node, listed);
    const named = members.filter(([key]) => this.keyOf(key));
    const allNested = members.length > 0 && members.every(([, member]) => isNested(member));
    if (named.length > 0 && allNested && lists.length === 0) return recordsAcross(members);
    if (named.length > 1 && lists.length === 0 && !node.get('error')) return [recordOf(node)];
    const hasColumns = (member: JsonNode): boolean =>
      member.keys().some((key) => this.keyOf(key) || key === 'geometry');
    const tables = lists.filter(([, list]) => hasColumns(list.oneOrMore()[0]));
    if (tables.length === 1) return this.heldBy(node, tables[0][1]);
    const isKeyed = allNested && !node.get('error') && members.every(([, member]) => hasColumns(member));
    return isKeyed ? members.map(([key, member]) => recordOf(member, key)) : undefined;
  }

  private heldBy(holder: JsonNode, list: JsonNode): JsonRecord[] | undefined {
    this.holder = holder;
    const header = holder.get('columns') ?? holder.get('meta')?.get('view')?.get('columns');
    const hasRows = Array.isArray(list.value) && Array.isArray(list.value[0]);
    const records = header && hasRows ? recordsUnder(header, list.oneOrMore()) : this.recordsIn(list);
    if (!records?.length && ['error', 'errors'].some((key) => holder.get(key)?.value)) refuseJsonError(holder);
    return records;
  }
}

/** Ids outside the fields serve when no field is one. A mere count of the features yields to call signs that can serve. */
function takesOwnIds(records: readonly JsonRecord[], names: readonly string[], keyOf: KeyOf): boolean {
  if (!keyOf('id') || names.some((name) => keyOf(name) === 'id') || !records.some(({ ownId }) => ownId)) return false;
  const call = names.find((name) => keyOf(name) === 'call');
  const numbers = records.map(({ ownId = '' }) => Number(ownId.replace(/^.+\.(?=\d+$)/, '')));
  const isCount = numbers[0] <= 1 && numbers.every((number, i) => i === 0 || number > numbers[i - 1]);
  const calls = new Set(records.map(({ fields }) => call && fields.get(call)).filter(Boolean));
  const callsCanServe = calls.size === records.length;
  return !callsCanServe || (!isCount && records.every(({ ownId }) => ownId));
}

function columnsOf(records: readonly JsonRecord[]): string[] {
  const names = new Set<string>();
  for (const { fields } of records) for (const name of fields.keys()) names.add(name);
  // An inner object that is null in some records is no column of its own.
  const outer = new Set([...names].flatMap((name) => (name.includes('.') ? name.slice(0, name.lastIndexOf('.')) : [])));
  return [...names].filter((name) => !outer.has(name) || records.some(({ fields }) => fields.get(name)));
}

export function jsonGrid(source: Source, text: string, keyOf: KeyOf): Grid {
  const { file } = source;
  const root = JsonNode.parse(source, text, { sequence: true });
  const finder = new RecordFinder(keyOf);
  const records = finder.recordsIn(root);
  if (!records) {
    refuseJsonError(root);
    refuse(
      root.place,
      'This JSON has no features or records.',
      'Give a GeoJSON FeatureCollection of points, or a table.',
    );
  }
  if (finder.holder) warnOfPartialReply(finder.holder, records.length);
  const names = records.length > 0 ? columnsOf(records) : [GEOMETRY, 'id'];
  if (names.length * records.length > LIMITS.cells) refuseTooManyCells(file);
  if (takesOwnIds(records, names, keyOf)) names.unshift('id');
  const rowOf = ({ line, fields, ownId }: JsonRecord): GridRow => {
    const cells = names.map((name) => fields.get(name) || (name === 'id' && ownId) || '');
    return gridRow(file, line, cells) ?? { line, cells: [''] };
  };
  const header = gridRow(file, root.place.line ?? 1, names);
  return { rows: header ? [header, ...records.map(rowOf)] : [] };
}
