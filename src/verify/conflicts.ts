/** Which allotments the rules allow, and which pairs they forbid: every one asked of the rules' own plain functions. */

import { quote } from '../common/wording.js';
import { exemption, type Finding, precludes } from '../rules/finding.js';
import { channelListFindings, rulebookOf } from '../rules/rulebook.js';
import { allotmentSpacingFinding } from '../rules/spacing.js';
import { BAND_KHZ } from '../study/rule-settings.js';
import type { Candidate, Study } from '../study/study.js';
import { type Bits, emptyRows, type Rows, setBit } from './bits.js';
import { demand } from './format.js';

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

function openChannels(study: Study, candidate: Candidate, pinned: readonly Candidate[]): number[] {
  if (candidate.pinKhz !== undefined) return [];
  const rulebook = rulebookOf(study);
  const site = rulebook.site(candidate);
  const isOpen = (khz: number): boolean =>
    [
      ...channelListFindings(candidate, [khz]),
      ...rulebook.everyFinding(site, khz),
      ...pinned.map((pin) => allotmentSpacingFinding(study.rules, candidate, khz, pin, pin.pinKhz as number)),
    ].every((finding) => !binds(study, candidate, finding));
  return study.rules.channelsKhz.filter(isOpen).map((khz) => BAND_KHZ.indexOf(khz));
}

/** `ids` gives the sites their numbers. It must name every candidate that could have a channel. */
export async function conflictsOf(study: Study, ids: readonly string[], pause: Pause): Promise<Conflicts> {
  const { candidates, rules } = study;
  const places = new Map(ids.map((id, place) => [id, place]));
  const byId = new Map(candidates.map((candidate) => [candidate.id, candidate]));
  demand(places.size === ids.length, 'It names a candidate twice.');
  const sites = ids.map((id) => {
    const candidate = byId.get(id);
    demand(candidate !== undefined, `It is of another study: this one has no candidate ${quote(id)}.`);
    return candidate;
  });
  const pinned = candidates.filter(({ pinKhz }) => pinKhz !== undefined);
  const open: number[] = [];
  const rows = OFFSETS.map(() => emptyRows(sites.length));
  for (const [done, candidate] of candidates.entries()) {
    await pause(done, candidates.length);
    const channels = openChannels(study, candidate, pinned);
    const place = places.get(candidate.id);
    if (place === undefined) {
      demand(
        channels.length === 0,
        `It is of another study: it leaves out ${quote(candidate.id)}, which could have a channel.`,
      );
      continue;
    }
    open.push(...channels.map((channel) => CHANNELS * place + channel));
    for (const offset of OFFSETS) {
      for (let other = 0; other <= place; other++) {
        const finding = allotmentSpacingFinding(rules, candidate, BAND_KHZ[0], sites[other], BAND_KHZ[offset]);
        if (other !== place && !binds(study, candidate, finding)) continue;
        setBit(rows[offset][place], other);
        setBit(rows[offset][other], place);
      }
    }
  }
  return { sites, open: open.sort((a, b) => a - b), rows };
}
