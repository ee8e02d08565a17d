/** Findings, packed for the page's script. A large study has a hundred thousand, and most differ only in distance. */

import { citationOf } from '../../explain/sources.js';
import type { Plan } from '../../planning/plan.js';
import { type Finding, precludes } from '../../rules/finding.js';
import type { Candidate } from '../../study/study.js';
import { type DemandRow, type FindingList, type PartyRow, roundDeg } from './common/data.js';
import { ruleMeaning } from './glossary.js';
import { partiesOf } from './obstacles.js';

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

function metres(km = 0): number {
  return Math.round(1000 * km);
}

export class FindingPacker {
  readonly rules = new Catalogue<readonly [string, string]>();
  readonly parties = new Catalogue<PartyRow>();
  readonly demands = new Catalogue<DemandRow>();
  readonly noteLists = new Catalogue<readonly string[]>();
  readonly texts = new Catalogue<string>();
  private readonly channelsKhz: readonly number[];
  private readonly partyOf: ReturnType<typeof partiesOf>;

  constructor(plan: Plan) {
    this.channelsKhz = plan.study.rules.channelsKhz;
    this.partyOf = partiesOf(plan);
  }

  text(text: string): number {
    return this.texts.indexOf(text, () => text);
  }

  private rule(name: string): number {
    return this.rules.indexOf(name, () => [name, ruleMeaning(name)]);
  }

  private party(finding: Finding, candidate: Candidate): number {
    const { rule, protectedId: id, protectedName: name = '', protectedSite: site } = finding;
    const { khz = 0, station } = this.partyOf(finding, candidate);
    const place: [number, number] | [] = site ? [roundDeg(site.latDeg), roundDeg(site.lonDeg)] : [];
    const row: PartyRow = [this.rule(rule), this.text(citationOf(rule, station)), id, name, khz, ...place];
    return this.parties.indexOf(JSON.stringify(row), () => row);
  }

  private demand(finding: Finding, candidate: Candidate): number {
    const { khz, rule, protectedId, protectedSite, requiredKm, notes } = finding;
    // A station's day and night sites share an id.
    const site = rule === 'allotment-spacing' ? '' : `${protectedSite?.latDeg} ${protectedSite?.lonDeg}`;
    return this.demands.indexOf(`${khz} ${metres(requiredKm)} ${rule}\n${protectedId}\n${site} ${notes}`, () => [
      this.channelsKhz.indexOf(khz),
      this.party(finding, candidate),
      this.noteLists.indexOf(notes.join('\n'), () => notes),
      ...(requiredKm === undefined ? ([] as const) : ([metres(requiredKm)] as const)),
    ]);
  }

  list(findings: readonly Finding[], candidate: Candidate): FindingList {
    const pairs: number[] = [];
    for (const finding of findings) {
      // What falls short by under half a metre must not be rounded into passing.
      const mostM = precludes(finding) ? Math.max(0, metres(finding.requiredKm) - 1) : Infinity;
      pairs.push(this.demand(finding, candidate), Math.min(metres(finding.distanceKm), mostM));
    }
    return pairs;
  }

  /** As `SiteRow` has them. */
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
