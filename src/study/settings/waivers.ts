import type { JsonNode } from '../formats/json-node.js';
import type { ProblemLog } from '../problem-log.js';
import { type Rules, TIS_RULES } from '../rule-settings.js';
import type { StationList } from '../stations/stations.js';
import type { Candidate, Tis, Waiver } from '../study.js';
import { ruleNamed } from '../without.js';
import { quote } from '../wording.js';
import { readChannelKhz } from './figures.js';

/** What a waiver can name. */
export interface Parties {
  readonly candidates: readonly Candidate[];
  readonly tis: readonly Tis[];
  readonly stations: StationList;
}

export function readRuleName(node: JsonNode | undefined, rules: Rules, log: ProblemLog): string | undefined {
  const name = node?.text();
  return node && name ? log.attemptAt(node.place, () => ruleNamed(name, rules)) : undefined;
}

/** Facility ids are often typed without quotation marks. */
function readId(node: JsonNode | undefined): string | undefined {
  return Number.isSafeInteger(node?.value) ? String(node?.value) : node?.text();
}

/** The name by which the rules know the party that is protected. */
function resolveProtected(node: JsonNode, name: string, rule: string, parties: Parties): string | undefined {
  const unknown = (what: string): undefined =>
    node.error(`${quote(name)} is not ${what}.`, 'Use the protected_id that preclusions.csv or `allot check` gives.');
  if (rule === 'allotment-spacing')
    return parties.candidates.some(({ id }) => id === name) ? name : unknown('a candidate');
  if (rule === 'tis' || TIS_RULES.some((known) => known === rule)) {
    return parties.tis.some(({ id }) => id === name) ? name : unknown('a protected TIS');
  }
  if (rule !== 'harmonic' && rule !== 'station-spacing') {
    return node.error(`The rule ${quote(rule)} protects no one station.`, 'Remove "protectedId".');
  }
  const stations = parties.stations.named(name);
  if (stations.length === 0) return unknown('a protected station');
  return stations.some(({ id, call }) => id === name || call === name) ? name : stations[0].id;
}

/** Without `parties`, because their files had errors, only the form of each waiver is checked. */
export function readWaivers(list: JsonNode, rules: Rules, parties: Parties | undefined, log: ProblemLog): Waiver[] {
  const candidateIds = new Set(parties?.candidates.map(({ id }) => id));
  return (list.list() ?? []).flatMap((node) => {
    if (!node.object(['id', 'rule', 'khz', 'protectedId', 'reason'])) return [];
    const id = readId(node.require('id'));
    if (id && parties && !candidateIds.has(id)) {
      node.get('id')?.error(`There is no candidate ${quote(id)}.`, 'Use an id from the candidates table.');
    }
    const rule = readRuleName(node.require('rule'), rules, log);
    const channel = node.get('khz');
    if (rule === 'allotment-spacing') channel?.error('This rule is waived on all channels or none.', 'Remove "khz".');
    const khz = channel && readChannelKhz(channel);
    const party = node.get('protectedId');
    const name = readId(party);
    const protectedId = party && name && rule && parties ? resolveProtected(party, name, rule, parties) : undefined;
    const reason = node.get('reason')?.text();
    return id && rule ? [{ id, rule, khz, protectedId, reason }] : [];
  });
}
