/** An allotment's service: its people and interferers in the side panel, and its day and night contours on the map. */

import type { Point } from '../../../geo/sphere.js';
import { figure } from '../../labels.js';
import { type Content, type Markup, markup } from '../../markup.js';
import { decodeRadii, type InterfererRow, type ReachRow } from '../common/data.js';
import type { Panel } from '../common/panels.js';
import { contourPath } from '../common/paths.js';
import { siteLink } from '../common/site-link.js';
import { span } from './contour-plot.js';
import { data, type Site, sitesById } from './plan.js';

export function interfererPoints({ index }: Site): Point[] {
  return (data.details[index]?.service?.interferers ?? []).flatMap(([id, , , , latDeg, lonDeg]) =>
    latDeg === undefined || lonDeg === undefined ? (sitesById.get(id) ?? []) : { latDeg, lonDeg },
  );
}

export function serviceContours(panel: Panel, site: Site): Content {
  const service = data.details[site.index]?.service;
  return (['day', 'night'] as const).map(
    (time) =>
      service && markup`<path class="reach ${time}" d="${contourPath(panel, site, decodeRadii(service[time][2]))}"/>`,
  );
}

function interfererItem([name, khz, distanceKm, limitMvm, latDeg]: InterfererRow): Markup {
  const other = latDeg === undefined ? sitesById.get(name) : undefined;
  const party = other ? siteLink(other) : `Station ${name}`;
  return markup`<li>${party} on ${khz}, ${figure(distanceKm)} km: ${limitMvm} mV/m</li>`;
}

function reachFact(time: string, [count, alone, contour]: ReachRow, levelMvm: number): Markup {
  return markup`<dt><span class="swatch reach ${time}"></span> By ${time}</dt><dd><b>${figure(count)}</b>, ${figure(alone)} by it alone<br><span class="about">${levelMvm} mV/m, ${span(decodeRadii(contour))}</span></dd>`;
}

export function serviceDetail({ index }: Site): Content {
  const service = data.details[index]?.service;
  if (!service || !data.service) return undefined;
  const { dayLevelMvm, nightLevelMvm, nightCaveat } = data.service;
  const { day, night, limitMvm, interferers } = service;
  const limit =
    interferers.length === 0
      ? markup`<h4>Nothing that is counted interferes at night</h4>`
      : markup`<h4>Night limit ${limitMvm} mV/m, from</h4><ul>${interferers.map(interfererItem)}</ul>`;
  return markup`<div id="site-service"><h4>People served</h4>
<dl class="facts">${reachFact('day', day, dayLevelMvm)}${reachFact('night', night, Math.max(limitMvm, nightLevelMvm))}</dl>
${limit}<p><small>${nightCaveat}</small></p></div>`;
}
