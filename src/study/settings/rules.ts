import type { JsonNode } from '../formats/json-node.js';
import { DEFAULT_RULES, type Rules } from '../rule-settings.js';
import type { StudyFiles } from '../source.js';
import { overlay } from './figures.js';

export async function readRules(node: JsonNode | undefined, files: StudyFiles): Promise<Rules> {
  if (!node) return DEFAULT_RULES;
  const { zones: _, ...defaults } = DEFAULT_RULES;
  const own = overlay(defaults, node, ['foreignStationSpacing', 'zones']);
  const foreign = node.get('foreignStationSpacing');
  const figures = foreign ? { ...own, foreignStationSpacing: overlay(own.stationSpacing, foreign) } : own;
  if (figures.channelsKhz.length === 0 && node.get('channelsKhz')?.list()?.length === 0) {
    node.get('channelsKhz')?.error('The list is empty.', 'Name at least one channel.');
  }
  for (const key of ['stationSpacing', 'foreignStationSpacing', 'allotmentSpacing'] as const) {
    const { coKm, adj1Km, adj2Km } = figures[key] ?? figures.stationSpacing;
    if (coKm >= adj1Km && adj1Km >= adj2Km) continue;
    const message = `The spacings ${coKm}, ${adj1Km} and ${adj2Km} km grow as the channels move apart.`;
    node.get(key)?.error(message, 'Keep coKm at least adj1Km, and adj1Km at least adj2Km.');
  }
  const zones = node.get('zones');
  if (!zones) return { ...figures, zones: [] };
  const { readZones } = await import('./zones.js');
  return { ...figures, zones: await readZones(zones, figures.allotmentSpacing, files) };
}
