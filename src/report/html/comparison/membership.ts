/** Who is in every plan, in some, or in none. */

import { counted, figure, nameOf, placeOf } from '../../labels.js';
import { type Content, type Markup, markup } from '../../markup.js';
import { channelDigits } from '../common/markers.js';
import { scrolling, section } from '../sections/parts.js';
import { columnHeads, namesFit } from './column-heads.js';
import type { ComparedCandidate } from './compared.js';
import { type PlannedEntry, reportLink } from './entries.js';

/** Beyond this many plans, paper has no room for a cell's digits. */
const MOST_PRINTED_COLUMNS = 32;
/** These keep the page to a few megabytes. */
const MOST_CELLS = 60_000;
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

/** What one plan did with a candidate: its channel, none, or `absent` when its study does not have the candidate. */
type Fate = number | undefined | 'absent';
type FatesOf = (candidate: ComparedCandidate) => Fate[];

function fatesIn(plans: readonly PlannedEntry[]): FatesOf {
  const lists = new Set(plans.map(({ candidates }) => candidates));
  const ids = new Map([...lists].map((list) => [list, new Set(list.map(({ id }) => id))]));
  const channels = plans.map(({ plan }) => new Map(plan.allotments.map(({ id, khz }) => [id, khz])));
  return ({ id }) => plans.map(({ candidates }, i) => (ids.get(candidates)?.has(id) ? channels[i].get(id) : 'absent'));
}

function nameTag(candidate: ComparedCandidate): Markup {
  const id = candidate.call && candidate.id;
  const place = placeOf(candidate) && markup`<span class="place">${id && ' · '}${placeOf(candidate)}</span>`;
  return markup`<span class="rank">${candidate.rank}</span> ${nameOf(candidate)} <small>${id}${place}</small>`;
}

function channelTable(
  candidates: readonly ComparedCandidate[],
  plans: readonly PlannedEntry[],
  fatesOf: FatesOf,
): Content {
  const wide = namesFit(plans);
  const shown = candidates.slice(0, Math.floor(MOST_CELLS / plans.length));
  const cell = (fate: Fate): Markup => {
    if (fate === 'absent') return markup`<td class="absent" title="Not in this study">${wide ? 'n/a' : '–'}</td>`;
    return fate ? markup`<td class="in">${wide ? fate : channelDigits(fate)}</td>` : markup`<td></td>`;
  };
  const rows = shown.map((candidate) => {
    const fates = fatesOf(candidate);
    const held = fates.filter((fate) => typeof fate === 'number').length;
    return markup`<tr><th scope="row">${nameTag(candidate)}</th><td>${held}</td>${fates.map(cell)}</tr>\n`;
  });
  const heads = columnHeads(plans).map(
    (head, i) => markup`<th scope="col" class="plan">${reportLink(plans[i], head)}</th>`,
  );
  const kind = wide ? 'wide' : plans.length > MOST_PRINTED_COLUMNS ? 'narrow dense' : 'narrow';
  const grid = markup`<table class="who ${kind}"><thead><tr><th scope="col">Candidate</th><th scope="col">Plans</th>${heads}</tr></thead><tbody>\n${rows}</tbody></table>`;
  const column = plans[0].point ? 'a guarantee' : `a scenario${wide ? '' : ', numbered as in the table above'}`;
  const absent =
    shown.some((candidate) => fatesOf(candidate).includes('absent')) &&
    ` An empty cell is a refusal, and ${wide ? 'n/a' : 'a dash'} means that the scenario’s study does not have the candidate.`;
  const lede = markup`<p class="lede">A column is ${column}, and a cell the channel${wide ? ' in kHz' : ': 65 is 1650 kHz'}.${absent}</p>`;
  return [lede, scrolling('Channels by plan', grid), cutNote(shown, candidates)];
}

/** One that some studies do not have was not refused by those, and says so. */
function nameList(candidates: readonly ComparedCandidate[], fatesOf: FatesOf): Content {
  const shown = candidates.slice(0, MOST_NAMES);
  const items = shown.map((candidate) => {
    const fates = fatesOf(candidate);
    const applied = fates.filter((fate) => fate !== 'absent').length;
    const absent =
      applied < fates.length &&
      markup` <small class="doubt">a candidate in ${applied} of ${counted(fates.length, 'plan')}</small>`;
    return markup`<li>${nameTag(candidate)}${absent}</li>\n`;
  });
  return [markup`<ul class="names">${items}</ul>`, cutNote(shown, candidates)];
}

function ranksDiffer({ every, some, none }: Membership, plans: readonly PlannedEntry[]): boolean {
  const shown = new Map([...every, ...some, ...none].map(({ id, rank }) => [id, rank]));
  const lists = new Set(plans.map(({ candidates }) => candidates));
  return [...lists].some((list) => list.some(({ id, rank }) => shown.get(id) !== rank));
}

export function membershipSection(membership: Membership, plans: readonly PlannedEntry[]): Content {
  if (plans.length === 0) return undefined;
  const { every, some, none } = membership;
  const fatesOf = fatesIn(plans);
  const group = (id: string, title: string, members: readonly unknown[], body: Content): Markup =>
    markup`<details id="${id}"${id !== 'in-none' && markup` open`}><summary>${title}: ${figure(members.length)}</summary>${members.length > 0 && body}</details>\n`;
  const whoseRanks =
    ranksDiffer(membership, plans) &&
    ' The studies rank differently: a rank here is that of the first to have the candidate.';
  return section(
    'who',
    'Who gets a channel',
    markup`<p class="lede">This is about these ${counted(plans.length, 'plan')} alone: another plan of the same value may choose other candidates. Each list is in rank order.${whoseRanks}</p>`,
    group('in-every', 'In every plan', every, channelTable(every, plans, fatesOf)),
    group('in-some', 'In some plans', some, channelTable(some, plans, fatesOf)),
    group('in-none', 'In no plan', none, nameList(none, fatesOf)),
  );
}
