/** exhibit.html: the showing for a new station's site, to print and file. */

import type { Evidence } from '../../explain/explanation.js';
import { distanceKm } from '../../geo/sphere.js';
import { NIGHT_CAVEAT } from '../../service/service.js';
import type { NewSiteCheck, SiteChannel } from '../../siting/new-station.js';
import { DEFAULT_RULES } from '../../study/rule-settings.js';
import type { Study } from '../../study/study.js';
import { FRAME_HEIGHT, FRAME_WIDTH, inFrame } from '../html/common/panels.js';
import { contourPath, rangePath, type SymbolName } from '../html/common/paths.js';
import { panelAround, stillMap } from '../html/map/still-map.js';
import { swatch } from '../html/map/swatch.js';
import { table } from '../html/sections/parts.js';
import { rulesTable } from '../html/sections/rules.js';
import { coordinatesOf, figure, nameOf } from '../labels.js';
import { type Content, type Markup, markup } from '../markup.js';
import { findingSentence, km, subjectText } from '../text/finding.js';
import { dayCoverText, nearestText, percentText, siteScope, siteVerdict } from '../text/new-station.js';
import { areaSentence, Footnotes, facility, groundText } from '../text/phrases.js';
import {
  areaPath,
  cards,
  DISTANCE_HEADINGS,
  distanceCells,
  lede,
  list,
  mapKey,
  type Section,
  type SourceFile,
  sitingPage,
  sourcesTable,
  symbolAt,
  symbolKey,
  uncrowded,
} from './parts.js';

/** What a map shows reaches this far beyond what it is drawn for. */
const MAP_MARGIN = 1.12;
/** A community farther off than this is left off the local map, which would show nothing else. */
const FARTHEST_COMMUNITY_KM = 300;
const FARTHEST_PARTY_KM = 1000;
const CONTOUR_COLOUR = '#17508c';
const COMMUNITY_COLOUR = '#d9a441';
/** The site's own symbol. */
const SITE: [SymbolName, string, string] = ['undecided', '', 'chosen-site'];

const tag = (khz: number): Markup => markup`<span class="tag khz-${khz}">${khz}</span>`;

/** The weakest contour is on the wider map. */
function localMap({ site, community, search, contours: [, ...contours] }: NewSiteCheck, { rules }: Study): Content {
  const shape = community?.shape;
  const corners =
    shape && 'polygons' in shape ? shape.polygons.flat(2).map(([lonDeg, latDeg]) => ({ latDeg, lonDeg })) : [];
  const communityKm = (shape && 'latDeg' in shape ? [shape] : corners).map((point) => distanceKm(site, point));
  const drawn = community
    ? [
        { levelMvm: rules.community.dayLevelMvm, radiiKm: community.dayContourKm },
        ...contours.filter(({ levelMvm }) => levelMvm > rules.community.dayLevelMvm),
      ]
    : contours;
  const medianKm = drawn[0].radiiKm.toSorted((a, b) => a - b)[drawn[0].radiiKm.length >> 1];
  const reachKm = communityKm
    .filter((each) => each < FARTHEST_COMMUNITY_KM)
    .reduce((a, b) => Math.max(a, b), Math.max(1.3 * medianKm, search?.withinKm ?? 0));
  const panel = panelAround('local', 'The site and its surroundings. North is up.', site, MAP_MARGIN * reachKm);
  const areas = markup`${shape && 'polygons' in shape && markup`<path class="community" d="${areaPath(panel, shape.polygons)}"/>`}${drawn.map(({ radiiKm }) => markup`<path class="own-contour" d="${contourPath(panel, site, radiiKm)}"/>`)}${search ? markup`<path class="search-rim" d="${rangePath(panel, site, search.withinKm)}"/>` : ''}`;
  const marks = [
    shape && 'latDeg' in shape && symbolAt(panel, shape, 'harmonic', 'Community'),
    symbolAt(panel, site, SITE[0], 'Site', SITE[2]),
  ];
  return [
    stillMap({ panel, label: 'The site, its contours and its community', areas, marks }),
    mapKey(
      swatch(`${CONTOUR_COLOUR}44`, `Day contours: ${drawn.map(({ levelMvm }) => levelMvm).join(' and ')} mV/m`),
      corners.length > 0 && swatch(COMMUNITY_COLOUR, 'The community'),
      search ? markup`<span class="key-item">Dashed: ${km(search.withinKm, 3)} from the site</span>` : '',
    ),
  ];
}

function symbolOf({ rule }: Evidence): SymbolName {
  if (rule === 'allotment-spacing') return 'blocked';
  if (rule === 'harmonic') return 'harmonic';
  return rule === 'station-spacing' ? 'station' : 'tis';
}

/** Whoever decides a channel: its worst obstacle, or else what it passes most narrowly. */
function widerMap({ site, channels, contours: [{ levelMvm, radiiKm }] }: NewSiteCheck): Content {
  const deciding = channels.flatMap(({ obstacles, passing }) => {
    const evidence = [...obstacles, ...passing].find(({ protectedSite }) => protectedSite);
    return evidence?.protectedSite ? [{ evidence, at: evidence.protectedSite }] : [];
  });
  const reachKm = Math.max(...radiiKm, ...deciding.map(({ at }) => Math.min(FARTHEST_PARTY_KM, distanceKm(site, at))));
  const panel = panelAround('wider', 'Those who decide each channel', site, MAP_MARGIN * reachKm);
  const parties = new Map(
    deciding.filter(({ at }) => inFrame(panel.project(at))).map((each) => [subjectText(each.evidence), each]),
  );
  const fitted = uncrowded(panel);
  const marks = [...parties.values()].map(({ evidence, at }) =>
    symbolAt(
      panel,
      at,
      symbolOf(evidence),
      fitted(at, `${evidence.protectedKhz} ${evidence.protectedName ?? evidence.protectedId}`),
    ),
  );
  const areas = markup`<path class="own-contour" d="${contourPath(panel, site, radiiKm)}"/>`;
  return [
    stillMap({
      panel,
      label: 'The stations and allotments that decide each channel',
      areas,
      marks: [marks, symbolAt(panel, site, ...SITE)],
    }),
    mapKey(
      symbolKey(SITE[0], 'The site', SITE[2]),
      swatch(`${CONTOUR_COLOUR}44`, `Its ${levelMvm} mV/m contour`),
      symbolKey('blocked', 'Allotment'),
      symbolKey('station', 'Station'),
      symbolKey('harmonic', 'Station on half the frequency'),
      symbolKey('tis', 'TIS'),
    ),
  ];
}

function channelsSection({ channels, search }: NewSiteCheck): Section {
  const rows = channels.map((channel) => {
    const { khz, status, obstacles, passing, notes } = channel;
    const first = obstacles.at(0) ?? passing.at(0);
    const more = obstacles.length > 1 && ` ${obstacles.length - 1} more in the way.`;
    const nearest = channel.nearest ? (nearestText(channel) ?? 'Here') : 'None found';
    return [
      tag(khz),
      status === 'open' ? markup`<b>open</b>` : status,
      markup`${first && findingSentence(first)}${more}${notes.length > 0 && markup` <small>${notes.join(', ')}</small>`}`,
      ...(search ? [nearest] : []),
    ];
  });
  return [
    'channels',
    'Channels',
    lede('A rule closes a precluded channel whatever the plan. Only allotments close a blocked one.'),
    cards(
      'Channels',
      ['kHz', 'Status', 'Worst obstacle, or tightest spacing', ...(search ? ['Nearest open point'] : [])],
      rows,
    ),
  ];
}

function openAreasSection({ site, channels, search, community }: NewSiteCheck): Section | false {
  const offered = channels.filter(({ nearest }) => nearest);
  if (!search || search.withinKm === 0 || offered.length === 0) return false;
  const panel = panelAround('open', '', site, MAP_MARGIN * search.withinKm);
  const figures = offered.map(
    ({ khz, openAreas, nearest }) =>
      markup`<figure class="khz-${khz}"><svg viewBox="${(FRAME_WIDTH - FRAME_HEIGHT) / 2} 0 ${FRAME_HEIGHT} ${FRAME_HEIGHT}" role="img" aria-label="Where ${khz} kHz is open"><path class="open-area" d="${areaPath(panel, openAreas)}"/><path class="search-rim" d="${rangePath(panel, site, search.withinKm)}"/>${symbolAt(panel, site, ...SITE)}${nearest?.distanceKm ? symbolAt(panel, nearest, 'precluded') : ''}</svg><figcaption>${tag(khz)} kHz</figcaption></figure>`,
  );
  return [
    'open-areas',
    'Open areas',
    lede(
      `Points on US land were tried ${km(search.resolutionKm, 3)} apart, out to ${km(search.withinKm, 3)}. A cell is shaded when its four corners are open`,
      community ? ' and cover the community by day' : '',
      '. The cross is the nearest such point. Test the final site itself before filing.',
    ),
    markup`<div class="multiples">${figures}</div>`,
  ];
}

function spacingsOf({ khz, status, obstacles, lifted, passing }: SiteChannel, footnotes: Footnotes): Content {
  const rowOf = (evidence: Evidence, remark = ''): Content[] => [
    `${evidence.distanceKm === null ? findingSentence(evidence) : subjectText(evidence)}${remark}${footnotes.marks(evidence.assumptions)}`,
    markup`<code>${evidence.rule}</code> <small>${evidence.citation}</small>`,
    ...distanceCells(evidence),
  ];
  const aside = ({ lift }: (typeof lifted)[number]): string =>
    ` (set aside by a ${lift.by}${lift.reason ? `: ${lift.reason}` : ''})`;
  const rows = [
    ...obstacles.map((evidence) => ({ evidence, remark: '' })),
    ...lifted.map((evidence) => ({ evidence, remark: aside(evidence) })),
    ...(obstacles.length > 0 ? [] : passing).map((evidence) => ({ evidence, remark: '' })),
  ]
    .sort((a, b) => (a.evidence.marginKm ?? -Number.MAX_VALUE) - (b.evidence.marginKm ?? -Number.MAX_VALUE))
    .map(({ evidence, remark }) => rowOf(evidence, remark));
  return [
    markup`<h3>${tag(khz)} kHz: ${status}</h3>`,
    rows.length > 0
      ? cards(`Spacings on ${khz} kHz`, ['Protected', 'Rule', ...DISTANCE_HEADINGS], rows)
      : lede('The study has nothing to protect on this channel.'),
  ];
}

function communitySection({ community, channels }: NewSiteCheck, { rules }: Study): Section | null {
  const rows = channels.flatMap(({ khz, night }) =>
    night
      ? [
          [
            tag(khz),
            figure(night.limitMvm, 2),
            figure(night.levelMvm, 2),
            percentText(night.percent),
            night.covered ? 'yes' : markup`<b class="short">no</b>`,
            night.interferers.map(nameOf).join(', '),
          ],
        ]
      : [],
  );
  const { dayLevelMvm, nightLevelMvm, nightAreaPercent } = rules.community;
  return (
    community && [
      'community',
      'The community',
      lede(
        `${dayCoverText(community)} That is the ${dayLevelMvm} mV/m contour. At night, ${nightAreaPercent} % of its area must lie within the ${nightLevelMvm} mV/m or the interference-free contour, whichever field is higher. ${NIGHT_CAVEAT}`,
      ),
      cards(
        'Coverage at night',
        ['kHz', '#Night limit, mV/m', '#Contour, mV/m', '#Area covered', 'Enough', 'Interferers that count'],
        rows,
      ),
    ]
  );
}

function radialsSection({ radials, contours }: NewSiteCheck): Section {
  const rows = radials.map(({ azimuthDeg, contoursKm, ground }) => [
    `${azimuthDeg}°`,
    ...contoursKm.map((each) => each.toFixed(1)),
    groundText(ground),
  ]);
  return [
    'radials',
    'Radials',
    lede(
      'Kilometres to each daytime contour, by 47 CFR 73.184 and the equivalent-distance method. Contours are calculated, not measured.',
    ),
    table('Radials', ['#Bearing', ...contours.map(({ levelMvm }) => `#${levelMvm} mV/m`), 'Conductivity'], rows),
  ];
}

export function exhibitPage(study: Study, check: NewSiteCheck, sources: readonly SourceFile[]): string {
  const { channels } = check;
  const footnotes = new Footnotes();
  footnotes.marks(check.assumptions);
  const count = (status: string): number => channels.filter((channel) => channel.status === status).length;
  const openFirst = channels.toSorted((a, b) => Number(b.status === 'open') - Number(a.status === 'open'));
  const spacings = openFirst.map((channel) => spacingsOf(channel, footnotes));
  return sitingPage(
    {
      kind: 'Site exhibit, AM expanded band',
      title: `${check.candidate ? `${nameOf(check.candidate)} at ` : ''}${coordinatesOf(check.site)}`,
      verdict: siteVerdict(check),
      caveats: [
        ...check.caveats,
        ...check.warnings,
        ...check.assumptions.map(({ text }) => text),
        ...check.areas.map((area) => `${areaSentence(area)} (${area.citation}).`),
      ],
      figures: [
        ['Open', count('open')],
        ['Blocked', count('blocked')],
        ['Precluded', count('precluded')],
      ],
    },
    [
      [
        'site',
        'The site',
        lede(
          `${siteScope(check)} The station is taken to be ${facility(check.fieldMvm, DEFAULT_RULES.candidateFieldMvm)}.`,
        ),
        localMap(check, study),
      ],
      channelsSection(check),
      openAreasSection(check),
      communitySection(check, study),
      [
        'spacings',
        'Spacings',
        lede(
          'Tightest first. An open channel lists those that it keeps most narrowly; a closed one, all that close it.',
        ),
        widerMap(check),
        spacings,
        markup`<div class="footnotes">${list(footnotes.lines())}</div>`,
      ],
      radialsSection(check),
      ['record', 'Inputs and rules', sourcesTable(sources), markup`<h3>Rules</h3>`, rulesTable(study)],
    ],
  );
}
