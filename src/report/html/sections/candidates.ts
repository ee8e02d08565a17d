/** The searchable table, which the script fills, and the full list of allotments that stands in for it on paper. */

import type { Plan } from '../../../planning/plan.js';
import { figure, isPromise, OUTCOME_LABELS, OUTCOMES, placeOf } from '../../labels.js';
import { type Markup, markup } from '../../markup.js';
import { channelTag } from '../common/badges.js';
import { siteLink } from '../common/site-link.js';
import { allotmentNotes } from '../glossary.js';
import { outcomeCounts } from './heading.js';
import { scrolling, section, table } from './parts.js';

const MOST_SCHEDULED = 2000;

const COLUMNS = [
  ['rank', 'Rank'],
  ['name', 'Candidate'],
  ['id', 'Id'],
  ['city', 'City'],
  ['state', 'State'],
  ['khz', 'Result'],
  ['open', 'Open channels'],
];

function schedule({ study, allotments }: Plan): Markup {
  if (allotments.length === 0) return markup`<p>No candidate is allotted a channel.</p>`;
  const rows = allotments.slice(0, MOST_SCHEDULED).map((allotment) => {
    const { candidate, khz } = allotment;
    return [
      channelTag(khz),
      siteLink(candidate),
      candidate.id,
      placeOf(candidate),
      candidate.latDeg.toFixed(4),
      candidate.lonDeg.toFixed(4),
      candidate.rank,
      allotmentNotes(study, allotment).join(', '),
    ];
  });
  const headings = ['kHz', 'Candidate', 'Id', 'Place', '#Latitude', '#Longitude', '#Rank', 'Notes'];
  const listed = rows.length < allotments.length ? `The first ${figure(rows.length)} allotments` : 'Every allotment';
  return markup`<p class="lede">${listed}, by channel and then rank, as in allotments.csv. The other candidates and their reasons are in unallotted.csv. The notes are explained under “Inputs and assumptions”.</p>${table('Allotments', headings, rows)}`;
}

export function candidatesSection(plan: Plan): Markup {
  const counts = outcomeCounts(plan);
  const outcomes = OUTCOMES.filter((outcome) => counts[outcome] > 0).map(
    (outcome) => markup`<option value="${outcome}">${OUTCOME_LABELS[outcome]} (${figure(counts[outcome])})</option>`,
  );
  const promised = plan.allotments.filter((each) => allotmentNotes(plan.study, each).some(isPromise)).length;
  if (promised > 0)
    outcomes.push(markup`<option value="promised">Pinned, guaranteed or required (${figure(promised)})</option>`);
  const channels = plan.study.rules.channelsKhz.map((khz) => markup`<option value="${khz}">${khz} kHz</option>`);
  const head = COLUMNS.map(
    ([key, title]) =>
      markup`<th scope="col" class="by-${key}"><button type="button" data-sort="${key}">${title}</button></th>`,
  );
  return section(
    'candidates',
    'Candidates',
    markup`<div class="needs-script screen-only">
<div class="filters" role="search">
<label class="grow">Search <input id="search" type="search" placeholder="Call sign, id, city or state" autocomplete="off"></label>
<label>Result <select id="outcome" autocomplete="off"><option value="">All (${figure(plan.study.candidates.length)})</option>${outcomes}</select></label>
<label>Allotted on <select id="channel" autocomplete="off"><option value="">Any channel</option>${channels}</select></label>
<button type="button" id="clear">Clear filters</button>
</div>
<div class="pager"><p id="shown" role="status"></p><button type="button" id="previous">Previous</button><button type="button" id="next">Next</button></div>
${scrolling('Candidates', markup`<table id="table"><thead><tr>${head}<th scope="col" class="by-rules">Closed by</th></tr></thead><tbody id="rows"></tbody></table>`)}
</div>
<div id="schedule">${schedule(plan)}</div>`,
  );
}
