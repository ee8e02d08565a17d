/** The maps and their controls. Allotments are drawn here, so that they show without the script too. */

import type { Plan } from '../../../planning/plan.js';
import { type TreatyZone, treatyZones } from '../../../rules/treaty.js';
import { BAND_KHZ } from '../../../study/rule-settings.js';
import type { Study } from '../../../study/study.js';
import { counted, figure, type Outcome } from '../../labels.js';
import { type Content, type Markup, markup } from '../../markup.js';
import { channelDisc, symbolIcon } from '../common/badges.js';
import { MARKER_RADIUS, MOST_INSET_MARKERS, MOST_MARKERS, markersMarkup } from '../common/markers.js';
import { FRAME_HEIGHT, FRAME_WIDTH, inFrame, PANELS, type Panel, panelOf } from '../common/panels.js';
import type { SymbolName } from '../common/paths.js';
import { siteLink } from '../common/site-link.js';
import { backdrops } from '../map/backdrop.js';
import { conductivityKey } from '../map/conductivity.js';
import { type PeopleMap, peopleMap } from '../map/people.js';
import { omissions, protectedStations } from '../page-data.js';
import { outcomeCounts } from './heading.js';
import { section } from './parts.js';

const INSET_MARKER_RADIUS = 3.5 * MARKER_RADIUS;
const MOST_LISTED_OFF_MAP = 30;

function peopleOn({ study: { population }, service }: Plan): PeopleMap | undefined {
  return population && service && peopleMap(population, service);
}

function figureOf(plan: Plan, panel: Panel, large: boolean, indexes: ReadonlyMap<string, number>): Markup {
  const markers = plan.allotments
    .map(({ candidate, khz }) => ({ index: indexes.get(candidate.id) as number, khz, at: panel.project(candidate) }))
    .filter(({ at }) => inFrame(at));
  const radius = large || markers.length > MOST_INSET_MARKERS ? MARKER_RADIUS : INSET_MARKER_RADIUS;
  const drawn = markers.length <= MOST_MARKERS && markersMarkup(markers, radius);
  const people =
    peopleOn(plan)?.images.has(panel) && markup`<use data-layer="people" class="off" href="#people-${panel.id}"/>`;
  return markup`<figure class="panel${large && ' large'}" id="panel-${panel.id}">
<svg viewBox="0 0 ${FRAME_WIDTH} ${FRAME_HEIGHT}" role="img" aria-label="${panel.title}: ${counted(markers.length, 'allotment')}">
<g class="world">${backdrops(plan.study).get(panel)}${people}
<g class="ranges"></g><g class="contours"></g><g class="symbols"></g><g class="links"></g><g class="markers">${drawn}</g><g class="choice"></g></g>
</svg>
<figcaption><button type="button" data-enlarge="${panel.id}" title="Enlarge this map">${panel.title} <span class="panel-count">${figure(markers.length)}</span></button></figcaption>
</figure>\n`;
}

function channelButtons({ study, allotments }: Plan): Markup {
  const buttons = study.rules.channelsKhz.map((khz) => {
    const count = allotments.filter((allotment) => allotment.khz === khz).length;
    return markup`<button type="button" data-khz="${khz}" aria-pressed="false" aria-label="${khz} kHz, ${counted(count, 'allotment')}">${channelDisc(khz)}<b>${khz}</b><span class="count">${figure(count)}</span></button>`;
  });
  return markup`<div class="channels" role="group" aria-label="Channel">${buttons}</div>`;
}

function layerSwitches(plan: Plan): Markup {
  const { blocked, precluded, undecided } = outcomeCounts(plan);
  const { spaced, harmonics } = protectedStations(plan.study);
  const toggle = (layer: string, label: string, count?: number, checked = false): Markup =>
    markup`<label><input type="checkbox" autocomplete="off" name="${layer}"${checked && markup` checked`}> ${label}${count !== undefined && markup` <span class="count">${figure(count)}</span>`}</label>`;
  return markup`<fieldset class="layers"><legend>Layers</legend>
${toggle('refused', 'Refused', blocked + precluded, true)}
${undecided > 0 && toggle('undecided', 'Undecided', undecided, true)}
${toggle('contours', '0.5 mV/m contours')}
${plan.service && [toggle('reach', 'Day, night contours'), toggle('people', 'People')]}
${toggle('tis', 'Federal TIS', plan.study.tis.length)}
${toggle('stations', 'Stations', spaced.length + harmonics.length)}
${toggle('zones', 'Treaty zones')}
${toggle('conductivity', 'Conductivity')}
</fieldset>`;
}

function zoneKey(study: Study, zone: TreatyZone): Markup {
  const { allowedKhz = BAND_KHZ } = zone;
  const reach = 'border' in zone ? `, ${figure(zone.withinKm, 1)} km` : '';
  let effect = allowedKhz.length > 0 ? `${allowedKhz.join(', ')} only` : 'no channel';
  if (allowedKhz.length === BAND_KHZ.length) effect = 'any channel';
  if (study.without.includes(zone.rule)) effect = 'switched off';
  return markup`<span class="key-item"><span class="swatch zone-${'border' in zone ? zone.border : 'area'}"></span>${zone.name}${reach}: ${effect}</span>`;
}

function layerKey(name: string, ...items: Content[]): Markup {
  return markup`<p data-layer="${name}" class="off">${items}</p>`;
}

function symbolKey(study: Study, { undecided, withdrawn }: Record<Outcome, number>): Markup {
  const item = (name: SymbolName, label: string): Markup =>
    markup`<span class="key-item">${symbolIcon(name)}${label}</span>`;
  const [exampleKhz] = study.rules.channelsKhz;
  return markup`<div class="key symbol-key">
<p><span class="key-item">${channelDisc(exampleKhz)}allotment on ${exampleKhz} kHz</span></p>
${layerKey('refused', item('blocked', 'blocked by allotments'), item('precluded', 'precluded by rules'), withdrawn > 0 && item('withdrawn', 'withdrawn'))}
${undecided > 0 && layerKey('undecided', item('undecided', 'undecided'))}
${layerKey('tis', item('tis', 'federal travelers information station'))}
${layerKey('stations', item('station', 'station in or next to the band'), item('harmonic', 'station on half a channel’s frequency'))}
</div>`;
}

function areaKey(plan: Plan): Markup {
  const { study } = plan;
  const people = peopleOn(plan);
  const contours = ['day', 'night'].map(
    (time) => markup`<span class="key-item"><span class="swatch reach ${time}"></span>by ${time}</span>`,
  );
  const zones = treatyZones(study.rules).map((zone) => zoneKey(study, zone));
  return markup`<div class="key area-key"><p id="range-key"></p>
${people && [layerKey('reach', markup`<b>Service contours</b> `, contours), layerKey('people', people.key)]}
${layerKey('zones', markup`<b>Zones</b> `, zones)}
${layerKey('conductivity', conductivityKey(study))}
</div>`;
}

function offMapNote({ study }: Plan, homes: readonly (Panel | undefined)[]): Content {
  const candidates = study.candidates.filter((_, index) => !homes[index]);
  if (candidates.length === 0) return undefined;
  const links = candidates.slice(0, MOST_LISTED_OFF_MAP).map((each, i) => markup`${i > 0 && ', '}${siteLink(each)}`);
  const more = candidates.length - links.length;
  return markup`<p class="notice" id="off-map">Outside all four maps: ${links}${more > 0 && ` and ${figure(more)} more`}. The table of candidates, plan.geojson and plan.kml include them.</p>`;
}

export function mapSection(plan: Plan): Markup {
  const { candidates } = plan.study;
  const homes = candidates.map(panelOf);
  const counts = PANELS.map((panel) => homes.filter((home) => home === panel).length);
  const large = PANELS[counts.indexOf(Math.max(...counts))];
  const indexes = new Map(candidates.map(({ id }, index) => [id, index]));
  const crowded =
    plan.allotments.length > MOST_MARKERS &&
    `With more than ${MOST_MARKERS} allotments in view they are drawn as dots: zoom in or choose a channel to read them.`;
  return section(
    'map',
    'Map',
    markup`<div class="atlas"><div class="maps">
${channelButtons(plan)}
<div class="panels">${PANELS.map((panel) => figureOf(plan, panel, panel === large, indexes))}
<div class="zoom needs-script" role="group" aria-label="Zoom"><button type="button" data-zoom="2" aria-label="Zoom in">+</button><button type="button" data-zoom="0.5" aria-label="Zoom out">−</button><button type="button" data-zoom="0" aria-label="Whole map">⤢</button></div>
<div id="tip" hidden></div><p id="spoken" class="unseen" role="status"></p>
${symbolKey(plan.study, outcomeCounts(plan))}
</div>
${areaKey(plan)}
</div>
<aside class="needs-script" aria-label="Layers and chosen site">${layerSwitches(plan)}<div id="detail" tabindex="-1"></div></aside></div>
<noscript><p class="notice">Scripts are off, so the map shows allotments only and the table cannot be searched.</p></noscript>`,
    offMapNote(plan, homes),
    [...omissions(plan), crowded].map((sentence) => sentence && markup`<p class="notice">${sentence}</p>`),
  );
}
