/** A Plan, packed for the page's script. */

import { rowNotes } from '../../planning/caveats.js';
import type { Plan } from '../../planning/plan.js';
import type { Finding } from '../../rules/finding.js';
import { hasHarmonicOn } from '../../rules/harmonic.js';
import { OUTLINE_LEVELS_MVM, OUTLINE_STRIDE } from '../../rules/outlines.js';
import { channelSteps, isProtected, spacingKm } from '../../rules/spacing.js';
import type { Station, Study, Tis } from '../../study/study.js';
import { figure, type Outcome, partyOf } from '../labels.js';
import {
  encodeRadii,
  type FindingRow,
  type PageData,
  type PartyRow,
  roundDeg,
  type SiteDetail,
  type SiteRow,
  type TransmitterRow,
} from './common/data.js';
import { noteMeaning, ruleSource } from './glossary.js';
import { serviceData, siteServices } from './page-service.js';

/** Contours and distances take about 800 bytes a candidate. Allotments come first, then the best ranks. */
const MOST_DETAILED_SITES = 4000;

/** What the report leaves out of a very large study, or of a plan that has no outlines. */
export function omissions({ study, outlinesKm }: Plan): string[] {
  return [
    study.candidates.length > MOST_DETAILED_SITES &&
      `To stay small, this report has contours and distances for ${figure(MOST_DETAILED_SITES)} candidates: allotments first, then by rank. For the rest it names the rules; unallotted.csv and preclusions.csv have every candidate.`,
    !outlinesKm && 'Contours were not traced for this report.',
  ].filter((sentence) => typeof sentence === 'string');
}

/** Numbers things in the order in which they are first seen. */
class Catalogue<Item> {
  readonly items: Item[] = [];
  private readonly indexes = new Map<string, number>();

  indexOf(key: string, make: () => Item): number {
    let index = this.indexes.get(key);
    if (index === undefined) {
      index = this.items.push(make()) - 1;
      this.indexes.set(key, index);
    }
    return index;
  }
}

class FindingPacker {
  readonly rules = new Catalogue<readonly [string, string]>();
  readonly parties = new Catalogue<PartyRow>();
  readonly noteLists = new Catalogue<readonly string[]>();

  constructor(private readonly channelsKhz: readonly number[]) {}

  private rule(name: string): number {
    return this.rules.indexOf(name, () => [name, ruleSource(name)]);
  }

  row(finding: Finding): FindingRow {
    const { khz, protectedId: id, protectedName: name = '', protectedSite: site, distanceKm, requiredKm } = finding;
    const rule = this.rule(finding.rule);
    // A station's day and night sites share an id.
    const party = this.parties.indexOf(`${rule} ${site?.latDeg} ${site?.lonDeg} ${id}`, () =>
      site ? [rule, id, name, roundDeg(site.latDeg), roundDeg(site.lonDeg)] : [rule, id, name],
    );
    const notes = this.noteLists.indexOf(finding.notes.join(';'), () => finding.notes);
    const channel = this.channelsKhz.indexOf(khz);
    if (distanceKm === undefined || requiredKm === undefined) return [channel, party, notes];
    return [channel, party, notes, Math.round(1000 * distanceKm), Math.round(1000 * requiredKm)];
  }

  closed(findings: readonly Finding[]): number[] {
    const pairs: number[] = [];
    for (const finding of findings) {
      const rule = this.rule(finding.rule);
      let at = 0;
      while (at < pairs.length && pairs[at] !== rule) at += 2;
      pairs[at] = rule;
      pairs[at + 1] |= 1 << this.channelsKhz.indexOf(finding.khz);
    }
    return pairs;
  }
}

/** Those that some rule of this study protects: for their spacing, and from second harmonics. */
export function protectedStations({ rules, stations }: Study): { spaced: Station[]; harmonics: Station[] } {
  const inReach = (station: Station, khz: number): boolean =>
    spacingKm(rules.stationSpacing, channelSteps(khz, station.khz)) !== undefined;
  return {
    spaced: stations.filter((each) => isProtected(rules, each) && rules.channelsKhz.some((khz) => inReach(each, khz))),
    harmonics: stations.filter((each) => rules.channelsKhz.some((khz) => hasHarmonicOn(each, khz))),
  };
}

function transmitterRow(site: Station | Tis): TransmitterRow {
  const { id, khz, latDeg, lonDeg } = site;
  return [partyOf(id, 'call' in site ? site.call : site.name), khz, roundDeg(latDeg), roundDeg(lonDeg)];
}

interface Result {
  readonly outcome: Outcome;
  readonly obstacles: readonly Finding[];
  readonly khz?: number;
  readonly notes?: readonly string[];
  readonly tightest?: readonly Finding[];
}

function resultsById({ allotments, unallotted, preclusions }: Plan): Map<string, Result> {
  const closed = new Map(allotments.map(({ candidate }): [string, Finding[]] => [candidate.id, []]));
  for (const finding of preclusions) closed.get(finding.id)?.push(finding);
  const results = new Map<string, Result>();
  for (const allotment of allotments) {
    const { id } = allotment.candidate;
    results.set(id, { ...allotment, outcome: 'allotted', obstacles: closed.get(id) ?? [] });
  }
  for (const entry of unallotted) results.set(entry.candidate.id, entry);
  return results;
}

export function pageData(plan: Plan): PageData {
  const { study, outlinesKm } = plan;
  const { rules, without } = study;
  const packer = new FindingPacker(rules.channelsKhz);
  const results = resultsById(plan);
  const services = siteServices(plan);
  const details: Record<number, SiteDetail> = {};
  const room = { allotted: MOST_DETAILED_SITES, others: MOST_DETAILED_SITES - plan.allotments.length };
  const sites = study.candidates.map(({ id, call, city, state, latDeg, lonDeg, rank }, index): SiteRow => {
    const { outcome, obstacles, khz = 0, notes, tightest } = results.get(id) as Result;
    if (room[khz ? 'allotted' : 'others']-- > 0) {
      details[index] = {
        obstacles: obstacles.map((finding) => packer.row(finding)),
        tightest: tightest?.map((finding) => packer.row(finding)),
        notes: notes && rowNotes(study, notes),
        outlines: outlinesKm && encodeRadii(outlinesKm.subarray(index * OUTLINE_STRIDE, (index + 1) * OUTLINE_STRIDE)),
        service: services.get(id),
      };
    }
    return [id, call, city, state, roundDeg(latDeg), roundDeg(lonDeg), rank, outcome, khz, packer.closed(obstacles)];
  });
  const notes = new Set([...packer.noteLists.items, ...Object.values(details).map((d) => d.notes ?? [])].flat());
  const { spaced, harmonics } = protectedStations(study);
  return {
    channelsKhz: rules.channelsKhz,
    levelsMvm: OUTLINE_LEVELS_MVM,
    allotmentSpacing: without.includes('allotment-spacing') ? undefined : rules.allotmentSpacing,
    stationSpacing: without.includes('station-spacing') ? undefined : rules.stationSpacing,
    zonedSpacing: rules.zones.some((zone) => zone.coChannelKm !== undefined),
    rules: packer.rules.items,
    parties: packer.parties.items,
    noteLists: packer.noteLists.items,
    noteMeanings: [...notes].map((note) => [note, noteMeaning(note)]),
    sites,
    details,
    tis: study.tis.map(transmitterRow),
    stations: spaced.map(transmitterRow),
    harmonics: harmonics.map(transmitterRow),
    service: serviceData(plan),
  };
}
