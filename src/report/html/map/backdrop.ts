/** The parts of each map that depend on the study and not on the plan. */

import { treatyZones } from '../../../rules/treaty.js';
import type { Study } from '../../../study/study.js';
import { type Markup, markup } from '../../markup.js';
import { PANELS, type Panel } from '../common/panels.js';
import { conductivityLayer } from './conductivity.js';
import { geographyOf } from './geography.js';
import { zonesLayer } from './zones.js';

const drawn = new WeakMap<Study, ReadonlyMap<Panel, Markup>>();

function backdrop(panel: Panel, study: Study): Markup {
  const { land, lines } = geographyOf(panel);
  return markup`${land}
<g data-layer="conductivity" class="off">${conductivityLayer(panel, study)}</g>
<g data-layer="zones" class="off">${zonesLayer(panel, treatyZones(study.rules))}</g>
${lines}`;
}

export function backdrops(study: Study): ReadonlyMap<Panel, Markup> {
  const all = drawn.get(study) ?? new Map(PANELS.map((panel) => [panel, backdrop(panel, study)]));
  drawn.set(study, all);
  return all;
}
