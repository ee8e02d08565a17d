/** Borders, coasts and states from the world-atlas (Natural Earth) and us-atlas (Census Bureau) packages. */

import { readFileSync } from 'node:fs';
import { feature, mesh } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import { DIST } from '../runtime/bundle.js';
import type { Polygon, Ring } from './polygon.js';
import { topology } from './topology.js';

export type BorderName = 'canada' | 'mexico';

/** ISO 3166 numeric codes, which world-atlas uses as ids. */
const COUNTRY_IDS = { us: '840', canada: '124', mexico: '484' };

function polygonsOf(source: Topology, object: Topology['objects'][string]): Polygon[] {
  const shape = feature(source, object);
  return ('features' in shape ? shape.features : [shape]).flatMap(({ geometry }) => {
    if (geometry.type === 'Polygon') return [geometry.coordinates];
    return geometry.type === 'MultiPolygon' ? geometry.coordinates : [];
  });
}

/** Run by the build: the finest atlas takes too long to parse in every worker, for two lines of it. */
export function bordersJson(): string {
  const world = topology('world-atlas/countries-10m.json');
  const countries = world.objects.countries as GeometryCollection;
  const sharedWith = (name: BorderName): Ring[] => {
    const pair = countries.geometries.filter(({ id }) => id === COUNTRY_IDS.us || id === COUNTRY_IDS[name]);
    return mesh(world, { ...countries, geometries: pair }, (a, b) => a !== b).coordinates;
  };
  return JSON.stringify({ canada: sharedWith('canada'), mexico: sharedWith('mexico') });
}

let borders: Record<BorderName, Ring[]> | undefined;

/** The arcs that the United States shares with a neighbour: through the Great Lakes, and along Alaska. */
export function borderLines(name: BorderName): Ring[] {
  borders ??= JSON.parse(readFileSync(new URL('geo/borders.json', DIST), 'utf8')) as Record<BorderName, Ring[]>;
  return borders[name];
}

/** The world's land at 1:10, 1:50 or 1:110 million. */
export function landPolygons(scale: '10m' | '50m' | '110m'): Polygon[] {
  const world = topology(`world-atlas/land-${scale}.json`);
  return polygonsOf(world, world.objects.land);
}

export interface StateShape {
  readonly name: string;
  readonly polygons: readonly Polygon[];
}

let states: readonly StateShape[] | undefined;

/** The states, the District of Columbia and the territories. */
export function stateShapes(): readonly StateShape[] {
  if (states) return states;
  const us = topology('us-atlas/states-10m.json');
  states = (us.objects.states as GeometryCollection<{ name: string }>).geometries.map((state) => ({
    name: (state.properties as { name: string }).name,
    polygons: polygonsOf(us, state),
  }));
  return states;
}
