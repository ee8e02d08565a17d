import { refuse } from '../common/problem-log.js';
import { nearestName, quote } from '../common/wording.js';
import type { Candidate, Study } from '../study/study.js';

const IDS_NAMED = 8;

/** By id, or else by a call sign that only one candidate has. Throws InputError. */
export function findCandidate({ candidates }: Study, name: string): Candidate {
  const typed = name.trim();
  const byId = candidates.find(({ id }) => id === typed);
  if (byId) return byId;
  const byCall = candidates.filter(({ call }) => call !== '' && call.toUpperCase() === typed.toUpperCase());
  if (byCall.length === 1) return byCall[0];
  if (byCall.length > 1) {
    const ids = byCall.slice(0, IDS_NAMED).map(({ id }) => quote(id));
    const cure = `Give the id of one: ${ids.join(', ')}${byCall.length > IDS_NAMED ? ', …' : '.'}`;
    refuse({}, `${byCall.length} candidates have the call sign ${quote(typed)}.`, cure);
  }
  const nearest = nearestName(
    typed,
    candidates.flatMap(({ id, call }) => (call ? [id, call] : [id])),
  );
  const cure = nearest
    ? `Did you mean ${quote(nearest)}?`
    : `Give an id or a call sign from the candidates table, such as ${quote(candidates[0].id)}.`;
  return refuse({}, `There is no candidate ${quote(typed)}.`, cure);
}
