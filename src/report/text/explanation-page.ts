/** An explanation on one page: the outcome, the way in, then each channel's deciding obstacle. */

import type { Change, ChannelExplanation, Evidence, Explanation, WayIn } from '../../explain/explanation.js';
import { counted, decimalsFor, partyOf, placeOf } from '../labels.js';
import { costLines } from './cost.js';
import { amendmentLines, channelsText, notesText, WITHDREW, whyText } from './explanation.js';
import { findingSentence, km, treatyArea } from './finding.js';
import { nightCaveatLines, peopleLines, wayPeopleLines } from './people.js';
import { coordinates, listed, type Naming, objectiveText } from './phrases.js';
import { paragraphs, printable } from './printable.js';
import { noChainText, noWayText } from './remedies.js';

const MOST_WORDS = 450;

/** How much of what has no natural length is shown: users' names and sentences, and lists of changes. */
interface Room {
  readonly nameWords: number;
  readonly caveatWords: number;
  readonly changes: number;
  readonly citations: boolean;
}

/** The first that fits the page is used. */
const ROOMS: readonly Room[] = [
  { nameWords: 8, caveatWords: Infinity, changes: 8, citations: true },
  { nameWords: 3, caveatWords: Infinity, changes: 8, citations: false },
  { nameWords: 2, caveatWords: 100, changes: 3, citations: false },
  { nameWords: 1, caveatWords: 30, changes: 1, citations: false },
];

function wordsOf(text: string): string[] {
  return printable(text).trim().split(/\s+/);
}

function clipped(text: string, most: number): string {
  const words = wordsOf(text);
  return words.length > most ? `${words.slice(0, most).join(' ')}…` : text;
}

function party(id: string, name: string | null, { nameWords }: Room, rank?: number | null): string {
  return partyOf(clipped(id, nameWords), name && clipped(name, nameWords), rank);
}

function namingIn(room: Room): Naming {
  return { name: (id, call, rank) => party(id, call, room, rank), most: room.changes };
}

function outcomeLines(explanation: Explanation, room: Room): string[] {
  const { candidate, outcome, allotment, channels, study, objective } = explanation;
  const name = party(candidate.id, candidate.call, room);
  const standing =
    outcome === 'undecided'
      ? 'is undecided: the run ended first, and a longer one may admit it'
      : 'has no allotment in this plan';
  const refusal = outcome === 'withdrawn' ? WITHDREW : `${standing}. ${channelsText(channels)}`;
  const place = clipped(placeOf(candidate), room.nameWords + 1);
  return [
    allotment ? `${name} is allotted ${allotment.khz} kHz. ${whyText(allotment)}` : `${name} ${refusal}`,
    ...costLines(explanation, namingIn(room)),
    ...amendmentLines(explanation),
    `${place ? `${place}; rank` : 'Rank'} ${candidate.rank} in the study "${clipped(study, room.nameWords)}". ${objectiveText(objective)}`,
  ];
}

/** The study's notice is the user's own, and of any length, so it is what gives way. */
function caveatLines({ caveats, warnings }: Explanation, { caveatWords }: Room): string[] {
  const lines = [...caveats, ...warnings.map((warning) => `Warning: ${warning}`)];
  return lines.map((line) => clipped(line, Math.ceil(caveatWords / lines.length)));
}

function wayText({ khz, changes: [, ...others] }: WayIn, room: Room): string {
  if (others.length === 0) return `it could have ${khz} kHz with no change to any other allotment`;
  const clause = ({ id, call, rank, khzBefore, khzAfter }: Change): string =>
    `${party(id, call, room, rank)} ${khzAfter === null ? `gave up ${khzBefore}` : `moved from ${khzBefore} to ${khzAfter}`}`;
  const lossesFirst = others.toSorted((a, b) => Number(b.khzAfter === null) - Number(a.khzAfter === null));
  const clauses = lossesFirst.slice(0, room.changes).map(clause);
  if (others.length > clauses.length) clauses.push(`${others.length - clauses.length} more changed`);
  return `it could have ${khz} kHz if ${listed(clauses)}`;
}

function wayInLines({ wayIn, channels }: Explanation, room: Room): string[] {
  if (!wayIn) return [];
  const { fewest, withoutLoss } = wayIn;
  if (!fewest) return [`${wayIn.searchCutShort ? '' : 'No way in. '}${noWayText(wayIn, channels, namingIn(room))}`];
  const line = (lead: string, way: WayIn): string => {
    const harmless = way.lost === 0 && way.moved > 0 ? ['Nobody would lose an allotment.'] : [];
    return [`${lead} ${wayText(way, room)}.`, ...harmless, ...wayPeopleLines(way)].join(' ');
  };
  if (!withoutLoss) return [line('The way in:', fewest), noChainText(wayIn)];
  const shorter = fewest.lost > 0 ? [line(wayIn.searchCutShort ? 'Or' : 'With the fewest changes,', fewest)] : [];
  return [line('The way in:', withoutLoss), ...shorter];
}

function siteLines({ siteSearch }: Explanation): string[] {
  if (!siteSearch || siteSearch.toleranceKm === 0) return [];
  const site = siteSearch.nearestClear ?? siteSearch.nearest;
  if (!site) return [`No site was found within ${km(siteSearch.toleranceKm, 3)} at which another channel opens.`];
  const still = site.clearOfAllotments ? '' : `, though ${counted(site.blockedBy.length, 'allotment')} would block it`;
  return [`Moving the site ${km(site.distanceKm)}, to ${coordinates(site)}, opens ${site.khz} kHz${still}.`];
}

function findingText(evidence: Evidence, room: Room): string {
  const { rule, citation, protectedName, protectedKhz, bufferKm, distanceKm, requiredKm } = evidence;
  const id = clipped(evidence.protectedId ?? '', room.nameWords);
  const source = `(${clipped(rule, room.nameWords)}${room.citations ? `, ${citation}` : ''})`;
  if (distanceKm === null || requiredKm === null) {
    const sentence = findingSentence({ ...evidence, protectedId: id });
    return `${sentence[0].toLowerCase()}${sentence.slice(1, -1)} ${source}`;
  }
  const name = party(id, protectedName, room, evidence.protectedRank);
  const area = treatyArea(rule, id) ?? `the border of zone ${id}`;
  const subject = bufferKm !== null ? `TIS ${name}` : protectedKhz === null ? area : `${name} on ${protectedKhz}`;
  const decimals = decimalsFor(distanceKm - requiredKm);
  return `${subject} is ${km(distanceKm, decimals)} away, ${km(requiredKm, decimals)} required ${source}`;
}

/** The first obstacle decides: a rule comes before an allotment, and of each the one that is missed by most. */
function channelLine(channel: ChannelExplanation, { allotment }: Explanation, room: Room): string {
  const { khz, status, obstacles, lifted } = channel;
  const held = khz === allotment?.khz;
  if (obstacles.length > 0) {
    const more = obstacles.length > 1 ? `; ${obstacles.length - 1} more` : '';
    return `${khz} kHz ${held ? 'allotted, but ' : ''}${status}: ${findingText(obstacles[0], room)}${more}.`;
  }
  const rules = [...new Set(lifted.map(({ rule }) => clipped(rule, room.nameWords)))];
  const aside = rules.length > 0 ? `, with ${listed(rules)} set aside` : '';
  const tightest = held && allotment.tightest[0] ? `; tightest: ${findingText(allotment.tightest[0], room)}` : '';
  return `${khz} kHz ${held ? 'allotted' : 'open'}${aside}${tightest}.`;
}

function pageIn(explanation: Explanation, room: Room): string {
  const { outcome, channels, allotment } = explanation;
  return paragraphs([
    [...outcomeLines(explanation, room), ...(allotment ? notesText(allotment) : [])],
    [...wayInLines(explanation, room), ...siteLines(explanation), ...peopleLines(explanation, namingIn(room))],
    outcome === 'withdrawn' ? [] : channels.map((channel) => channelLine(channel, explanation, room)),
    [
      ...caveatLines(explanation, room),
      ...nightCaveatLines(explanation),
      '--full gives every obstacle, with its contours and assumptions.',
    ],
  ]);
}

export function explanationPage(explanation: Explanation): string {
  const pages = ROOMS.map((room) => pageIn(explanation, room));
  return pages.find((page) => wordsOf(page).length <= MOST_WORDS) ?? pages[pages.length - 1];
}
