/** JSON as a table: the features of GeoJSON or of an ArcGIS layer, or a list of plain records. */

import { LIMITS } from '../../common/limits.js';
import { refuse } from '../../common/problem-log.js';
import type { Source } from '../source.js';
import { type Grid, gridRow, refuseTooManyCells } from './grid.js';
import type { Json } from './json.js';
import { JsonNode } from './json-node.js';

export function looksLikeJson(text: string): boolean {
  return /^\s*(\{\s*["}]|\[\s*[{\]])/.test(text);
}

function memberOf(value: Json | undefined, key: string): Json | undefined {
  return value instanceof Map ? value.get(key)?.value : undefined;
}

function cellOf(value: Json | undefined): string {
  if (Array.isArray(value)) return value.length === 0 ? 'none' : value.map(cellOf).join(' ');
  return value instanceof Map ? '{…}' : String(value ?? '').replaceAll('\0', '');
}

/** As well-known text, which the table's reader takes or refuses. */
function geometryText(geometry: Json | undefined): string {
  if (!(geometry instanceof Map)) return '';
  if (geometry.has('x')) return `POINT (${cellOf(memberOf(geometry, 'x'))} ${cellOf(memberOf(geometry, 'y'))})`;
  const type = memberOf(geometry, 'type');
  const coordinates = memberOf(geometry, 'coordinates');
  const isOnePoint =
    type === 'Point' || (type === 'MultiPoint' && Array.isArray(coordinates) && coordinates.length === 1);
  if (isOnePoint) return cellOf(coordinates) === 'none' ? '' : `POINT (${cellOf(coordinates)})`;
  return `${typeof type === 'string' ? type : 'Polygon'} (…)`;
}

function featuresOf(root: JsonNode): JsonNode[] {
  if (root.get('type')?.value === 'Feature') return [root];
  const list = Array.isArray(root.value) ? root : root.get('features');
  if (list && Array.isArray(list.value)) return list.list() ?? [];
  return refuse(root.place, 'This JSON has no features.', 'Give a GeoJSON FeatureCollection of points, or a table.');
}

function fieldsOf(feature: JsonNode): Map<string, string> {
  if (!(feature.value instanceof Map)) refuse(feature.place, `${feature.path} is not a feature.`, 'Remove it.');
  const isFeature = ['geometry', 'properties', 'attributes'].some((key) => feature.get(key));
  const record = isFeature ? (feature.get('properties') ?? feature.get('attributes')) : feature;
  return new Map(record?.keys().map((key) => [key, cellOf(memberOf(record.value, key))]));
}

/**
 * Properties are columns. A feature's geometry holds over properties that give a site too, since moving a point in a
 * GIS leaves those as they were; its own `id` serves when no property is one.
 */
export function featureGrid(source: Source, text: string, keyOf: (header: string) => string | undefined): Grid {
  const { file } = source;
  const root = JsonNode.parse(source, text);
  const features = featuresOf(root);
  const records = features.map(fieldsOf);
  const names = new Set(records.flatMap((record) => [...record.keys()]));
  if (names.size * records.length > LIMITS.cells) refuseTooManyCells(file);
  const geometries = features.map(({ value }) => geometryText(memberOf(value, 'geometry')));
  const hasGeometry = features.length === 0 || geometries.some(Boolean);
  const columns = [...names].filter((name) => !hasGeometry || !/^(lat|lon|point)/.test(keyOf(name) ?? ''));
  const ownIds = features.map(({ value }) => cellOf(memberOf(value, 'id')));
  const takesOwnId = keyOf('id') && !columns.some((name) => ['id', 'call'].includes(keyOf(name) ?? ''));
  const hasOwnId = takesOwnId && (features.length === 0 || ownIds.some(Boolean));
  const cellsOf = (geometry: string, id: string, others: readonly string[]): string[] => [
    ...(hasGeometry ? [geometry] : []),
    ...(hasOwnId ? [id] : []),
    ...others,
  ];
  const header = gridRow(file, root.place.line ?? 1, cellsOf('geometry', 'id', columns));
  const rows = features.map((feature, i) => {
    const line = feature.place.line ?? 1;
    const others = columns.map((name) => records[i].get(name) ?? '');
    return gridRow(file, line, cellsOf(geometries[i], ownIds[i], others)) ?? { line, cells: [''] };
  });
  return { rows: header ? [header, ...rows] : [] };
}
