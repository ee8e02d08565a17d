import type { Study } from '../study/study.js';

/** The note on every row of a study that does not use Figure M3 (Annex N ¶3b). */
export const NOT_ANNEX_N_NOTE = 'not-annex-n';

export function isAnnexN(study: Study): boolean {
  return study.conductivity !== 'assumed';
}

/** A row's notes, with what the study as a whole adds to them. */
export function rowNotes(study: Study, notes: readonly string[]): readonly string[] {
  return isAnnexN(study) ? notes : [...notes, NOT_ANNEX_N_NOTE];
}

/** Sentences that every output of this study must carry. */
export function caveats(study: Study): string[] {
  const { notice, without, waivers, overrides = {} } = study;
  const changed = Object.entries(overrides).map(([name, text]) => `${name} = ${text}`);
  return [
    notice,
    !isAnnexN(study) && 'This is not an Annex N plan: ground conductivity is assumed, not taken from Figure M3.',
    without.length > 0 && `What-if: these rules are switched off: ${without.join(', ')}.`,
    changed.length > 0 && `What-if: these settings are changed: ${changed.join('; ')}.`,
    waivers.length > 0 && `The study grants ${waivers.length} ${waivers.length === 1 ? 'waiver' : 'waivers'}.`,
  ].filter((sentence) => typeof sentence === 'string');
}
