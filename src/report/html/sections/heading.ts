/** The top of the report: what was found, and what must be known before it is relied on. */

import { caveats } from '../../../planning/caveats.js';
import type { Plan } from '../../../planning/plan.js';
import { figure, type Outcome } from '../../labels.js';
import { type Markup, markup } from '../../markup.js';
import { verdict } from '../../verdict.js';

export function outcomeCounts({ allotments, unallotted }: Plan): Record<Outcome, number> {
  const counts = { allotted: allotments.length, blocked: 0, precluded: 0, undecided: 0 };
  for (const { outcome } of unallotted) counts[outcome]++;
  return counts;
}

const CONTENTS = [
  ['map', 'Map'],
  ['candidates', 'Candidates'],
  ['preclusions', 'Preclusions'],
  ['margins', 'Margins'],
  ['progress', 'Progress'],
  ['record', 'Inputs and assumptions'],
];

function keyFigures(plan: Plan): [label: string, value: string][] {
  const { objective, status, upperBound, rankOrderAllotted } = plan;
  const counts = outcomeCounts(plan);
  const figures: [string, number | undefined][] = [
    ['Allotted', counts.allotted],
    ['Total weight', objective === 'weight' ? plan.value : undefined],
    ['Upper bound', objective !== 'rank' && Number.isFinite(upperBound) ? upperBound : undefined],
    ['In rank order', rankOrderAllotted],
    ['Blocked by allotments', counts.blocked],
    ['Precluded by rules', counts.precluded],
    ['Undecided', counts.undecided || undefined],
  ];
  return [
    ...figures.flatMap(([label, value]): [string, string][] =>
      value === undefined ? [] : [[label, figure(value, 2)]],
    ),
    ['Objective', objective],
    ['Status', status],
  ];
}

export function heading(plan: Plan): Markup {
  const warnings = caveats(plan.study).map((sentence) => markup`<li>${sentence}</li>`);
  return markup`<header>
<div class="masthead"><p>AM expanded band allotment plan, 1610–1700 kHz</p>
<nav aria-label="Contents">${CONTENTS.map(([id, title]) => markup`<a href="#${id}">${title}</a> `)}</nav></div>
<h1>${plan.study.name}</h1>
<p id="verdict">${verdict(plan)}</p>
${warnings.length > 0 && markup`<ul class="caveats" aria-label="Caveats">${warnings}</ul>`}
<dl class="figures">${keyFigures(plan).map(([label, value]) => markup`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>
</header>\n`;
}
