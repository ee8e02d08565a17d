/** What stands in a site's way, channel by channel, in words. */

import { counted, figure, placeOf } from '../../labels.js';
import { type Content, type Markup, markup } from '../../markup.js';
import { findingSentence } from '../../text/finding.js';
import { channelTag } from '../common/badges.js';
import { siteLink } from '../common/site-link.js';
import {
  closingRules,
  data,
  type Finding,
  promisesOf,
  ruleMeanings,
  type Site,
  SPACING_RULE,
  sitesById,
  unpack,
} from './plan.js';

export const noteMeanings: ReadonlyMap<string, string> = new Map(data.noteMeanings);

/** An allotment in the way is a link, with its rank and whatever keeps it in the plan. */
function holder({ rule, protectedId }: Finding): Content {
  const other = rule === SPACING_RULE ? sitesById.get(protectedId) : undefined;
  if (!other) return undefined;
  const facts = [placeOf(other), `rank ${figure(other.rank)}`, promisesOf(other)].filter(Boolean);
  return markup`${siteLink(other)}, ${facts.join(', ')}. `;
}

export function findingItem(finding: Finding, lead?: Content): Markup {
  const { rule, citation, notes } = finding;
  const meanings = rule === 'pin' ? [] : notes.map((note) => ` ${noteMeanings.get(note)}`);
  return markup`<div class="finding">${lead}${findingSentence(finding)} <small>${holder(finding)}<code>${rule}</code>, ${citation}.${meanings}</small></div>`;
}

function channelRow(khz: number, status: Content, ...items: Content[]): Markup {
  return markup`<tr data-channel="${khz}"><th scope="row">${channelTag(khz)}</th><td><b>${status}</b>${items}</td></tr>`;
}

function statusOf(site: Site, khz: number, rules: readonly string[]): string {
  if (rules.length > 0) return rules.every((rule) => rule === SPACING_RULE) ? 'Blocked' : 'Precluded';
  return khz === site.khz ? 'Allotted' : 'Open';
}

/** For a candidate whose findings a very large study's report leaves out. */
function briefRows(site: Site): Markup[] {
  return data.channelsKhz.map((khz) => {
    const rules = closingRules(site, khz);
    const items = rules.map((rule) => markup`<div class="finding">${ruleMeanings.get(rule)}</div>`);
    const unknown = site.khz > 0 && site.khz !== khz && rules.length === 0 && ', other allotments aside';
    return channelRow(khz, [statusOf(site, khz, rules), unknown], items);
  });
}

function fullRows(site: Site, obstacles: readonly Finding[]): Markup[] {
  const waived = (data.details[site.index].waived ?? []).map(([list, reason]) => ({
    finding: unpack(list)[0],
    reason,
  }));
  return data.channelsKhz.map((khz) => {
    const own = obstacles.filter((finding) => finding.khz === khz);
    const [first, ...others] = own.map((finding) => findingItem(finding));
    const more =
      others.length > 0 &&
      markup`<details><summary>${figure(others.length)} more in the way</summary>${others}</details>`;
    const aside = waived
      .filter(({ finding }) => finding.khz === khz)
      .map(({ finding, reason }) =>
        findingItem(finding, markup`<i>Set aside by a waiver${reason && ` (${reason})`}.</i> `),
      );
    const rules = own.map(({ rule }) => rule);
    return channelRow(khz, statusOf(site, khz, rules), first, more, aside);
  });
}

export function reasonsTable(site: Site): Markup {
  const detail = data.details[site.index];
  const obstacles = unpack(detail?.obstacles);
  const folded = obstacles.length > new Set(obstacles.map(({ khz }) => khz)).size;
  const intro = detail
    ? folded &&
      markup`<p id="obstacle-count">${counted(obstacles.length, 'obstacle')} in all. A channel opens only when every one of its own is cleared. <button type="button" id="unfold" class="screen-only">Show all</button></p>`
    : markup`<p class="notice">This report has no contours or distances for this candidate, and more may be in its way. <code>allot explain --full</code> gives everything.</p>`;
  return markup`<h4>${site.outcome === 'undecided' ? 'Each channel when the run ended' : 'Channel by channel'}</h4>
${intro}<table class="reasons"><tbody>${detail ? fullRows(site, obstacles) : briefRows(site)}</tbody></table>`;
}
