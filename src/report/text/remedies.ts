/** What would let a candidate in: changes to the plan, or a move of its site. */

import type { Change, Explanation, KeptOut, NearbySite, SiteSearch, WayIn, WaysIn } from '../../explain/explanation.js';
import { counted, partyOf } from '../labels.js';
import { km } from './finding.js';
import { wayPeopleLines } from './people.js';
import { bearing, coordinates, IN_FULL, listed, type Naming, named } from './phrases.js';

export function changeLine({ id, call, rank, khzBefore, khzAfter }: Change): string {
  const name = partyOf(id, call, rank);
  if (khzBefore === null) return `- ${name} would gain ${khzAfter} kHz.`;
  return `- ${name} would ${khzAfter === null ? `give up ${khzBefore}` : `move from ${khzBefore} to ${khzAfter}`} kHz.`;
}

function changeLines(way: WayIn): string[] {
  return [...way.changes.slice(1).map(changeLine), ...wayPeopleLines(way)];
}

export function noChainText({ noChainWithinMoves }: WaysIn): string {
  if (noChainWithinMoves === null) return 'No rearrangement of channels lets it in unless an allotment is given up.';
  const moves = counted(noChainWithinMoves, 'move');
  return `No chain of up to ${moves} lets it in unless an allotment is given up. Longer ones were not searched.`;
}

function keptOutText({ by, rivals }: KeptOut, naming: Naming): string {
  const cause = by === 'guarantee' ? 'The guarantee keeps it out' : 'The required candidates keep it out';
  const keep = rivals.length === 1 ? 'keeps' : 'each keep';
  return `${cause}: however channels are rearranged, it cannot have one while ${listed(named(rivals, naming))} ${keep} one.`;
}

export function noWayText(ways: WaysIn, channels: Explanation['channels'], naming: Naming): string {
  if (ways.keptOut) return keptOutText(ways.keptOut, naming);
  if (ways.searchCutShort) {
    return 'The search ended before it found a way in that keeps every guaranteed or required candidate. There may be one.';
  }
  return channels.some(({ status }) => status === 'blocked')
    ? 'A pinned allotment stands on every channel that the rules leave, so no change short of lifting a pin helps.'
    : 'The rules preclude every channel at this site, so no change to other allotments would help.';
}

function chainLines(ways: WaysIn): string[] {
  if (!ways.withoutLoss) return [noChainText(ways)];
  const { khz, moved } = ways.withoutLoss;
  const lead = `Or it could have ${khz} kHz with nobody losing an allotment, by ${moved} moves:`;
  return [lead, ...changeLines(ways.withoutLoss)];
}

export function wayInLines(ways: WaysIn, channels: Explanation['channels']): string[] {
  const { fewest } = ways;
  if (!fewest) return [noWayText(ways, channels, IN_FULL)];
  const touched = fewest.moved + fewest.lost;
  if (touched === 0)
    return [`It could have ${fewest.khz} kHz with no change to any other allotment.`, ...changeLines(fewest)];
  const least = ways.searchCutShort ? 'though fewer may do' : 'and no fewer will do';
  const lead = `It could have ${fewest.khz} kHz if ${counted(touched, 'allotment')} changed, ${least}`;
  return fewest.lost === 0
    ? [`${lead}. Nobody would lose an allotment:`, ...changeLines(fewest)]
    : [`${lead}:`, ...changeLines(fewest), ...chainLines(ways)];
}

function place(site: NearbySite): string {
  return `${coordinates(site)}, ${km(site.distanceKm)} from the site on ${bearing(site.azimuthDeg)}`;
}

function foundLines({ toleranceKm, nearest, nearestClear }: SiteSearch): string[] {
  const within = `within ${km(toleranceKm, 3)}`;
  if (!nearest) return [`No point was found ${within} of the site at which another channel opens.`];
  const lead = `The nearest point found ${within} at which a channel opens is ${place(nearest)}.`;
  if (nearest.clearOfAllotments) {
    return [`${lead} There ${nearest.khz} kHz meets every rule and is clear of the plan's allotments.`];
  }
  const blockers = listed(
    nearest.blockedBy.map(({ id, call, rank, khz }) => `${partyOf(id, call, rank)} on ${khz} kHz`),
  );
  return [
    `${lead} No rule precludes ${nearest.khz} kHz there, but it is not clear of the plan's allotments: ${blockers} would be in the way.`,
    nearestClear
      ? `The nearest found that is clear of them too is ${place(nearestClear)}, for ${nearestClear.khz} kHz.`
      : `No point was found ${within} at which a channel is clear of the allotments too.`,
  ];
}

export function siteSearchLines(search: SiteSearch): string[] {
  if (search.toleranceKm === 0) return ['The study allows no move of the site.'];
  const refined = search.nearest
    ? `, and the one found was brought nearer in steps of ${km(search.refinedToKm, 3)}`
    : '';
  return [
    ...foundLines(search),
    `Points on land in the United States were tried at most ${km(search.resolutionKm, 3)} apart${refined}. A narrower opening could be missed.`,
  ];
}
