import { type ProblemLog, refuse } from '../../common/problem-log.js';
import { quote, shortList } from '../../common/wording.js';
import type { JsonNode } from '../formats/json-node.js';
import { type Rules, STATION_RULES, TIS_RULES } from '../rule-settings.js';
import { areOneStation, callKey, isHalfAChannel } from '../stations/record.js';
import type { StationList } from '../stations/stations.js';
import type { Candidate, Station, Tis, Waiver } from '../study.js';
import { ruleNamed } from '../without.js';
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

/** Something that a rule protects, with its call sign or name. */
interface Party {
  readonly id: string;
  readonly alias: string;
}

function refuseAmbiguous(name: string, parties: readonly Party[]): never {
  const labels = parties.map(({ id, alias }) => (alias && alias !== id ? `${quote(id)} (${alias})` : quote(id)));
  const message = `${quote(name)} is ambiguous: it could be ${shortList([...new Set(labels)].sort())}.`;
  refuse({}, message, "Name the one that is meant by an id that is no other's id, call sign or name.");
}

function refuseUnknown(name: string, what: string): never {
  refuse({}, `${quote(name)} is not ${what}.`, 'Use the protected_id that preclusions.csv or `allot check` gives.');
}

function idOfOnly(name: string, parties: readonly Party[], what: string): string {
  const named = parties.filter(({ id, alias }) => id === name || alias === name);
  if (named.length > 1) refuseAmbiguous(name, named);
  return named[0]?.id ?? refuseUnknown(name, what);
}

/** The id or the call sign that the station's findings bear, and that no other station's do. */
function nameOfStation(name: string, rule: string, list: StationList): string {
  const bearsOnRule = ({ khz }: Station): boolean => isHalfAChannel(khz) === (rule === 'harmonic');
  const only = (sought: string): Station[] => {
    const all = list.named(sought);
    const sites = all.some(bearsOnRule) ? all.filter(bearsOnRule) : all;
    if (areOneStation(sites)) return sites;
    const parties = sites.map(({ id, call }) => ({ id, alias: call }));
    return refuseAmbiguous(sought, parties);
  };
  const sites = only(name);
  if (sites.length === 0) refuseUnknown(name, 'a protected station');
  const spellings = [name, ...sites.flatMap(({ id, call }) => [id, callKey(call) && call]).filter(Boolean)];
  const bears = (spelling: string, { id, call }: Station): boolean => id === spelling || call === spelling;
  const spelling = spellings.find((each) => sites.every((site) => bears(each, site))) ?? sites[0].id;
  only(spelling);
  return spelling;
}

/** The one party that `name` stands for, as the rules know it. */
function resolveProtected(name: string, rule: string, { candidates, tis, stations }: Parties): string {
  if (rule === 'allotment-spacing') {
    const parties = candidates.map(({ id, call }) => ({ id, alias: call }));
    return idOfOnly(name, parties, 'a candidate');
  }
  if (rule === 'tis' || TIS_RULES.some((known) => known === rule)) {
    const parties = tis.map((each) => ({ id: each.id, alias: each.name }));
    return idOfOnly(name, parties, 'a protected TIS');
  }
  if (STATION_RULES.includes(rule)) return nameOfStation(name, rule, stations);
  return refuse({}, `The rule ${quote(rule)} protects no one station.`, 'Remove "protectedId".');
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
    const protectedId =
      name && rule && parties ? party?.attempt(() => resolveProtected(name, rule, parties)) : undefined;
    const reason = node.get('reason')?.text();
    return id && rule ? [{ id, rule, khz, protectedId, reason }] : [];
  });
}
