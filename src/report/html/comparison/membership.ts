/** Who is in every plan, in some, or in none. */

import { counted, figure, nameOf, placeOf } from '../../labels.js';
import { type Content, type Markup, markup } from '../../markup.js';
import { channelDigits } from '../common/markers.js';
import { scrolling, section } from '../sections/parts.js';
import type { ComparedCandidate } from './compared.js';
import { type PlannedEntry, reportLink } from './entries.js';

/** Beyond this many plans a cell has two digits, as on the map; beyond the next, paper has room for none. */
const MOST_WIDE_COLUMNS = 10;
const MOST_PRINTED_COLUMNS = 32;
/** These keep the page to a few megabytes. */
const MOST_CELLS = 100_000;
const MOST_NAMES = 5000;

export type Membership = Readonly<Record<'every' | 'some' | 'none', readonly ComparedCandidate[]>>;

export function membershipOf(candidates: readonly ComparedCandidate[], plans: readonly PlannedEntry[]): Membership {
  const counts = new Map<string, number>();
  for (const { id } of plans.flatMap(({ plan }) => plan.allotments)) counts.set(id, (counts.get(id) ?? 0) + 1);
  return {
    every: candidates.filter(({ id }) => counts.get(id) === plans.length),
    some: candidates.filter(({ id }) => counts.has(id) && counts.get(id) !== plans.length),
    none: candidates.filter(({ id }) => !counts.has(id)),
  };
}

function cutNote(shown: readonly unknown[], all: readonly unknown[]): Content {
  if (shown.length === all.length) return undefined;
  return markup`<p class="notice">These are the best-ranked ${figure(shown.length)}. Each plan’s tables have every candidate.</p>`;
}

function channelTable(candidates: readonly ComparedCandidate[], plans: readonly PlannedEntry[]): Content {
  const wide = plans.length <= MOST_WIDE_COLUMNS;
  const channels = plans.map(({ plan }) => new Map(plan.allotments.map(({ id, khz }) => [id, khz])));
  const shown = candidates.slice(0, Math.floor(MOST_CELLS / plans.length));
  const cell = (khz?: number): Markup =>
    khz ? markup`<td class="in">${wide ? khz : channelDigits(khz)}</td>` : markup`<td></td>`;
  const rows = shown.map((candidate) => {
    const held = channels.map((byId) => byId.get(candidate.id));
    const about = [candidate.call && candidate.id, placeOf(candidate)].filter(Boolean).join(' · ');
    return markup`<tr><th scope="row"><span class="rank">${candidate.rank}</span> ${nameOf(candidate)} <small>${about}</small></th><td>${held.filter(Boolean).length}</td>${held.map(cell)}</tr>\n`;
  });
  const heads = plans.map((entry) => markup`<th scope="col" class="plan">${reportLink(entry, entry.shortName)}</th>`);
  const kind = wide ? 'wide' : plans.length > MOST_PRINTED_COLUMNS ? 'narrow dense' : 'narrow';
  const grid = markup`<table class="who ${kind}"><thead><tr><th scope="col">Candidate</th><th scope="col">Plans</th>${heads}</tr></thead><tbody>\n${rows}</tbody></table>`;
  const column = plans[0].guaranteed === undefined ? 'a scenario' : 'a guarantee';
  const lede = markup`<p class="lede">A column is ${column}, and a cell the channel${wide ? ' in kHz' : ': 65 is 1650 kHz'}.</p>`;
  return [lede, scrolling('In some plans', grid), cutNote(shown, candidates)];
}

function nameList(candidates: readonly ComparedCandidate[]): Content {
  const shown = candidates.slice(0, MOST_NAMES);
  const items = shown.map(
    (each) => markup`<li><span class="rank">${each.rank}</span> ${nameOf(each)} <small>${placeOf(each)}</small></li>\n`,
  );
  return [markup`<ul class="names">${items}</ul>`, cutNote(shown, candidates)];
}

export function membershipSection({ every, some, none }: Membership, plans: readonly PlannedEntry[]): Content {
  if (plans.length === 0) return undefined;
  const group = (id: string, title: string, members: readonly unknown[], body: Content): Markup =>
    markup`<details id="${id}"${id !== 'in-none' && markup` open`}><summary>${title}: ${figure(members.length)}</summary>${members.length > 0 && body}</details>\n`;
  return section(
    'who',
    'Who gets a channel',
    markup`<p class="lede">This is about these ${counted(plans.length, 'plan')} alone: another plan of the same value may choose other candidates. Each list is in rank order.</p>`,
    group('in-every', 'In every plan', every, nameList(every)),
    group('in-some', 'In some plans', some, channelTable(some, plans)),
    group('in-none', 'In no plan', none, nameList(none)),
  );
}
