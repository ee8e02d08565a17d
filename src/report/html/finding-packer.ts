/** Findings, packed for the page's script. A large study has a hundred thousand, and most differ only in distance. */

import { citationOf } from '../../explain/sources.js';
import type { Plan } from '../../planning/plan.js';
import { type Finding, precludes } from '../../rules/finding.js';
import type { Candidate } from '../../study/study.js';
import { type DemandRow, type FindingList, type PartyRow, roundDeg } from './common/data.js';
import { ruleMeaning } from './glossary.js';
import { type Party, partiesOf } from './obstacles.js';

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

/** Findings that differ only in their distances. */
interface Kind {
  readonly example: Finding;
  readonly demandsByMetres: Map<number, number>;
  /** One id and site may have a second record, with a permit. */
  latest?: Pick<Party, 'station'> & { readonly party: number; readonly notes: number };
}

/** Of two findings that protect the same id. A station's day and night sites share one. */
function areOfAKind(a: Finding, b: Finding): boolean {
  if (a.khz !== b.khz || a.rule !== b.rule || a.notes.length !== b.notes.length) return false;
  for (let i = 0; i < a.notes.length; i++) if (a.notes[i] !== b.notes[i]) return false;
  if (a.rule === 'allotment-spacing') return true;
  return a.protectedSite?.latDeg === b.protectedSite?.latDeg && a.protectedSite?.lonDeg === b.protectedSite?.lonDeg;
}

export class FindingPacker {
  readonly rules = new Catalogue<readonly [string, string]>();
  readonly parties = new Catalogue<PartyRow>();
  readonly demands: DemandRow[] = [];
  readonly noteLists = new Catalogue<readonly string[]>();
  readonly texts = new Catalogue<string>();
  private readonly kindsById = new Map<string, Kind[]>();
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

  private party(finding: Finding, { khz = 0, station }: Party): number {
    const { rule, protectedId: id, protectedName: name = '', protectedSite: site } = finding;
    const place: [number, number] | [] = site ? [roundDeg(site.latDeg), roundDeg(site.lonDeg)] : [];
    const row: PartyRow = [this.rule(rule), this.text(citationOf(rule, station)), id, name, khz, ...place];
    return this.parties.indexOf(JSON.stringify(row), () => row);
  }

  private kindOf(finding: Finding): Kind {
    const kinds = this.kindsById.get(finding.protectedId) ?? [];
    for (const kind of kinds) if (areOfAKind(kind.example, finding)) return kind;
    const kind = { example: finding, demandsByMetres: new Map(), latest: undefined };
    this.kindsById.set(finding.protectedId, [...kinds, kind]);
    return kind;
  }

  private demand(finding: Finding, candidate: Candidate): number {
    const { khz, requiredKm, notes } = finding;
    const kind = this.kindOf(finding);
    const known = kind.demandsByMetres.get(metres(requiredKm));
    if (known !== undefined) return known;
    const party = this.partyOf(finding, candidate);
    if (!kind.latest || kind.latest.station !== party.station) {
      kind.latest = {
        station: party.station,
        party: this.party(finding, party),
        notes: this.noteLists.indexOf(notes.join('\n'), () => notes),
      };
    }
    const channel = this.channelsKhz.indexOf(khz);
    const { latest } = kind;
    kind.demandsByMetres.set(metres(requiredKm), this.demands.length);
    const row: DemandRow =
      requiredKm === undefined
        ? [channel, latest.party, latest.notes]
        : [channel, latest.party, latest.notes, metres(requiredKm)];
    return this.demands.push(row) - 1;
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
