/** Which allotments the rules allow, and which pairs they forbid: asked of the rules' own plain functions. */

import { quote } from '../common/wording.js';
import { dot, unitVector } from '../geo/sphere.js';
import { exemption, type Finding, precludes } from '../rules/finding.js';
import { channelListFindings, rulebookOf } from '../rules/rulebook.js';
import { allotmentSpacingFinding } from '../rules/spacing.js';
import { BAND_KHZ } from '../study/rule-settings.js';
import type { Candidate, Study } from '../study/study.js';
import { type Bits, emptyRows, type Rows, setBit } from './bits.js';
import { demand } from './format.js';
import { leastCosineToClash, localRulebooks } from './reach.js';

export const CHANNELS = BAND_KHZ.length;
/** Allotments are spaced on channels up to two steps apart. The last offset stands for all that are further. */
const OFFSETS = [0, 1, 2, 3];

export const siteOf = (vertex: number): number => Math.floor(vertex / CHANNELS);
export const channelOf = (vertex: number): number => vertex % CHANNELS;
export const verticesAt = (site: number): number[] => BAND_KHZ.map((_, channel) => CHANNELS * site + channel);

/** Lets the caller show progress, and stop. */
export type Pause = (done: number, total: number) => Promise<void>;

export interface Conflicts {
  readonly sites: readonly Candidate[];
  /** The vertices that no rule and no pin precludes. */
  readonly open: readonly number[];
  /** Among sites, for each offset between their channels. A site clashes with itself. */
  readonly rows: readonly Rows[];
}

/** The sites that clash with a vertex when they have `channel`. */
export function clashingOn({ rows }: Conflicts, vertex: number, channel: number): Bits {
  return rows[Math.min(Math.abs(channelOf(vertex) - channel), rows.length - 1)][siteOf(vertex)];
}

function binds(study: Study, { id }: Candidate, finding: Finding | undefined): boolean {
  return finding !== undefined && precludes(finding) && exemption(study, id, finding) === undefined;
}

/** Gives each candidate's open channels. */
function channelFinder(study: Study): (candidate: Candidate) => number[] {
  const pinned = study.candidates.filter(({ pinKhz }) => pinKhz !== undefined);
  const rulebookAt = localRulebooks(study);
  return (candidate) => {
    if (candidate.pinKhz !== undefined) return [];
    const site = rulebookOf(study).site(candidate);
    const rulebook = rulebookAt(site);
    const isOpen = (khz: number): boolean =>
      [
        ...channelListFindings(candidate, [khz]),
        ...rulebook.everyFinding(site, khz),
        ...pinned.map((pin) => allotmentSpacingFinding(study.rules, candidate, khz, pin, pin.pinKhz as number)),
      ].every((finding) => !binds(study, candidate, finding));
    return study.rules.channelsKhz.filter(isOpen).map((khz) => BAND_KHZ.indexOf(khz));
  };
}

/** Gives the rows, and what fills them in for one site and all before it. */
function clashFinder(study: Study, sites: readonly Candidate[]): [Rows[], (site: number) => void] {
  const rows = OFFSETS.map(() => emptyRows(sites.length));
  const vectors = sites.map(unitVector);
  const leastCosines = OFFSETS.map((offset) => leastCosineToClash(study.rules, offset));
  const fillIn = (site: number): void => {
    for (const among of rows) setBit(among[site], site);
    for (let other = 0; other < site; other++) {
      const cosine = dot(vectors[site], vectors[other]);
      for (let offset = 0; offset < rows.length; offset++) {
        if (cosine < leastCosines[offset]) continue;
        const finding = allotmentSpacingFinding(study.rules, sites[site], BAND_KHZ[0], sites[other], BAND_KHZ[offset]);
        if (!binds(study, sites[site], finding)) continue;
        setBit(rows[offset][site], other);
        setBit(rows[offset][other], site);
      }
    }
  };
  return [rows, fillIn];
}

/** `ids` gives the sites their numbers. It must name every candidate that could have a channel. */
export async function conflictsOf(study: Study, ids: readonly string[], pause: Pause): Promise<Conflicts> {
  const { candidates } = study;
  const places = new Map(ids.map((id, place) => [id, place]));
  const byId = new Map(candidates.map((candidate) => [candidate.id, candidate]));
  demand(places.size === ids.length, 'It names a candidate twice.');
  const sites = ids.map((id) => {
    const candidate = byId.get(id);
    demand(candidate !== undefined, `It is of another study: this one has no candidate ${quote(id)}.`);
    return candidate;
  });
  const open: number[] = [];
  const openChannels = channelFinder(study);
  const [rows, fillIn] = clashFinder(study, sites);
  for (const [done, candidate] of candidates.entries()) {
    await pause(done, candidates.length);
    const channels = openChannels(candidate);
    const place = places.get(candidate.id);
    if (place === undefined) {
      demand(
        channels.length === 0,
        `It is of another study: it leaves out ${quote(candidate.id)}, which could have a channel.`,
      );
      continue;
    }
    open.push(...channels.map((channel) => CHANNELS * place + channel));
    fillIn(place);
  }
  return { sites, open: open.sort((a, b) => a - b), rows };
}
