/** Each allotment's service, packed for the page's script. */

import type { Plan } from '../../planning/plan.js';
import { populated } from '../../service/populated.js';
import { NIGHT_CAVEAT, type NightInterferer } from '../../service/service.js';
import { nameOf } from '../labels.js';
import { coarse } from '../map-sites.js';
import { encodeRadii, type InterfererRow, roundDeg, type ServiceData, type SiteService } from './common/data.js';

export function serviceData({ study, service }: Plan): ServiceData | undefined {
  if (!service) return undefined;
  const { dayLevelMvm, nightLevelMvm } = populated(study).service;
  return { dayLevelMvm, nightLevelMvm, nightCaveat: NIGHT_CAVEAT };
}

function interfererRow(each: NightInterferer): InterfererRow {
  const figures = [each.khz, Math.round(each.distanceKm), Number(each.limitMvm.toFixed(2))] as const;
  if (each.kind === 'allotment') return [each.id, ...figures];
  return [nameOf(each), ...figures, roundDeg(each.latDeg), roundDeg(each.lonDeg)];
}

/** By the allotment's id. */
export function siteServices({ service }: Plan): Map<string, SiteService> {
  if (!service) return new Map();
  return new Map(
    service.allotments.map((each) => [
      each.id,
      {
        day: [each.dayPeople, each.soleDayPeople, encodeRadii(coarse(each.dayContourKm))],
        night: [each.nightPeople, each.soleNightPeople, encodeRadii(coarse(each.nightContourKm))],
        limitMvm: Number(each.nightLimitMvm.toFixed(2)),
        interferers: each.interferers.map(interfererRow),
      },
    ]),
  );
}
