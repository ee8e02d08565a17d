/** The allotments that have least distance to spare. */

import type { Plan } from '../../../planning/plan.js';
import { type Finding, marginKm } from '../../../rules/finding.js';
import type { Candidate } from '../../../study/study.js';
import { decimalsFor, partyOf, placeOf } from '../../labels.js';
import { type Markup, markup } from '../../markup.js';
import { channelTag } from '../common/badges.js';
import { section, siteLink, table } from './parts.js';

const SHOWN = 15;

interface Margin {
  readonly candidate: Candidate;
  readonly finding: Finding;
  readonly spareKm: number;
}

function tightestMargins({ allotments }: Plan): Margin[] {
  const margins = allotments.flatMap(({ candidate, tightest }) =>
    tightest.flatMap((finding) => {
      const spareKm = marginKm(finding);
      return spareKm === undefined ? [] : [{ candidate, finding, spareKm }];
    }),
  );
  // Two allotments are each other's tightest more often than not.
  const pairs = new Set<string>();
  const isFirstOfPair = ({ candidate, finding }: Margin): boolean => {
    if (finding.rule !== 'allotment-spacing') return true;
    const pair = JSON.stringify([candidate.id, finding.protectedId].sort());
    return !pairs.has(pair) && Boolean(pairs.add(pair));
  };
  return margins
    .sort((a, b) => a.spareKm - b.spareKm)
    .filter(isFirstOfPair)
    .slice(0, SHOWN);
}

export function marginsSection(plan: Plan): Markup {
  const rows = tightestMargins(plan).map(({ candidate, finding, spareKm }) => {
    const km = (value = 0): string => Math.max(0, value).toFixed(Math.max(2, decimalsFor(spareKm)));
    return [
      markup`<b>${km(spareKm)}</b>`,
      siteLink(candidate),
      placeOf(candidate),
      channelTag(finding.khz),
      markup`<code>${finding.rule}</code>`,
      partyOf(finding.protectedId, finding.protectedName),
      km(finding.distanceKm),
      km(finding.requiredKm),
      finding.notes.join(', '),
    ];
  });
  const headings = ['#Margin, km', 'Allotment', 'Place', 'kHz', 'Rule', 'Protected', '#Distance', '#Required', 'Notes'];
  return section(
    'margins',
    'Tightest margins',
    rows.length === 0
      ? markup`<p>No allotment has a distance to keep.</p>`
      : markup`<p class="lede">Each of these passes, with the least to spare. They are the first to check when a site moves or a coordinate is corrected.</p>${table('Tightest margins', headings, rows)}`,
  );
}
