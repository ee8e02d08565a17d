/** The names of rules and notes, in words for a reader who has only the report. */

import { citationOf } from '../../explain/sources.js';
import { rowNotes } from '../../planning/caveats.js';
import type { AuditedAllotment } from '../../rules/audit.js';
import type { Study } from '../../study/study.js';

const RULES = new Map([
  ['tis-co', 'Federal TIS on the same channel'],
  ['tis-adj1', 'Federal TIS 10 kHz away'],
  ['tis-adj2', 'Federal TIS 20 kHz away'],
  ['tis-adj3', 'Federal TIS 30 kHz away'],
  ['harmonic', 'Station on half the frequency'],
  ['station-spacing', 'Existing station within 20 kHz'],
  ['canada', 'Canadian border zone'],
  ['mexico', 'Mexican border zone'],
  ['region2', 'Region 2 agreement'],
  ['allotment-spacing', 'Another allotment within 20 kHz'],
  ['channels', 'The candidate’s own list of channels'],
]);

export const KNOWN_RULES: readonly string[] = [...RULES.keys()];

/** Stations already in the band are spaced as allotments are, so that rule has two sources. */
export function ruleSource(rule: string): string {
  return rule === 'station-spacing' ? `${citationOf(rule)}; ${citationOf('allotment-spacing')}` : citationOf(rule);
}

export function ruleMeaning(rule: string): string {
  return RULES.get(rule) ?? `Zone ${rule}`;
}

const NOTES = new Map([
  ['pinned', 'The study pins it to this channel.'],
  ['guaranteed', 'The plan’s guarantee promises it a channel, whichever.'],
  ['required', 'The study requires that it have a channel, whichever.'],
  ['notify-canada', 'Inside the Canadian zone: Canada must be notified.'],
  ['coordinate-mexico', 'Inside the Mexican zone: it must be coordinated with Mexico.'],
  ['field-estimated', 'Rests on a station’s field estimated from its power, not on its filed pattern.'],
  ['conductivity-assumed', 'Rests on ground that no conductivity file draws.'],
  ['protection-assumed', 'The TIS counts as protected because its owner or date was left blank.'],
  ['off-line', 'The contours come closest away from the line between the two sites.'],
  ['not-annex-n', 'Conductivity is assumed, not taken from Figure M3.'],
]);

/** Those of allotments.csv, after its pin. */
export function allotmentNotes(study: Study, { candidate, notes }: AuditedAllotment): string[] {
  return [...(candidate.pinKhz === undefined ? [] : ['pinned']), ...rowNotes(study, notes)];
}

export function noteMeaning(note: string): string {
  const [, kind, name] = /^(without|waived|zone):(.*)$/s.exec(note) ?? [];
  if (kind === 'without') return `Legal only because ${name} is switched off.`;
  if (kind === 'waived') return `Legal only because ${name} is waived.`;
  if (kind === 'zone') return `The spacing is that of the zone ${name}.`;
  return NOTES.get(note) ?? 'A note of one of the study’s zones.';
}
