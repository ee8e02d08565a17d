/** report.html for a list of proposed TIS: the sites on a map, each with its channels and its showing. */

import { distanceKm } from '../../geo/sphere.js';
import { assumptionsBehind, type TisSpacing } from '../../siting/tis-findings.js';
import type { TisChannel, TisList, TisSite } from '../../siting/tis-list.js';
import type { Study } from '../../study/study.js';
import { PANELS, type Panel, panelOf } from '../html/common/panels.js';
import { panelAround, stillMap } from '../html/map/still-map.js';
import { coordinatesOf, counted, partyOf } from '../labels.js';
import { type Content, markup } from '../markup.js';
import { km, subjectText } from '../text/finding.js';
import {
  allocationSentence,
  areaLine,
  basisSentence,
  channelRuns,
  clearKhzOf,
  factsOf,
  listCaveats,
  listVerdict,
  nearestClearText,
  reasonText,
  testedSentence,
} from '../text/new-tis.js';
import { Footnotes } from '../text/phrases.js';
import {
  cards,
  DISTANCE_HEADINGS,
  distanceCells,
  lede,
  list,
  mapKey,
  type SourceFile,
  sitingPage,
  symbolAt,
  symbolKey,
  uncrowded,
} from './parts.js';
import { tisRecord } from './tis-record.js';

/** With more sites than this, their names would hide the map. */
const MOST_LABELS = 60;
/** With more channels than this, or rows in all, a site's channels are only named. The table has every row. */
const MOST_CHANNELS_LISTED = 20;
const MOST_CHANNEL_ROWS = 2000;
/** Sites that all lie this near the first get a map of their own region. */
const REGION_KM = 400;
const SMALLEST_MAP_KM = 60;

function panelsFor(sites: readonly TisSite[]): [Panel, TisSite[]][] {
  const centre = sites[0].proposal;
  const spreadKm = sites.reduce((most, { proposal }) => Math.max(most, distanceKm(centre, proposal)), 0);
  if (spreadKm < REGION_KM) {
    return [[panelAround('region', 'North is up.', centre, SMALLEST_MAP_KM + 1.1 * spreadKm), [...sites]]];
  }
  return PANELS.map((panel): [Panel, TisSite[]] => [
    panel,
    sites.filter(({ proposal }) => panelOf(proposal) === panel),
  ]);
}

function maps({ sites }: TisList): Content {
  const panels = panelsFor(sites).filter(([, shown]) => shown.length > 0);
  const unshown = sites.length - panels.reduce((sum, [, shown]) => sum + shown.length, 0);
  const drawn = panels.map(([panel, shown]) => {
    const fitted = uncrowded(panel);
    const marks = shown.map(({ proposal, assignedKhz }) => {
      const label =
        shown.length > MOST_LABELS ? '' : fitted(proposal, [proposal.id, assignedKhz].filter(Boolean).join(': '));
      return symbolAt(panel, proposal, assignedKhz === null ? 'precluded' : 'tis', label);
    });
    return stillMap({ panel, label: 'The proposed sites', marks });
  });
  const key = mapKey(symbolKey('tis', 'Gets a channel, in kHz'), symbolKey('precluded', 'Gets none'));
  return [drawn, key, unshown > 0 && lede(`No map shows ${counted(unshown, 'site')}.`)];
}

function channelTable(channels: readonly TisChannel[], withinKm: number | null): Content {
  const rows = channels.map((channel) => {
    const { khz, status, tightest, notes } = channel;
    const nearest = status === 'clear' ? 'Here' : (nearestClearText(channel) ?? 'None found');
    return [
      khz,
      status === 'clear' ? markup`<b>clear</b>` : status,
      markup`${tightest ? markup`${subjectText(factsOf(tightest))} <code>${tightest.rule}</code>` : 'Nothing to protect'} <small>${notes.join(', ')}</small>`,
      ...(tightest ? distanceCells(tightest) : ['', '', '']),
      ...(withinKm === null ? [] : [nearest]),
    ];
  });
  const search = withinKm === null ? [] : [`Clear within ${km(withinKm, 3)}`];
  return cards('Channels', ['kHz', 'Status', 'Tightest, other proposals aside', ...DISTANCE_HEADINGS, ...search], rows);
}

function showingOf(site: TisSite, index: number, { withinKm, sites }: TisList, footnotes: Footnotes): Content {
  const { proposal, channels, assignedKhz, showing } = site;
  const rowOf = (spacing: TisSpacing, remark = ''): Content[] => [
    markup`${subjectText(factsOf(spacing))}${remark}.<small>${basisSentence(spacing)}${footnotes.marks(spacing.assumptions)}</small>`,
    markup`<code>${spacing.rule}</code>`,
    ...distanceCells(spacing),
  ];
  const rows = [
    ...showing.conflicts.map((spacing) => rowOf(spacing)),
    ...showing.lifted.map((spacing) => rowOf(spacing, ', set aside by the what-if')),
    ...showing.nearestPassing.map((spacing) => rowOf(spacing)),
  ];
  const facts = [
    coordinatesOf(proposal),
    proposal.licensee,
    `${proposal.antenna ?? 'vertical'} antenna`,
    proposal.night === false ? 'off the air at night' : 'on the air at night',
  ];
  const clearKhz = clearKhzOf(channels);
  const isListed = channels.length <= MOST_CHANNELS_LISTED && channels.length * sites.length <= MOST_CHANNEL_ROWS;
  return markup`<div class="showing" id="site-${index}"><h3>${partyOf(proposal.id, proposal.name)}: ${assignedKhz === null ? 'no channel' : `${assignedKhz} kHz`}</h3>
${lede(`${facts.filter(Boolean).join('; ')}. `, channels.length > 1 && `Clear, other proposals aside: ${clearKhz.length > 0 ? channelRuns(clearKhz) : 'none'}.`)}
${isListed && (channels.length > 1 || withinKm !== null) && channelTable(channels, withinKm)}
<h4>Showing on ${showing.khz} kHz</h4>${lede(`${testedSentence(showing)} ${allocationSentence(showing.khz, showing.allocation)}`)}
${list(showing.areas.map((area) => areaLine(area, showing.khz)))}${rows.length > 0 && cards('Showing', ['Protected', 'Rule', ...DISTANCE_HEADINGS], rows)}</div>\n`;
}

export function tisListPage(study: Study, result: TisList, sources: readonly SourceFile[]): string {
  const { sites, channelsKhz } = result;
  const footnotes = new Footnotes();
  const showings = sites.map((site, index) => showingOf(site, index, result, footnotes));
  const notes = new Set(sites.flatMap(({ channels }) => channels.flatMap((channel) => channel.notes)));
  footnotes.marks(assumptionsBehind(study.rules, '', [...notes]));
  const rows = sites.map((site, index) => [
    markup`<a href="#site-${index}">${partyOf(site.proposal.id, site.proposal.name)}</a>`,
    site.assignedKhz ?? markup`<b class="short">none</b>`,
    clearKhzOf(site.channels).length,
    reasonText(site),
  ]);
  const assigned = sites.filter(({ assignedKhz }) => assignedKhz !== null).length;
  const order =
    channelsKhz.length <= MOST_CHANNELS_LISTED
      ? `${channelsKhz.join(', ')} kHz`
      : `${channelRuns(channelsKhz)}, from ${channelsKhz[0]}`;
  return sitingPage(
    {
      kind: 'New travelers information stations',
      title: result.study,
      verdict: listVerdict(result),
      caveats: [...result.caveats, ...result.warnings, ...listCaveats(result)],
      figures: [
        ['Sites', sites.length],
        ['With a channel', assigned],
        ['Without', sites.length - assigned],
        ['Channels tried', channelsKhz.length],
      ],
    },
    [
      ['sites', 'The sites', maps(result)],
      [
        'assignments',
        'Assignments',
        lede(
          `As many sites as can be get a channel, clear of each other too. Then earlier rows get the channel that they prefer: ${order}.`,
        ),
        cards('Assignments', ['Site', '#kHz', '#Clear channels', 'Why not the first choice'], rows),
      ],
      [
        'showings',
        'Each site',
        lede(
          'tis-channels.csv has a row for each site and channel. The numbers in brackets are those of the assumptions below.',
        ),
        showings,
      ],
      tisRecord(study, sources, footnotes.lines()),
    ],
  );
}
