/** Open ground as GeoJSON (RFC 7946), one feature a line. */

import type { Polygon } from '../../geo/polygon.js';
import { jsonText } from '../../runtime/json-text.js';

export interface AreaFeature {
  readonly properties: Readonly<Record<string, unknown>>;
  readonly polygons: readonly Polygon[];
}

/** An empty area has no feature, since some programs refuse an empty geometry. */
export function areasGeoJson(name: string, description: readonly string[], areas: readonly AreaFeature[]): string {
  const head = jsonText({ type: 'FeatureCollection', name, description: description.join(' ') }, 0);
  const features = areas
    .filter(({ polygons }) => polygons.length > 0)
    .map(({ properties, polygons }) =>
      jsonText({ type: 'Feature', properties, geometry: { type: 'MultiPolygon', coordinates: polygons } }, 0),
    );
  return `${head.slice(0, -1)},"features":[\n${features.join(',\n')}\n]}\n`;
}
