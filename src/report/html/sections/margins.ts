/** The allotments that have least distance to spare. */

import type { Plan } from '../../../planning/plan.js';
import { decimalsFor, placeOf } from '../../labels.js';
import { type Markup, markup } from '../../markup.js';
import { subjectText } from '../../text/finding.js';
import { channelTag } from '../common/badges.js';
import { MARGINS_SHOWN } from '../common/data.js';
import { siteLink } from '../common/site-link.js';
import { noteMeaning } from '../glossary.js';
import { partiesOf } from '../obstacles.js';
import { tightestMargins } from '../tightest.js';
import { section, table } from './parts.js';

const TITLE = 'Tightest margins';
const HEADINGS = ['#Margin', 'Allotment', 'Place', 'kHz', 'Keeps clear of', '#Distance', '#Required'];

/** It holds the rows of every channel. The script shows those of the one that is chosen. */
export function marginsSection(plan: Plan): Markup {
  const margins = tightestMargins(plan, MARGINS_SHOWN);
  if (margins.length === 0) return section('margins', TITLE, markup`<p>No allotment has a distance to keep.</p>`);
  const partyOf = partiesOf(plan);
  const rows = margins.map(({ candidate, finding, spareKm }) => {
    const km = (value = 0): string => `${Math.max(0, value).toFixed(Math.max(2, decimalsFor(spareKm)))} km`;
    const subject = subjectText({ ...finding, protectedKhz: partyOf(finding, candidate).khz });
    return [
      markup`<b>${km(spareKm)}</b>`,
      siteLink(candidate),
      placeOf(candidate),
      channelTag(finding.khz),
      markup`${subject} <small><code>${finding.rule}</code> ${finding.notes.map(noteMeaning).join(' ')}</small>`,
      km(finding.distanceKm),
      km(finding.requiredKm),
    ];
  });
  const marks = margins.map(
    ({ channelsKhz }, i) => markup` data-on="${channelsKhz.join(' ')}"${i >= MARGINS_SHOWN && markup` hidden`}`,
  );
  return section(
    'margins',
    TITLE,
    markup`<p class="lede">Each of these passes, with the least to spare. They are the first to check when a site moves or a coordinate is corrected. <b id="margins-scope" role="status"></b></p><div class="cards">${table(TITLE, HEADINGS, rows, marks)}</div>`,
  );
}
