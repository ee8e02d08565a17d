/** The answers about a new TIS, in words: for a letter, the terminal and the pages. */

import type { NewTisCheck, TisArea, TisShowing } from '../../siting/new-tis.js';
import type { TisFinding, TisSpacing } from '../../siting/tis-findings.js';
import type { TisChannel, TisList, TisSite } from '../../siting/tis-list.js';
import type { TisMap } from '../../siting/tis-map.js';
import type { Allocation } from '../../siting/tis-rules.js';
import { CHANNEL_STEP_KHZ, DEFAULT_RULES } from '../../study/rule-settings.js';
import { counted, decimalsFor, figure, partyOf } from '../labels.js';
import { type FindingFacts, findingSentence, km } from './finding.js';
import { areaSentence, coordinates, Footnotes, facility, listed, reach } from './phrases.js';
import { paragraphs } from './printable.js';

export function factsOf(finding: TisFinding): FindingFacts {
  const { kind, id, call, khz } = finding;
  return { ...finding, protectedKind: kind, protectedId: id, protectedName: call, protectedKhz: khz };
}

/** `530, 1610 to 1650 and 1700 kHz` */
export function channelRuns(channelsKhz: readonly number[]): string {
  const runs: number[][] = [];
  for (const khz of channelsKhz.toSorted((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last?.at(-1) === khz - CHANNEL_STEP_KHZ) last.push(khz);
    else runs.push([khz]);
  }
  return `${listed(runs.flatMap((run) => (run.length > 2 ? [`${run[0]} to ${run.at(-1)}`] : run.map(String))))} kHz`;
}

export function allocationSentence(khz: number, allocation: Allocation): string {
  const standing = {
    primary: 'a TIS is primary',
    'co-primary-if-federal':
      'a federal TIS is co-primary with broadcasting (47 CFR 2.106, G127), and any other secondary',
    secondary: 'a TIS is secondary to broadcasting',
  }[allocation];
  return `On ${khz} kHz ${standing}.`;
}

function unlistedSentence(channelsKhz: readonly number[]): string {
  return `The study lists no station at all within 30 kHz of ${channelRuns(channelsKhz)}. A clear result there holds only if there is none: check that the list covers the whole band.`;
}

export function methodSentences(fieldMvm: number): string[] {
  return [
    'Contours are calculated, where 47 CFR 90.242 speaks of measured ones.',
    `Whatever its real power and pattern, each allotment and each station above 1600 kHz is taken to be ${facility(fieldMvm, DEFAULT_RULES.candidateFieldMvm)}.`,
  ];
}

/** How the distance required comes about. */
export function basisSentence({ rule, bufferKm, contour }: TisSpacing): string {
  if (rule === 'tis-spacing') return '';
  const where = bufferKm > 0 ? `${km(bufferKm, 3)} beyond` : 'outside';
  const [subject, kind] = rule === 'tis-skywave' ? ['On the air at night, the TIS', ' 50 % skywave'] : ['The TIS', ''];
  return ` ${subject} must lie ${where} its ${contour.levelMvm} mV/m${kind} contour, which ${reach(contour)}.`;
}

export function areaLine(area: TisArea, khz: number): string {
  const closed = area.closedToAllotments ? ' The study allots that channel to no broadcaster there.' : '';
  return `${areaSentence(area)}, where ${khz} kHz may not be available (${area.citation}).${closed}`;
}

function verdict({ khz, clear, conflicts, lifted, areas }: TisShowing): string {
  const proposal = `a travelers information station (TIS) on ${khz} kHz at this site`;
  const rules = '47 CFR 90.242 and Annex N ¶3';
  if (!clear) {
    const [{ id, call, khz: theirKhz, marginKm }] = conflicts;
    const worst = `${partyOf(id, call)} on ${theirKhz} kHz, ${km(-marginKm, decimalsFor(marginKm))} too near`;
    const count = `${counted(conflicts.length, 'conflict')}${conflicts.length > 1 ? ', the worst' : ','}`;
    return `No: ${proposal} does not keep the distances of ${rules}. It has ${count} with ${worst}.`;
  }
  const kept =
    lifted.length > 0 ? `every distance of ${rules} that the what-if leaves in force` : `the distances of ${rules}`;
  const but = areas.length > 0 ? `, but lies in an area where ${khz} kHz may not be available` : '';
  return `Yes: ${proposal} keeps ${kept}${but}.`;
}

export function testedSentence({ tested }: TisShowing): string {
  const others = `${counted(tested.stations, 'existing station')} within 30 kHz and ${figure(tested.tis)} TIS on its channel`;
  return tested.allotments === null
    ? `It was tested against ${others}, and against no allotment, since no plan was given.`
    : `It was tested against ${counted(tested.allotments, 'allotment')} and ${others}.`;
}

function doubtLines({ caveats, warnings }: Pick<NewTisCheck, 'caveats' | 'warnings'>): string[] {
  return [...caveats, ...warnings.map((warning) => `Warning: ${warning}`)];
}

export function nearestClearText({ nearest }: TisChannel): string | undefined {
  return nearest?.distanceKm ? `${coordinates(nearest)}, ${km(nearest.distanceKm)} away` : undefined;
}

export function clearKhzOf(channels: readonly TisChannel[]): number[] {
  return channels.filter(({ status }) => status === 'clear').map(({ khz }) => khz);
}

function otherChannelLines(
  channels: readonly TisChannel[],
  withinKm: number | null,
  unlistedKhz: readonly number[],
): string[] {
  const clearKhz = clearKhzOf(channels);
  const unlisted = clearKhz.filter((khz) => unlistedKhz.includes(khz));
  const conflicts = channels.flatMap((channel) => {
    const { khz, status, tightest, notes } = channel;
    if (status === 'clear' || !tightest || (channels.length === 1 && withinKm === null)) return [];
    const nearest = nearestClearText(channel);
    const search = nearest
      ? ` It is clear at ${nearest}.`
      : withinKm === null
        ? ''
        : ` No clear point was found within ${km(withinKm, 3)}.`;
    return `- ${khz} kHz (${[tightest.rule, ...notes].join(', ')}): ${findingSentence(factsOf(tightest))}${search}`;
  });
  const lines = [
    ...(channels.length > 1 ? [clearKhz.length > 0 ? `Clear: ${channelRuns(clearKhz)}.` : 'None is clear.'] : []),
    ...(channels.length > 1 && unlisted.length > 0 ? [unlistedSentence(unlisted)] : []),
    ...conflicts,
  ];
  return lines.length > 0 ? ['The channels asked for', ...lines] : [];
}

/** A list of one site. */
export function oneTisText(list: TisList): string {
  const [{ showing, channels }] = list.sites;
  const { khz } = showing;
  const footnotes = new Footnotes();
  const lineOf = (spacing: TisSpacing): string =>
    `- ${spacing.citation} (${spacing.rule}): ${findingSentence(factsOf(spacing))}${basisSentence(spacing)}${footnotes.marks(spacing.assumptions)}`;
  const section = (heading: string, spacings: readonly TisSpacing[]): string[] =>
    spacings.length > 0 ? [heading, ...spacings.map(lineOf)] : [];
  const areas = showing.areas.map((area) => `- ${areaLine(area, khz)}`);
  return paragraphs([
    [
      verdict(showing),
      `Site ${coordinates(showing.site)}, in the study "${list.study}". ${testedSentence(showing)}`,
      allocationSentence(khz, showing.allocation),
    ],
    [...(showing.clear && list.unlistedKhz.includes(khz) ? [unlistedSentence([khz])] : []), ...doubtLines(list)],
    section('Conflicts', showing.conflicts),
    section('Conflicts set aside by the what-if', showing.lifted),
    section('Those that pass most narrowly', showing.nearestPassing),
    otherChannelLines(channels, list.withinKm, list.unlistedKhz),
    ['Treaty areas', ...(areas.length > 0 ? areas : ['The site is in no border or Region 2 area (Annex N ¶1).'])],
    ['Assumptions', ...methodSentences(list.fieldMvm), ...footnotes.lines()],
  ]);
}

const RIVALS_NAMED = 3;

/** Why a site has no channel, or not its first choice. Empty when it has that. */
export function reasonText({ channels, assignedKhz, lostTo }: TisSite): string {
  const [first] = channels;
  if (assignedKhz === first.khz) return '';
  const rivals = lostTo.slice(0, RIVALS_NAMED).map(({ id, khz }) => `${id} on ${khz} kHz`);
  if (lostTo.length > RIVALS_NAMED) rivals.push(`${lostTo.length - RIVALS_NAMED} more`);
  return [
    first.status === 'conflict' &&
      first.tightest &&
      `${first.khz} kHz conflicts (${first.tightest.rule}): ${findingSentence(factsOf(first.tightest))}`,
    channels.length > 1 && clearKhzOf(channels).length === 0 && 'Every other channel asked for conflicts too.',
    rivals.length > 0 && `Other proposals are too near (tis-spacing): ${listed(rivals)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function listVerdict({ sites, proven }: TisList): string {
  const assigned = sites.filter(({ assignedKhz }) => assignedKhz !== null).length;
  const count = `${figure(assigned)} of ${counted(sites.length, 'site')} ${assigned === 1 ? 'gets' : 'get'} a channel`;
  if (!proven) return `${count}. The time ran out: more sites, or better channels, may be possible.`;
  return assigned < sites.length && assigned > 0 ? `${count}, the most that can.` : `${count}.`;
}

/** What must be known before a list's answer is relied on. */
export function listCaveats({ sites, unlistedKhz, allotments }: TisList): string[] {
  const clear = new Set(sites.flatMap(({ channels }) => clearKhzOf(channels)));
  const unlisted = unlistedKhz.filter((khz) => clear.has(khz));
  const bordering = sites.filter(({ showing }) => showing.areas.length > 0).length;
  return [
    unlisted.length > 0 && unlistedSentence(unlisted),
    allotments === null && 'No allotment is protected, since no plan was given.',
    bordering > 0 &&
      `${counted(bordering, 'site lies', 'sites lie')} in a border or treaty area, where a clear channel may not be available (Annex N ¶1).`,
  ].filter((sentence) => sentence !== false);
}

const SITES_PRINTED = 50;

export function tisListText(list: TisList): string {
  const lineOf = (site: TisSite): string => {
    const { proposal, assignedKhz, channels } = site;
    const { notes, allocation } = channels.find(({ khz }) => khz === assignedKhz) ?? channels[0];
    const outcome = assignedKhz === null ? 'no channel' : `${assignedKhz} kHz, ${allocation.replace('-if-', ' if ')}`;
    return `- ${partyOf(proposal.id, proposal.name)}: ${outcome}${notes.length > 0 ? ` (${notes.join(', ')})` : ''}. ${reasonText(site)}`.trimEnd();
  };
  const more = list.sites.length - SITES_PRINTED;
  return paragraphs([
    [listVerdict(list)],
    [...listCaveats(list), ...doubtLines(list)],
    [
      ...list.sites.slice(0, SITES_PRINTED).map(lineOf),
      ...(more > 0 ? [`And ${figure(more)} more, in tis-assignments.csv.`] : []),
    ],
    methodSentences(list.fieldMvm),
  ]);
}

export function percent(share: number): string {
  return `${share.toFixed(1)} %`;
}

export function mapVerdict({ khz, before, after }: TisMap): string {
  const open = `A new TIS can use ${khz} kHz on ${percent(before.percent)} of the 48 states' land`;
  return after ? `${open} before the plan, and on ${percent(after.percent)} after it.` : `${open}.`;
}

export function mapScope({ khz, allocation, antenna, night, resolutionKm, stationsOnlyPercent }: TisMap): string {
  return `Stations alone leave ${percent(stationsOnlyPercent)} open, and the study's other TIS count too. This is for a ${antenna} antenna that is ${night ? 'on' : 'off'} the air at night, in cells of at most ${km(resolutionKm)}. ${allocationSentence(khz, allocation)}`;
}

export function mapCaveats({ khz, stationsListed, after }: TisMap): string[] {
  return [
    ...(stationsListed ? [] : [unlistedSentence([khz])]),
    ...(after ? [] : ['No allotment is protected, since no plan was given.']),
    'In a border or treaty area, a clear channel may not be available (Annex N ¶1).',
  ];
}

export function tisMapText(map: TisMap): string {
  return paragraphs([
    [mapVerdict(map), mapScope(map)],
    [...mapCaveats(map), ...doubtLines(map)],
    ['Assumptions', ...methodSentences(map.fieldMvm), ...map.assumptions.map(({ text }) => text)],
  ]);
}
