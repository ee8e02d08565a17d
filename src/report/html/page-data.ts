/** A Plan, packed for the page's script. */

import { POSTAL_CODES } from '../../geo/states.js';
import type { Plan } from '../../planning/plan.js';
import type { AuditedAllotment } from '../../rules/audit.js';
import type { Finding } from '../../rules/finding.js';
import { hasHarmonicOn } from '../../rules/harmonic.js';
import { OUTLINE_LEVELS_MVM, OUTLINE_STRIDE } from '../../rules/outlines.js';
import { channelSteps, isProtected, spacingKm } from '../../rules/spacing.js';
import type { Candidate, Station, Study, Tis } from '../../study/study.js';
import { figure, type Outcome, partyOf } from '../labels.js';
import { PINNED_OUT, whyWriter } from '../why.js';
import {
  encodeRadii,
  type PageData,
  roundDeg,
  type SiteDetail,
  type SiteRow,
  type TransmitterRow,
} from './common/data.js';
import { FindingPacker } from './finding-packer.js';
import { allotmentNotes, noteMeaning } from './glossary.js';
import { leadWriter } from './leads.js';
import { ObstacleFinder } from './obstacles.js';
import { serviceData, siteServices } from './page-service.js';

/** Contours and distances take about 1,000 bytes a candidate. Allotments come first, then the best ranks. */
const MOST_DETAILED_SITES = 4000;

/** What the report leaves out of a very large study, or of a plan that has no outlines. */
export function omissions({ study, outlinesKm }: Plan): string[] {
  return [
    study.candidates.length > MOST_DETAILED_SITES &&
      `To stay small, this report has contours and distances for ${figure(MOST_DETAILED_SITES)} candidates: allotments first, then by rank. For the rest it names the rules; unallotted.csv and preclusions.csv have every candidate.`,
    !outlinesKm && 'Contours were not traced for this report.',
  ].filter((sentence) => typeof sentence === 'string');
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
  const row = [partyOf(id, 'call' in site ? site.call : site.name), khz, roundDeg(latDeg), roundDeg(lonDeg)] as const;
  return 'foreign' in site && site.foreign ? [...row, 1] : row;
}

interface Result {
  readonly outcome: Outcome;
  /** The worst under each rule. */
  readonly obstacles: readonly Finding[];
  readonly allotment?: AuditedAllotment;
}

function resultsById({ allotments, unallotted, preclusions }: Plan): Map<string, Result> {
  const closed = new Map(allotments.map(({ candidate }): [string, Finding[]] => [candidate.id, []]));
  for (const finding of preclusions) closed.get(finding.id)?.push(finding);
  const results = new Map<string, Result>();
  for (const allotment of allotments) {
    const { id } = allotment.candidate;
    results.set(id, { allotment, outcome: 'allotted', obstacles: closed.get(id) ?? [] });
  }
  for (const entry of unallotted) results.set(entry.candidate.id, entry);
  return results;
}

/** Gives the part of a candidate's detail that says why it fared as it did. */
function reasonWriter(
  plan: Plan,
  packer: FindingPacker,
): (candidate: Candidate, allotment?: AuditedAllotment) => SiteDetail {
  const finder = new ObstacleFinder(plan);
  const leadOf = leadWriter(plan);
  const whyOf = whyWriter(plan);
  const losers = new Map(plan.unallotted.map((entry) => [entry.candidate.id, entry]));
  return (candidate, allotment) => {
    const all = plan.amendment?.withdrawn.includes(candidate.id) ? [] : finder.of(candidate);
    const binding = all.filter(({ lift }) => !lift).map(({ finding }) => finding);
    const waived = all
      .filter(({ lift }) => lift)
      .map(({ finding, lift }) => [packer.list([finding], candidate), lift?.reason ?? ''] as const);
    const loser = losers.get(candidate.id);
    const why = loser && whyOf(loser);
    return {
      // The lead tells of pins itself.
      why: why && why !== PINNED_OUT ? packer.text(why) : undefined,
      lead: loser && packer.text(leadOf(candidate, binding)),
      obstacles: packer.list(binding, candidate),
      waived: waived.length > 0 ? waived : undefined,
      tightest: allotment && packer.list(allotment.tightest, candidate),
      notes: allotment && allotmentNotes(plan.study, allotment),
    };
  };
}

export function pageData(plan: Plan): PageData {
  const { study, outlinesKm } = plan;
  const { rules, without } = study;
  const packer = new FindingPacker(plan);
  const reasonsOf = reasonWriter(plan, packer);
  const results = resultsById(plan);
  const services = siteServices(plan);
  const details: Record<number, SiteDetail> = {};
  const room = { allotted: MOST_DETAILED_SITES, others: MOST_DETAILED_SITES - plan.allotments.length };
  const sites = study.candidates.map((candidate, index): SiteRow => {
    const { id, call, city, state, latDeg, lonDeg, rank } = candidate;
    const { outcome, obstacles, allotment } = results.get(id) as Result;
    if (room[allotment ? 'allotted' : 'others']-- > 0) {
      details[index] = {
        ...reasonsOf(candidate, allotment),
        outlines: outlinesKm && encodeRadii(outlinesKm.subarray(index * OUTLINE_STRIDE, (index + 1) * OUTLINE_STRIDE)),
        service: services.get(id),
      };
    }
    const khz = allotment?.khz ?? 0;
    return [id, call, city, state, roundDeg(latDeg), roundDeg(lonDeg), rank, outcome, khz, packer.closed(obstacles)];
  });
  const notes = new Set([...packer.noteLists.items, ...Object.values(details).map((d) => d.notes ?? [])].flat());
  const { spaced, harmonics } = protectedStations(study);
  const { stationSpacing, foreignStationSpacing } = rules;
  return {
    channelsKhz: rules.channelsKhz,
    levelsMvm: OUTLINE_LEVELS_MVM,
    allotmentSpacing: without.includes('allotment-spacing') ? undefined : rules.allotmentSpacing,
    ...(!without.includes('station-spacing') && { stationSpacing, foreignStationSpacing }),
    zonedSpacing: rules.zones.some((zone) => zone.coChannelKm !== undefined),
    rules: packer.rules.items,
    parties: packer.parties.items,
    demands: packer.demands,
    texts: packer.texts.items,
    noteLists: packer.noteLists.items,
    noteMeanings: [...notes].map((note) => [note, noteMeaning(note)]),
    sites,
    details,
    postalCodes: POSTAL_CODES,
    tis: study.tis.map(transmitterRow),
    stations: spaced.map(transmitterRow),
    harmonics: harmonics.map(transmitterRow),
    service: serviceData(plan),
  };
}
