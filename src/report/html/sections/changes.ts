/** What an amendment changed, and why. */

import type { Plan } from '../../../planning/plan.js';
import { changeText, inTellingOrder } from '../../amendment.js';
import { partyOf } from '../../labels.js';
import { type Content, markup } from '../../markup.js';
import { siteLink } from '../common/site-link.js';
import { section, table } from './parts.js';

export function changesSection({ study, amendment }: Plan): Content {
  if (!amendment) return undefined;
  const byId = new Map(study.candidates.map((candidate) => [candidate.id, candidate]));
  const rows = inTellingOrder(amendment.changes).map((change) => {
    const candidate = byId.get(change.id);
    return [candidate ? siteLink(candidate) : change.call, change.id, changeText(change), change.reason];
  });
  const withdrawn = amendment.withdrawn.map((id) => partyOf(id, byId.get(id)?.call)).join('; ');
  return section(
    'changes',
    'Changes from the adopted plan',
    rows.length > 0
      ? markup`<div class="cards">${table('Changes', ['Candidate', 'Id', 'Change', 'Reason'], rows)}</div>`
      : markup`<p>Every holder keeps its channel, and nobody gains one.</p>`,
    withdrawn && markup`<p class="notice breakable">Withdrawn, now or in an earlier amendment: ${withdrawn}.</p>`,
  );
}
