import type { JsonNode } from '../formats/json-node.js';
import type { Rules } from '../rule-settings.js';
import { DEFAULT_SERVICE, type ServiceSettings } from '../service-settings.js';
import { overlay } from './figures.js';

export function readService(node: JsonNode | undefined, rules: Rules): ServiceSettings {
  const defaults = { ...DEFAULT_SERVICE, dayFieldMvm: rules.candidateFieldMvm };
  if (!node) return defaults;
  const service = overlay(defaults, node);
  if (!Number.isInteger(service.radials)) node.get('radials')?.expected('a whole number');
  return service;
}
