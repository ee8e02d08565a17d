/** The test of a new station's site, in words: for the terminal and for the exhibit. */

import type { NewSiteCheck, SiteChannel } from '../../siting/new-station.js';
import { counted, figure, partyOf } from '../labels.js';
import { findingSentence, km } from './finding.js';
import { areaSentence, coordinates, Footnotes, listed } from './phrases.js';
import { paragraphs } from './printable.js';

const khzOf = (channels: readonly SiteChannel[]): string => `${listed(channels.map(({ khz }) => khz))} kHz`;

export function siteVerdict({ channels, community, search, usable }: NewSiteCheck): string {
  const open = channels.filter(({ status }) => status === 'open');
  const nearby = channels.filter(({ nearest }) => nearest && nearest.distanceKm > 0);
  const are = (some: readonly SiteChannel[]): string => (some.length > 1 ? 'are' : 'is');
  const uncovered = community?.coveredByDay === false ? ', but it does not cover the community by day' : '';
  const byDay =
    open.length > 0 ? `${khzOf(open)} ${are(open)} open at this site${uncovered}.` : 'No channel is open at this site.';
  const dark = usable ? open.filter(({ night }) => night?.covered === false) : [];
  const here = dark.length > 0 ? `${byDay} At night it covers too little of the community on ${khzOf(dark)}.` : byDay;
  if (!search || (usable && nearby.length === 0)) return here;
  const within = `within ${km(search.withinKm, 3)}`;
  return nearby.length > 0
    ? `${here} ${khzOf(nearby)} can be had ${within}.`
    : `${here} No usable point was found ${within}.`;
}

export function siteScope({ site, study, candidate, allotments }: NewSiteCheck): string {
  const owner = candidate ? `, as that of ${partyOf(candidate.id, candidate.call)}` : '';
  const plan =
    allotments === null
      ? 'No allotment is protected, since no plan was given.'
      : `The plan's ${counted(allotments, candidate ? 'other allotment' : 'allotment')} count too.`;
  return `Site ${coordinates(site)}${owner}, under the rules of the study "${study}". ${plan}`;
}

export function nearestText({ nearest }: SiteChannel): string | undefined {
  return nearest && nearest.distanceKm > 0 ? `${coordinates(nearest)}, ${km(nearest.distanceKm)} away` : undefined;
}

/** Rounded down, so that a community that is not quite covered never reads as covered. */
export function percentText(percent: number): string {
  return `${figure(Math.floor(10 * percent) / 10, 1)} %`;
}

export function dayCoverText({ coveredByDay, dayPercent }: NonNullable<NewSiteCheck['community']>): string {
  if (coveredByDay) return 'By day the contour encloses all of the community, as 47 CFR 73.24(i) asks.';
  const share = dayPercent < 100 ? percentText(dayPercent) : 'nearly all';
  return `By day the contour encloses ${share} of the community, where 47 CFR 73.24(i) asks for all of it.`;
}

function channelLine(channel: SiteChannel, footnotes: Footnotes): string {
  const { khz, status, obstacles, passing, night } = channel;
  const [first] = obstacles.length > 0 ? obstacles : passing;
  const nearest = nearestText(channel);
  return [
    `${khz} kHz ${status}.`,
    first &&
      `${obstacles.length > 0 ? '' : 'Tightest: '}${findingSentence(first)}${footnotes.marks(first.assumptions)}`,
    obstacles.length > 1 && `${obstacles.length - 1} more in the way.`,
    night &&
      status === 'open' &&
      `At night it covers ${percentText(night.percent)} of the community${night.covered ? '' : ', which is too little'}.`,
    nearest && `Open at ${nearest}.`,
    channel.notes.length > 0 && `Notes: ${channel.notes.join(', ')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function newSiteText(check: NewSiteCheck): string {
  const footnotes = new Footnotes();
  return paragraphs([
    [`${siteVerdict(check)}${footnotes.marks(check.assumptions)}`, siteScope(check)],
    [...check.caveats, ...check.warnings.map((warning) => `Warning: ${warning}`)],
    check.channels.map((channel) => channelLine(channel, footnotes)),
    [
      ...(check.community ? [dayCoverText(check.community)] : []),
      ...check.areas.map((area) => `${areaSentence(area)}.`),
    ],
    footnotes.lines(),
  ]);
}
