/** Everything in a candidate's way, in the order of `explain`. */

import { liftOf } from '../../explain/evidence.js';
import type { Lift } from '../../explain/explanation.js';
import { barredFindings } from '../../explain/standing-plan.js';
import { dot, EARTH_RADIUS_KM, unitVector, type Vector } from '../../geo/sphere.js';
import type { Plan } from '../../planning/plan.js';
import type { Allotment } from '../../rules/audit.js';
import { type Finding, precludes, worstFirst } from '../../rules/finding.js';
import { isTisRule, protectedStation } from '../../rules/parties.js';
import type { Preclusion } from '../../rules/preclusion.js';
import { Rulebook, rulebookOf } from '../../rules/rulebook.js';
import { SiteScreen } from '../../rules/site-screen.js';
import { allotmentSpacingFinding, channelSteps, spacingKm } from '../../rules/spacing.js';
import type { Candidate, Station, Study } from '../../study/study.js';

/** Keeps the test by dot product clear of its rounding. */
const SAFETY_KM = 0.01;

export interface Obstacle {
  readonly finding: Finding;
  /** The waiver that sets it aside. */
  readonly lift?: Lift;
}

/** The frequency of what a finding protects, and its record if it is a station. */
export interface Party {
  readonly khz?: number;
  readonly station?: Station;
}

function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** Looks up the party of a finding about a candidate. */
export function partiesOf({ study, allotments }: Plan): (finding: Finding, candidate: Candidate) => Party {
  const allottedKhz = new Map(allotments.map(({ candidate, khz }) => [candidate.id, khz]));
  const stations = groupedBy(study.stations, ({ id }) => id);
  const narrowed = new Map([...stations].map(([id, own]): [string, Study] => [id, { ...study, stations: own }]));
  return (finding, candidate) => {
    if (finding.rule === 'allotment-spacing') return { khz: allottedKhz.get(finding.protectedId) };
    if (isTisRule(finding.rule)) return { khz: study.rules.tis.khz };
    const own = narrowed.get(finding.protectedId);
    const station = own && protectedStation(own, finding, candidate);
    return { khz: station?.khz, station };
  };
}

/** An allotment, and for each channel near its own the distance beyond which it cannot be in the way. */
interface Neighbour extends Allotment {
  readonly vector: Vector;
  readonly reaches: readonly { readonly khz: number; readonly leastCosine: number }[];
}

function neighboursIn({ study: { rules, without }, allotments }: Plan): Neighbour[] {
  if (without.includes('allotment-spacing')) return [];
  const widestZoneKm = Math.max(0, ...rules.zones.map(({ coChannelKm = 0 }) => coChannelKm));
  return allotments.map(({ candidate, khz: ownKhz }) => {
    const reaches = rules.channelsKhz.flatMap((khz) => {
      const plainKm = spacingKm(rules.allotmentSpacing, channelSteps(khz, ownKhz));
      if (plainKm === undefined) return [];
      const reachKm = Math.max(plainKm, khz === ownKhz ? widestZoneKm : 0) + SAFETY_KM;
      return { khz, leastCosine: Math.cos(Math.min(Math.PI, reachKm / EARTH_RADIUS_KM)) };
    });
    return { candidate, khz: ownKhz, vector: unitVector(candidate), reaches };
  });
}

export class ObstacleFinder {
  private readonly study: Study;
  private readonly neighbours: readonly Neighbour[];
  private readonly preclusions: ReadonlyMap<string, readonly Preclusion[]>;
  private unwaived?: SiteScreen;

  constructor(plan: Plan) {
    this.study = plan.study;
    this.neighbours = neighboursIn(plan);
    this.preclusions = groupedBy(plan.preclusions, ({ id }) => id);
  }

  /** A plan does not keep what a waiver set aside, so one who has a waiver is screened again without it. */
  private screened(candidate: Candidate): readonly Finding[] {
    const { study } = this;
    if (!study.waivers.some(({ id }) => id === candidate.id)) {
      const findings: Finding[] = [];
      for (const worst of this.preclusions.get(candidate.id) ?? []) {
        findings.push(worst);
        if (worst.lesser) findings.push(...worst.lesser);
      }
      return findings;
    }
    const rulebook = rulebookOf(study);
    this.unwaived ??= new SiteScreen(new Rulebook({ ...study, waivers: [] }, rulebook));
    return this.unwaived.preclusions(candidate, rulebook.site(candidate));
  }

  private byRules(candidate: Candidate): Finding[] {
    const barred = this.study.rules.channelsKhz.flatMap((khz) => barredFindings(this.study, candidate, khz));
    return [...barred, ...this.screened(candidate)];
  }

  private byAllotments(candidate: Candidate): Finding[] {
    const from = unitVector(candidate);
    const findings: Finding[] = [];
    for (const other of this.neighbours) {
      const cosine = dot(from, other.vector);
      for (const { khz, leastCosine } of other.reaches) {
        if (cosine < leastCosine || other.candidate.id === candidate.id) continue;
        const finding = allotmentSpacingFinding(this.study.rules, candidate, khz, other.candidate, other.khz);
        if (finding && precludes(finding)) findings.push(finding);
      }
    }
    return findings;
  }

  /** On all channels together: the rules and then the allotments, each worst first. */
  of(candidate: Candidate): Obstacle[] {
    const findings = [...this.byRules(candidate).sort(worstFirst), ...this.byAllotments(candidate).sort(worstFirst)];
    return findings.map((finding) => ({ finding, lift: liftOf(this.study, candidate.id, finding) }));
  }
}
