import { shortList } from '../common/wording.js';
import type { Study } from '../study/study.js';
import type { SavedPlan } from './as-planned.js';
import { type GuaranteeSize, placesOf } from './guarantee.js';

/** The note on every row of a study that does not use Figure M3 (Annex N ¶3b). */
const NOT_ANNEX_N_NOTE = 'not-annex-n';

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

/** A start plan lends only its allotments. These warn of what else it was made with, and name the flag that keeps it. */
export function droppedFromStart({ record }: SavedPlan, study: Study, guarantee: GuaranteeSize = 0): string[] {
  if (!record) return [];
  const places = (asked: GuaranteeSize): number => placesOf(asked, study.candidates.length);
  const asked = record.guarantee?.asked ?? 0;
  const rules = record.without.filter((rule) => !study.without.includes(rule));
  const flags = rules.map((rule) => `--without ${/^[\w-]+$/.test(rule) ? rule : `"${rule}"`}`);
  const settings = Object.entries(record.overrides ?? {})
    .filter(([name, text]) => !hasSetting(study, name, text))
    .map(([name, text]) => `${name} = ${text}`);
  const withdrawn = study.candidates.flatMap(({ id }) => (record.withdrawn?.includes(id) ? [id] : []));
  return [
    withdrawn.length > 0 &&
      `These withdrew from the start plan, but are candidates in this run: ${shortList(withdrawn)}. To keep them out, take them out of the study, or use \`allot amend\`.`,
    places(asked) > places(guarantee) &&
      `The start plan has a guarantee of ${asked}, which this run does not keep. To keep it, give --guarantee ${asked}.`,
    rules.length > 0 &&
      `The start plan was made without rules that this run applies. To switch them off again, give ${flags.join(' ')}.`,
    settings.length > 0 &&
      `The start plan was made with settings that this run lacks: ${settings.join('; ')}. To keep them, put them in study.json.`,
  ].filter((sentence) => typeof sentence === 'string');
}

/** `text` is as `Study.overrides` records it. */
function hasSetting(study: Study, name: string, text: string): boolean {
  const value = name.split('.').reduce<unknown>((whole, key) => (whole as Record<string, unknown>)?.[key], study);
  return study.overrides?.[name] === text || value === text || JSON.stringify(value) === text;
}
