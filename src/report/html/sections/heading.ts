/** The top of a plan's report. */

import { caveats } from '../../../planning/caveats.js';
import type { Plan } from '../../../planning/plan.js';
import { NIGHT_CAVEAT } from '../../../service/service.js';
import type { Outcome } from '../../labels.js';
import { type Markup, markup } from '../../markup.js';
import { verdict } from '../../verdict.js';
import { type Banner, banner } from './banner.js';

export function outcomeCounts({ allotments, unallotted }: Plan): Record<Outcome, number> {
  const counts = { allotted: allotments.length, blocked: 0, precluded: 0, undecided: 0, withdrawn: 0 };
  for (const { outcome } of unallotted) counts[outcome]++;
  return counts;
}

const CONTENTS: Banner['contents'] = [
  ['changes', 'Changes'],
  ['map', 'Map'],
  ['people', 'People'],
  ['candidates', 'Candidates'],
  ['preclusions', 'Preclusions'],
  ['margins', 'Margins'],
  ['progress', 'Progress'],
  ['record', 'Inputs and assumptions'],
];

function keyFigures(plan: Plan): Banner['figures'] {
  const { objective, status, upperBound, rankOrderAllotted, service } = plan;
  const bound = Number.isFinite(upperBound) && !plan.amendment ? upperBound : undefined;
  const counts = outcomeCounts(plan);
  return [
    ['Allotted', counts.allotted],
    ['Total weight', objective === 'weight' ? plan.value : undefined],
    ['Upper bound', objective === 'count' || objective === 'weight' ? bound : undefined],
    ['People by day', service?.dayPeople],
    ['Upper bound by day', objective === 'population' ? bound : undefined],
    ['People by night', service?.nightPeople],
    ['Guaranteed', plan.guarantee?.ids.length || undefined],
    ['Pinned', plan.study.candidates.filter(({ pinKhz }) => pinKhz !== undefined).length || undefined],
    ['Required', plan.study.candidates.filter(({ required }) => required).length || undefined],
    ['In rank order', rankOrderAllotted],
    ['Blocked by allotments', counts.blocked],
    ['Precluded by rules', counts.precluded],
    ['Undecided', counts.undecided || undefined],
    ['Withdrawn', counts.withdrawn || undefined],
    ['Objective', objective],
    ['Status', status],
    ['Settled', objective === 'rank' || plan.amendment ? undefined : plan.settled ? 'yes' : 'no'],
  ];
}

export type PartOf = 'batch' | 'frontier';

const WAYS_BACK: Readonly<Record<PartOf, string>> = { batch: 'All scenarios', frontier: 'All guarantees' };

/** At the top, since the table's own box is hundreds of links down the page. */
const FINDER = markup`<div id="finder" class="needs-script" role="search"><input id="find" type="search" aria-label="Find a candidate" aria-keyshortcuts="/" placeholder="Find a call sign, id or place" autocomplete="off"><div id="found"></div></div>`;

export function heading(plan: Plan, partOf?: PartOf): Markup {
  const absent = [!plan.service && 'people', plan.amendment ? 'progress' : 'changes'];
  return banner({
    lead: [partOf && markup`<a id="back" href="../report.html">← ${WAYS_BACK[partOf]}</a>`, FINDER],
    kind: 'AM expanded band allotment plan, 1610–1700 kHz',
    contents: CONTENTS.filter(([id]) => !absent.includes(id)),
    title: plan.study.name,
    verdict: verdict(plan),
    caveats: [...caveats(plan.study), ...(plan.service ? [NIGHT_CAVEAT] : [])],
    figures: keyFigures(plan),
  });
}
