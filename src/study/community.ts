/** The community that a new station is to serve: a GeoJSON area, or a point. */

import { existsSync } from 'node:fs';
import { ProblemLog, refuse } from '../common/problem-log.js';
import { quote } from '../common/wording.js';
import type { Polygon } from '../geo/polygon.js';
import type { Point } from '../geo/sphere.js';
import { parseLatitudeDeg, parseLongitudeDeg } from './coordinates/angle.js';
import { splitPoint } from './coordinates/pair.js';
import { readShapes } from './formats/geojson.js';
import { JsonNode } from './formats/json-node.js';
import { readText } from './formats/text.js';
import { openSource } from './source.js';

export type Community = Point | { readonly polygons: readonly Polygon[] };

/** The geometry of a file that holds one point and nothing else. */
function lonePoint(node: JsonNode): JsonNode | undefined {
  if (node.get('type')?.value === 'Point') return node;
  const features = node.get('features')?.list();
  const inner = features?.length === 1 ? features[0] : node.get('geometry');
  return inner && lonePoint(inner);
}

function communityIn(root: JsonNode): Community | undefined {
  const point = lonePoint(root);
  if (!point) {
    const polygons = readShapes(root).flatMap((shape) => shape.polygons);
    return polygons.length > 0 ? { polygons } : undefined;
  }
  const [lon, lat] = point.require('coordinates')?.list() ?? [];
  const [lonDeg, latDeg] = [lon?.number(-180, 180), lat?.number(-90, 90)];
  return lonDeg === undefined || latDeg === undefined ? undefined : { latDeg, lonDeg };
}

/** From the path of a GeoJSON file, or from `LAT,LON`. Throws InputError. */
export async function readCommunity(fileOrPoint: string): Promise<Community> {
  if (!existsSync(fileOrPoint)) {
    if (!/\d.*[,; ].*\d/.test(fileOrPoint) || /json$/i.test(fileOrPoint)) {
      refuse({}, `${quote(fileOrPoint)} is neither a file nor a point.`, 'Name a GeoJSON file, or give LAT,LON.');
    }
    const { lat, lon } = splitPoint(fileOrPoint);
    return { latDeg: parseLatitudeDeg(lat), lonDeg: parseLongitudeDeg(lon) };
  }
  const log = new ProblemLog();
  const source = openSource(fileOrPoint, log);
  const community = await log.attempt(async () => communityIn(JsonNode.parse(source, await readText(source))));
  log.throwIfErrors();
  return community ?? refuse({ file: fileOrPoint }, 'The file has no area and no point.', 'Give a GeoJSON polygon.');
}
