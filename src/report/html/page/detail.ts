/** The side panel: one site's result, and the reason on each channel. */

import { coordinatesOf, nameOf, OUTCOME_LABELS, OUTCOME_MEANINGS, placeOf } from '../../labels.js';
import { type Markup, markup } from '../../markup.js';
import { channelTag } from '../common/badges.js';
import { panelOf } from '../common/panels.js';
import { contourPlot } from './contour-plot.js';
import { fill, find, findAll, onClick } from './dom.js';
import { data, type Site, unpack } from './plan.js';
import { findingItem, noteMeanings, reasonsTable } from './reasons.js';
import { siteList, sitesNamed } from './search.js';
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
<dt><kbd>Esc</kbd></dt><dd>Close the site</dd>
<dt><kbd>/</kbd></dt><dd>Find a candidate</dd></dl></div>`;

const CLOSE = markup`<button type="button" id="close">Close</button>`;

function result(site: Site): Markup {
  if (site.khz) return markup`<b>Allotted ${channelTag(site.khz)} kHz</b>`;
  if (site.outcome === 'withdrawn') return markup`<b>${OUTCOME_LABELS.withdrawn}.</b> ${OUTCOME_MEANINGS.withdrawn}`;
  const { why, lead } = data.details[site.index] ?? {};
  const reason = why === undefined ? OUTCOME_MEANINGS[site.outcome] : data.texts[why];
  return markup`<b>${OUTCOME_LABELS[site.outcome]}.</b> ${reason} ${lead !== undefined && data.texts[lead]}`;
}

function siteDetail(site: Site): Markup {
  const detail = data.details[site.index];
  const tightest = unpack(detail?.tightest).map((finding) => findingItem(finding));
  const notes = (detail?.notes ?? []).map((note) => markup`<li>${noteMeanings.get(note)}</li>`);
  const onMap = panelOf(site) !== undefined;
  const allotted = [
    notes.length > 0 && markup`<ul class="notes">${notes}</ul>`,
    serviceDetail(site),
    contourPlot(site),
    tightest.length > 0 && markup`<h4>Least margin under each rule</h4>${tightest}`,
  ];
  return markup`<div class="title"><h3>${nameOf(site)}</h3>${onMap && markup`<button type="button" id="close-up">Zoom to site</button>`}${CLOSE}</div>
<p class="about">${placeOf(site) && markup`${placeOf(site)}<br>`}Id ${site.id}, rank ${site.rank}<br>${coordinatesOf(site)}${!onMap && ', outside the maps'}</p>
<p class="result">${result(site)}</p>
${site.khz ? [allotted, reasonsTable(site)] : [site.outcome !== 'withdrawn' && reasonsTable(site), contourPlot(site)]}`;
}

/** The address names no candidate, or several. */
function unknownDetail(name: string): Markup {
  const namesakes = sitesNamed(name);
  const [title, sentence] =
    namesakes.length > 0
      ? ['Which one?', `Several candidates are called “${name}”.`]
      : ['No such candidate', `No candidate in this study has the id or call sign “${name}”.`];
  return markup`<div class="title"><h3>${title}</h3>${CLOSE}</div><p class="notice" role="alert">${sentence}</p>${siteList(namesakes)}`;
}

function unfold(): void {
  for (const each of findAll<HTMLDetailsElement>('#detail details')) each.open = true;
}

export function startDetail(): void {
  const element = find('#detail');
  onClick('#unfold', unfold);
  addEventListener('beforeprint', unfold);
  watch(['site', 'unknown'], ({ site, unknown }) => {
    fill(element, site ? siteDetail(site) : unknown ? unknownDetail(unknown) : GUIDE);
    element.classList.toggle('has-site', site !== undefined);
    element.scrollTop = 0;
  });
}
