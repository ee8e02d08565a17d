import { quote } from '../../common/wording.js';
import type { BorderName } from '../../geo/atlas.js';
import type { Polygon } from '../../geo/polygon.js';
import { readPolygonList, readShapeFile, readShapes } from '../formats/geojson.js';
import type { JsonNode } from '../formats/json-node.js';
import { readText } from '../formats/text.js';
import { BUILT_IN_RULES, type Spacing, type Zone, type ZoneShape } from '../rule-settings.js';
import type { StudyFiles } from '../source.js';
import { FARTHEST_KM, readChannelsKhz } from './figures.js';
import { pathFrom } from './input-paths.js';

const SHAPE_KEYS: readonly string[] = ['border', 'polygon', 'polygons'];
const EFFECT_KEYS: readonly string[] = ['allowedKhz', 'coChannelKm', 'note'];
const BORDERS: readonly BorderName[] = ['canada', 'mexico'];

async function readPolygons(node: JsonNode, files: StudyFiles): Promise<Polygon[]> {
  if (typeof node.value !== 'string') return readShapes(node).flatMap(({ polygons }) => polygons);
  const paths = [pathFrom(files.folder, node.value)];
  const lists = await files.readEach('zone', paths, async (source) => readShapeFile(source, await readText(source)));
  return lists.flat().flatMap(({ polygons }) => polygons);
}

async function readShape(zone: JsonNode, files: StudyFiles): Promise<ZoneShape | undefined> {
  const [key, other] = SHAPE_KEYS.filter((name) => zone.get(name));
  const node = key && !other ? zone.get(key) : undefined;
  if (!node) return zone.error('A zone needs exactly one shape.', 'Give "border" with "withinKm", or "polygon".');
  if (key === 'border') {
    const name = String(node.value).toLowerCase();
    const border = BORDERS.find((known) => known === name) ?? node.expected('"canada" or "mexico"');
    const withinKm = zone.require('withinKm')?.number(0, FARTHEST_KM);
    return border && withinKm !== undefined ? { border, withinKm } : undefined;
  }
  zone.get('withinKm')?.error('A polygon zone has no distance.', 'Remove it, or draw the polygon larger.');
  const errorsBefore = files.log.errorCount;
  // `polygons` is the form in which summary.json records a zone.
  const polygons = key === 'polygon' ? await readPolygons(node, files) : readPolygonList(node);
  if (polygons.length === 0 && files.log.errorCount === errorsBefore) node.error('It has no area.', 'Add a polygon.');
  return { polygons };
}

export async function readZones(list: JsonNode, spacing: Spacing, files: StudyFiles): Promise<Zone[]> {
  const zones: Zone[] = [];
  const taken = new Set(['tis', ...BUILT_IN_RULES]);
  for (const node of list.list() ?? []) {
    if (!node.object(['name', 'withinKm', ...SHAPE_KEYS, ...EFFECT_KEYS])) continue;
    const name = node.require('name')?.text();
    if (name && taken.has(name.toLowerCase())) {
      node.get('name')?.error(`${quote(name)} is already the name of a rule or zone.`, 'Choose another.');
    }
    if (!EFFECT_KEYS.some((key) => node.get(key))) {
      node.error('The zone has no effect.', 'Give it "allowedKhz", "coChannelKm" or "note".');
    }
    const allowed = node.get('allowedKhz');
    const effects = {
      allowedKhz: allowed && readChannelsKhz(allowed),
      coChannelKm: node.get('coChannelKm')?.number(spacing.adj1Km, FARTHEST_KM),
      note: node.get('note')?.text(),
    };
    // A zone with a faulty shape keeps its name, so that waivers of it draw no second error.
    const shape = (await readShape(node, files)) ?? { polygons: [] };
    if (!name) continue;
    taken.add(name.toLowerCase());
    zones.push({ name, ...shape, ...effects });
  }
  return zones;
}
