/** The polygons of a GeoJSON file (RFC 7946), for zones and conductivity areas. */

import { quote } from '../../common/wording.js';
import type { Polygon, Ring } from '../../geo/polygon.js';
import type { Source } from '../source.js';
import { refuseJsonError, warnOfPartialReply } from './downloads.js';
import type { Json } from './json.js';
import { JsonNode } from './json-node.js';

export interface Shape {
  /** The feature, or the geometry where there is no feature. */
  readonly node: JsonNode;
  readonly polygons: Polygon[];
}

/** Natural Earth and others run a little past 180°, and some draw the Aleutians as far as -190. */
const LARGEST_LON_DEG = 360;

function isPosition(position: Json): position is number[] {
  return Array.isArray(position) && typeof position[0] === 'number' && typeof position[1] === 'number';
}

/** An edge goes the short way round, which is undefined for a hemisphere's and wrong for the whole world's. */
function withoutHalfTurns(ring: Ring): Ring {
  const wholeWidth = ring.every(([lonDeg]) => Math.abs(lonDeg) === 180);
  const isLong = (i: number): boolean => i > 0 && Math.abs(ring[i][0] - ring[i - 1][0]) === (wholeWidth ? 360 : 180);
  if (!ring.some((_, i) => isLong(i))) return ring;
  const along = (i: number, share: number): number[] =>
    [0, 1].map((axis) => ring[i - 1][axis] + share * (ring[i][axis] - ring[i - 1][axis]));
  return ring.flatMap((corner, i) => (isLong(i) ? [along(i, 0.25), along(i, 0.5), along(i, 0.75), corner] : [corner]));
}

function readRing(node: JsonNode): Ring | undefined {
  const { value } = node;
  if (!Array.isArray(value) || !value.every(isPosition)) return node.expected('a ring of [longitude, latitude] pairs');
  const stray = value.find(([lonDeg, latDeg]) => Math.abs(lonDeg) > LARGEST_LON_DEG || Math.abs(latDeg) > 90);
  if (stray) {
    const cure = 'GeoJSON has longitude first, in degrees: swap the pairs, or export it as WGS 84 (EPSG:4326).';
    return node.error(`[${stray[0]}, ${stray[1]}] is not a longitude and a latitude.`, cure);
  }
  const ring = value.map((position) => (position.length > 2 ? position.slice(0, 2) : position));
  const [first, last] = [ring[0], ring[ring.length - 1]];
  if (first && (first[0] !== last[0] || first[1] !== last[1])) ring.push(first);
  return ring.length >= 4
    ? withoutHalfTurns(ring)
    : node.error('The ring has fewer than three corners.', 'Complete it or remove it.');
}

function readPolygon(node: JsonNode): Polygon[] {
  const rings = node.list()?.map(readRing);
  if (rings?.length === 0) node.error('The polygon has no ring.', 'Complete it or remove it.');
  if (!rings?.length || !rings.every((ring) => ring !== undefined)) return [];
  // Mirrored or swapped, these would be North America. As they stand they are Asia and Antarctica.
  if (rings[0].every(([lonDeg, latDeg]) => lonDeg > 50 && lonDeg < 140 && latDeg > 14)) {
    node.error('The polygon lies east of Greenwich, far from the Americas.', 'West longitudes are negative.');
  } else if (rings[0].every(([lonDeg, latDeg]) => lonDeg > 14 && lonDeg < 75 && latDeg < -60)) {
    node.error('The polygon lies in Antarctica.', 'GeoJSON has longitude first: swap the pairs.');
  }
  return [rings];
}

/** The `coordinates` of a MultiPolygon. */
export function readPolygonList(node: JsonNode): Polygon[] {
  return node.list()?.flatMap(readPolygon) ?? [];
}

function readGeometry(node: JsonNode): Polygon[] {
  const type = node.get('type')?.value;
  if (type === 'GeometryCollection') return node.require('geometries')?.list()?.flatMap(readGeometry) ?? [];
  if (type === 'Polygon' || type === 'MultiPolygon') {
    const coordinates = node.require('coordinates');
    return coordinates ? (type === 'Polygon' ? readPolygon : readPolygonList)(coordinates) : [];
  }
  const found = typeof type === 'string' ? `A ${quote(type)}` : 'This';
  return node.error(`${found} is not a GeoJSON area.`, 'Give a Polygon or a MultiPolygon.') ?? [];
}

function hasNoArea(feature: JsonNode): boolean {
  const geometry = feature.get('geometry');
  const parts = (geometry?.get('coordinates') ?? geometry?.get('geometries'))?.value;
  return geometry?.value === null || (Array.isArray(parts) && parts.length === 0);
}

/** A GIS leaves a feature with no geometry where an area was clipped away. */
function readFeatures(list: JsonNode): Shape[] {
  const features = list.list();
  if (features?.every(hasNoArea))
    return list.error('There are no features with an area.', 'Add at least one polygon.') ?? [];
  return (features ?? []).flatMap((feature) => {
    if (!hasNoArea(feature)) return readShapes(feature);
    feature.warn('Features with no geometry, which are left out', 'Check that none should have one.', feature.path);
    return [];
  });
}

/** A geometry, a Feature, a FeatureCollection, or a list of them. */
export function readShapes(node: JsonNode): Shape[] {
  if (Array.isArray(node.value) && node.value[0] instanceof Map) return readFeatures(node);
  const type = node.get('type')?.value;
  if (type === 'FeatureCollection') {
    const features = node.require('features');
    if (Array.isArray(features?.value)) warnOfPartialReply(node, features.value.length);
    return features ? readFeatures(features) : [];
  }
  const geometry = type === 'Feature' ? node.require('geometry') : node;
  return [{ node, polygons: geometry ? readGeometry(geometry) : [] }];
}

export function readShapeFile(source: Source, text: string): Shape[] {
  const root = JsonNode.parse(source, text, { sequence: true });
  if (root.value instanceof Map && !root.get('type') && !root.get('features')) refuseJsonError(root);
  const shapes = readShapes(root);
  source.tally.read = shapes.length;
  return shapes;
}
