/** The rules in force, with this study's figures in them. */

import { BAND_KHZ, type Rules, type Spacing, type TisTest, type Zone } from '../../../study/rule-settings.js';
import type { Study } from '../../../study/study.js';
import { type Markup, markup } from '../../markup.js';
import { ruleSource } from '../glossary.js';
import { table } from './parts.js';

function channels(allowedKhz: readonly number[] = BAND_KHZ): string {
  if (allowedKhz.length === BAND_KHZ.length) return 'any channel';
  return allowedKhz.length === 0 ? 'no channel' : `only ${allowedKhz.join(', ')} kHz`;
}

function spacing({ coKm, adj1Km, adj2Km }: Spacing, from: string): string {
  return `At least ${coKm}, ${adj1Km} and ${adj2Km} km from ${from} on the same channel, 10 kHz and 20 kHz away.`;
}

function stationSpacing({ stationSpacing: home, foreignStationSpacing: abroad }: Rules): string {
  const own = abroad ? ` ${spacing(abroad, 'a station abroad')}` : '';
  return `${spacing(home, 'an existing station')}${own}`;
}

function tis({ levelMvm, bufferKm }: TisTest, relation: string): string {
  return `A protected TIS ${relation} must lie ${bufferKm > 0 ? `${bufferKm} km beyond` : 'outside'} the ${levelMvm} mV/m contour.`;
}

function ownZone(zone: Zone): string {
  const where = 'border' in zone ? `Within ${zone.withinKm} km of the ${zone.border} border` : 'Inside the zone';
  const pairs = zone.coChannelKm === undefined ? '' : ` Co-channel spacing inside it is ${zone.coChannelKm} km.`;
  return `${where}: ${channels(zone.allowedKhz)}.${pairs}`;
}

function statements(rules: Rules): [rule: string, statement: string][] {
  const { harmonic, canada, mexico, region2 } = rules;
  return [
    ['tis-co', tis(rules.tis.co, 'on the same channel')],
    ['tis-adj1', tis(rules.tis.adj1, '10 kHz away')],
    ['tis-adj2', tis(rules.tis.adj2, '20 kHz away')],
    ['tis-adj3', tis(rules.tis.adj3, '30 kHz away')],
    [
      'harmonic',
      `The ${harmonic.candidateLevelMvm} mV/m contour must not overlap the daytime ${harmonic.stationLevelMvm} mV/m contour of a station on half the frequency.`,
    ],
    ['station-spacing', stationSpacing(rules)],
    ['allotment-spacing', spacing(rules.allotmentSpacing, 'another allotment')],
    ['canada', `Within ${canada.withinKm} km of the Canadian border: ${channels(canada.allowedKhz)}.`],
    ['mexico', `Within ${mexico.withinKm} km of the Mexican border: ${channels(mexico.allowedKhz)}.`],
    [
      'region2',
      `Florida south of ${region2.southFloridaLatDeg}° N: ${channels(region2.southFloridaKhz)}. Puerto Rico: ${channels(region2.puertoRicoKhz)}. Virgin Islands: ${channels(region2.virginIslandsKhz)}.`,
    ],
    ...rules.zones.map((zone): [string, string] => [zone.name, ownZone(zone)]),
  ];
}

export function rulesTable({ rules, without }: Study): Markup {
  const rows = statements(rules).map(([rule, statement]) => [
    markup`<code>${rule}</code>`,
    ruleSource(rule),
    without.includes(rule) ? markup`<b>Switched off.</b> <s>${statement}</s>` : statement,
  ]);
  return table('Rules', ['Rule', 'Basis', 'As applied'], rows);
}

export function assumptions({ rules, conductivity }: Study): string[] {
  const land = `real coastlines, with ${rules.assumedLandSigmaMsm} mS/m on land`;
  return [
    `Every candidate is a non-directional daytime facility of ${rules.candidateFieldMvm} mV/m at 1 km. No rule takes account of skywave.`,
    conductivity === 'assumed'
      ? `Conductivity is assumed everywhere: ${land}.`
      : `Conductivity comes from the files listed above. Where they draw nothing it is assumed: ${land}.`,
    'Groundwave follows 47 CFR 73.184, and the equivalent-distance method over mixed ground. Distances are great circles at 111.18 km a degree.',
    `A TIS is protected when it is federal, on ${rules.tis.khz} kHz, and authorized on or before ${rules.tis.cutoffDate}.`,
    rules.protectIncumbents
      ? 'Stations already on 1610–1700 kHz are protected.'
      : 'Stations already on 1610–1700 kHz are not protected: the band is planned from a clean slate.',
    `A station with neither towers nor a filed field is taken to radiate ${rules.harmonic.estimatedFieldMvm} mV/m at 1 km for 1 kW. A directional station whose towers are not given is taken to radiate equally all round.`,
    'The default spacing distances and Region 2 channel lists are inferred from licensed stations, not read in a regulation. The default Mexican zone closes no channel.',
  ];
}
