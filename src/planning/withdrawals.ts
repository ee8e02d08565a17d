/** Candidates who have given up their claim. They stay in the study, so that every output can name them. */

import type { Study } from '../study/study.js';

/** The study in which these may take no channel, and are neither pinned nor required. */
export function withdrawing(study: Study, ids: readonly string[] = []): Study {
  if (ids.length === 0) return study;
  const withdrawn = new Set(ids);
  const candidates = study.candidates.map((candidate) =>
    withdrawn.has(candidate.id) ? { ...candidate, channelsKhz: [], pinKhz: undefined, required: undefined } : candidate,
  );
  return { ...study, candidates };
}
