/** Whom the plan serves: the totals, the map, and each allotment by day and by night. */

import type { Plan } from '../../../planning/plan.js';
import { populated } from '../../../service/populated.js';
import { type AllotmentService, NIGHT_CAVEAT, type NightInterferer, type Service } from '../../../service/service.js';
import type { Study } from '../../../study/study.js';
import { figure, nameOf, people, placeOf } from '../../labels.js';
import { coarse } from '../../map-sites.js';
import { type Content, type Markup, markup } from '../../markup.js';
import { channelTag } from '../common/badges.js';
import { FRAME_HEIGHT, FRAME_WIDTH, inFrame, type Panel, panelOf } from '../common/panels.js';
import { contourPath } from '../common/paths.js';
import { siteLink } from '../common/site-link.js';
import { geographyOf } from '../map/geography.js';
import { peopleMap } from '../map/people.js';
import { section, table } from './parts.js';

const MOST_LISTED = 1000;
const MOST_OUTLINED = 400;
const MOST_INTERFERERS = 3;

function totals({ allPeople, dayPeople, nightPeople, nightPeopleGained }: Service): Markup {
  const share = (count: number): string => (allPeople > 0 ? ` (${figure((100 * count) / allPeople, 1)} %)` : '');
  const chosen = nightPeopleGained ? ` The choice of channels added ${figure(nightPeopleGained)} by night.` : '';
  return markup`<p id="people-totals">Of ${people(allPeople)}, the plan serves <b>${figure(dayPeople)}</b>${share(dayPeople)} by day and <b>${figure(nightPeople)}</b>${share(nightPeople)} by night, each counted once.${chosen}</p>`;
}

function dayOutlines(panel: Panel, { allotments }: Plan, service: Service): string {
  if (allotments.length > MOST_OUTLINED) return '';
  const contours = new Map(service.allotments.map(({ id, dayContourKm }) => [id, dayContourKm]));
  return allotments
    .filter(({ candidate }) => inFrame(panel.project(candidate)))
    .map(({ candidate }) => contourPath(panel, candidate, coarse(contours.get(candidate.id) ?? [])))
    .join('');
}

function maps(plan: Plan, service: Service): Content {
  const { images, key, guide, offMapPeople } = peopleMap(populated(plan.study).population, service);
  const allotted = (panel: Panel): number =>
    plan.allotments.filter(({ candidate }) => panelOf(candidate) === panel).length;
  const largestFirst = [...images].sort(([a], [b]) => allotted(b) - allotted(a));
  const figures = largestFirst.map(
    ([panel, image]) =>
      markup`<figure><svg viewBox="0 0 ${FRAME_WIDTH} ${FRAME_HEIGHT}" role="img" aria-label="${panel.title}: who is served. The key has the figures."><use class="land" href="#us-${panel.id}"/>${image}${geographyOf(panel).lines}<path class="reach day" d="${dayOutlines(panel, plan, service)}"/></svg><figcaption>${panel.title}</figcaption></figure>\n`,
  );
  const outlined = plan.allotments.length <= MOST_OUTLINED && ' Outlines are the day contours.';
  return markup`<div class="served"><div class="key"><p>${key}</p></div><div class="served-maps">${figures}</div>
<p class="lede">${guide}${outlined}<span class="needs-script screen-only"> To zoom in, switch on the People layer of <a href="#map">the map above</a>.</span>${offMapPeople > 0 && ` These maps leave out ${people(offMapPeople)}, whom the totals include.`}</p></div>`;
}

function interferer(each: NightInterferer, place: number): Markup {
  const name = each.kind === 'allotment' ? siteLink(each) : `station ${nameOf(each)}`;
  return markup`${place > 0 && ', '}<span class="interferer">${name} <small>${each.limitMvm.toFixed(2)}</small></span>`;
}

function allotmentTable({ allotments }: Plan, service: Service): Content {
  if (allotments.length === 0) return undefined;
  const candidates = new Map(allotments.map(({ candidate }) => [candidate.id, candidate]));
  const row = (each: AllotmentService): Content[] => {
    const candidate = candidates.get(each.id) ?? { id: each.id, call: '', city: '', state: '' };
    const more = each.interferers.length - MOST_INTERFERERS;
    return [
      siteLink(candidate),
      placeOf(candidate),
      channelTag(each.khz),
      ...[each.dayPeople, each.soleDayPeople, each.nightPeople].map((count) => figure(count)),
      each.nightLimitMvm.toFixed(2),
      [each.interferers.slice(0, MOST_INTERFERERS).map(interferer), more > 0 && ` and ${more} more`],
    ];
  };
  const listed = service.allotments.toSorted((a, b) => b.dayPeople - a.dayPeople).slice(0, MOST_LISTED);
  const headings = [
    'Allotment',
    'Place',
    'kHz',
    '#By day',
    '#By day, it alone',
    '#By night',
    '#Night limit',
    'Night interferers',
  ];
  const cut =
    listed.length < allotments.length && ` These are the first ${figure(MOST_LISTED)}; allotments.csv has all.`;
  return markup`<h3>Each allotment</h3><p class="lede">Most people by day first. Contours overlap, so the rows add up to more than the plan serves. Limits are in mV/m, and each interferer has the one that it would set alone.${cut}</p>
${table('People by allotment', headings, listed.map(row))}`;
}

/** How people were counted, with this study's figures. */
export function serviceAssumptions(study: Study): string[] {
  const { dayFieldMvm, dayLevelMvm, nightFieldMvm, nightLevelMvm, incumbentsInterfere } = populated(study).service;
  const stations = incumbentsInterfere && study.rules.protectIncumbents ? ' and the stations in the band' : '';
  return [
    `People are served by day inside the ${dayLevelMvm} mV/m groundwave contour of ${dayFieldMvm} mV/m at 1 km. Groundwave interference is not taken off.`,
    `By night the field is ${nightFieldMvm} mV/m at 1 km, and the contour is at the night limit, or at ${nightLevelMvm} mV/m if that is higher. The limit comes from the skywaves of the other allotments${stations} (47 CFR 73.190 and 73.182).`,
  ];
}

export function peopleSection(plan: Plan): Content {
  const { service } = plan;
  if (!service) return undefined;
  const caveat = markup`<p class="notice">${NIGHT_CAVEAT}</p>`;
  return section(
    'people',
    'People served',
    totals(service),
    caveat,
    maps(plan, service),
    allotmentTable(plan, service),
  );
}
