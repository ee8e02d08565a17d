/** The side panel: one site's result, and the reason on each channel. */

import {
  coordinatesOf,
  decimalsFor,
  nameOf,
  OUTCOME_LABELS,
  OUTCOME_MEANINGS,
  partyOf,
  placeOf,
} from '../../labels.js';
import { type Content, type Markup, markup } from '../../markup.js';
import { channelTag } from '../common/badges.js';
import { siteFragment } from '../common/fragment.js';
import { panelOf } from '../common/panels.js';
import { contourPlot } from './contour-plot.js';
import { fill, find } from './dom.js';
import { closingRules, data, type Finding, type Site, SPACING_RULE, sitesById, unpack } from './plan.js';
import { serviceDetail } from './service.js';
import { watch } from './state.js';

const GUIDE = markup`<div class="guide"><h3>Question the plan</h3>
<p class="guide-step"><b>Choose a site</b> on the map or in the table to see its contours, and what stands in its way on each channel.</p>
<p class="guide-step"><b>Choose a channel</b> above the map to see where its allotments close it to others.</p>
<p class="guide-step"><b>Choose a small map</b> to enlarge it. Double-click or pinch to zoom, then drag to move.</p>
<h4>Keys on the map</h4>
<dl class="facts"><dt><kbd>+</kbd> <kbd>-</kbd> <kbd>0</kbd></dt><dd>Zoom in, out, whole map</dd>
<dt><kbd>←</kbd> <kbd>↑</kbd> <kbd>↓</kbd> <kbd>→</kbd></dt><dd>Move</dd>
<dt><kbd>n</kbd> <kbd>p</kbd></dt><dd>Next, previous allotment</dd>
<dt><kbd>Esc</kbd></dt><dd>Close the site</dd></dl></div>`;

const noteMeanings = new Map(data.noteMeanings);

function party({ rule, id, name }: Finding): Content {
  const other = rule === SPACING_RULE ? sitesById.get(id) : undefined;
  if (other) return markup`<a class="site-link" href="${siteFragment(id)}">${nameOf(other)}</a> on ${other.khz}`;
  return id !== rule && partyOf(id, name);
}

function distances({ distanceKm, requiredKm }: Finding): Content {
  if (distanceKm === undefined || requiredKm === undefined) return undefined;
  const marginKm = distanceKm - requiredKm;
  const km = (value: number): string => value.toFixed(decimalsFor(marginKm));
  return markup`<span>${km(distanceKm)} km, needs ${km(requiredKm)}: <b>${km(Math.abs(marginKm))} km ${marginKm < 0 ? 'short' : 'to spare'}</b></span>`;
}

function findingItem(finding: Finding): Markup {
  const notes = finding.notes.map((note) => markup`<span class="note">${noteMeanings.get(note)}</span>`);
  return markup`<div class="finding"><code title="${finding.source}">${finding.rule}</code> ${party(finding)} ${distances(finding)}${notes}</div>`;
}

function channelRow(site: Site, khz: number, obstacles?: readonly Finding[]): Markup {
  const reasons = obstacles
    ? obstacles.filter((finding) => finding.khz === khz).map(findingItem)
    : closingRules(site, khz).map((rule) => markup`<div class="finding"><code>${rule}</code></div>`);
  let otherwise = markup`${site.khz ? 'Open, other allotments aside' : 'Open'}`;
  if (khz === site.khz) otherwise = markup`<b>Allotted</b>`;
  return markup`<tr><th scope="row">${channelTag(khz)}</th><td>${reasons.length > 0 ? reasons : otherwise}</td></tr>`;
}

function siteDetail(site: Site): Markup {
  const detail = data.details[site.index];
  const obstacles = detail?.obstacles.map(unpack);
  const tightest = (detail?.tightest ?? []).map(unpack);
  const notes = (detail?.notes ?? []).map((note) => markup`<li><code>${note}</code> ${noteMeanings.get(note)}</li>`);
  const result = site.khz
    ? markup`<b>Allotted ${channelTag(site.khz)} kHz</b>`
    : markup`<b>${OUTCOME_LABELS[site.outcome]}.</b> ${OUTCOME_MEANINGS[site.outcome]}`;
  const onMap = panelOf(site) !== undefined;
  return markup`<div class="title"><h3>${nameOf(site)}</h3>${onMap && markup`<button type="button" id="close-up">Zoom to site</button>`}<button type="button" id="close">Close</button></div>
<p class="about">${placeOf(site) && markup`${placeOf(site)}<br>`}Id ${site.id}, rank ${site.rank}<br>${coordinatesOf(site)}${!onMap && ', outside the maps'}</p>
<p class="result">${result}</p>
${notes.length > 0 && markup`<ul class="notes">${notes}</ul>`}
${serviceDetail(site)}
${contourPlot(site)}
${tightest.length > 0 && markup`<h4>Least margin under each rule</h4>${tightest.map(findingItem)}`}
<h4>${site.outcome === 'undecided' ? 'Each channel when the run ended' : 'Channel by channel'}</h4>
${!detail && markup`<p class="notice">This report has no contours or distances for this candidate. See unallotted.csv and preclusions.csv, or run <code>allot explain</code>.</p>`}
<table class="reasons"><tbody>${data.channelsKhz.map((khz) => channelRow(site, khz, obstacles))}</tbody></table>`;
}

export function startDetail(): void {
  const element = find('#detail');
  watch(['site'], ({ site }) => {
    fill(element, site ? siteDetail(site) : GUIDE);
    element.classList.toggle('has-site', site !== undefined);
    element.scrollTop = 0;
  });
}
