import { ProblemLog } from '../common/problem-log.js';
import { bareName, quote } from '../common/wording.js';
import { type AreaLayer, type ConductivityLayer, SEA_SIGMA_MSM } from '../groundwave/conductivity-layer.js';
import type { JsonNode } from './formats/json-node.js';
import { parseSeq } from './formats/seq.js';
import { readText, splitLines } from './formats/text.js';
import { type Source, StudyFiles } from './source.js';

const SIGMA_PROPERTY = /^(sigma|(ground|soil)?conductivity|cond)(msm|msperm|mmhom)?$|^msm$/;
/** Figure M3's poorest ground is 0.5 mS/m. Far below that, the figure is in S/m. */
export const LEAST_SIGMA_MSM = 0.1;

function readSigmaMsm(feature: JsonNode): number | undefined {
  const properties = feature.get('properties');
  const [key, other] = properties?.keys().filter((name) => SIGMA_PROPERTY.test(bareName(name))) ?? [];
  const node = key === undefined ? undefined : properties?.get(key);
  if (!node) return feature.error('The area has no conductivity.', 'Give each feature a "sigma" property, in mS/m.');
  if (other && properties?.get(other)?.value !== node.value) {
    return node.error(`The properties ${quote(key)} and ${quote(other)} disagree.`, 'Keep only one.');
  }
  // A GIS writes a text column's numbers in quotation marks.
  const sigmaMsm = typeof node.value === 'string' ? Number(node.value) : node.value;
  if (typeof sigmaMsm === 'number' && sigmaMsm >= LEAST_SIGMA_MSM && sigmaMsm <= SEA_SIGMA_MSM) return sigmaMsm;
  return node.expected(`a conductivity in mS/m (not S/m), from ${LEAST_SIGMA_MSM} to ${SEA_SIGMA_MSM}`);
}

async function parseAreas(source: Source, text: string): Promise<AreaLayer> {
  const { readShapeFile } = await import('./formats/geojson.js');
  const areas = readShapeFile(source, text).flatMap(({ node, polygons }) => {
    const sigmaMsm = readSigmaMsm(node);
    return sigmaMsm === undefined ? [] : [{ sigmaMsm, polygons }];
  });
  return { kind: 'areas', areas };
}

export function readLayers(files: StudyFiles, paths: readonly string[]): Promise<ConductivityLayer[]> {
  return files.readEach('conductivity', paths, async (source) => {
    const text = await readText(source);
    return /^[\s\p{Cc}]*[{[]/u.test(text) ? parseAreas(source, text) : parseSeq(source, splitLines(text, source));
  });
}

/** One layer for each file: M3 boundaries in .seq form, or GeoJSON areas. The content decides, not the name. */
export async function readConductivity(paths: readonly string[]): Promise<ConductivityLayer[]> {
  const files = new StudyFiles('.', new ProblemLog());
  const layers = await readLayers(files, paths);
  files.log.throwIfErrors();
  return layers;
}
