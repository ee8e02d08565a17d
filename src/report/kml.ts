/** plan.kml (KML 2.2), for Google Earth: a folder for each channel, and one for each kind of candidate left out. */

import type { Plan } from '../planning/plan.js';
import { NIGHT_CAVEAT } from '../service/service.js';
import { figure, nameOf, OUTCOME_LABELS, OUTCOMES, people, placeOf } from './labels.js';
import { CONTOUR_LEVEL_MVM, type MapSite, mapSites } from './map-sites.js';
import { type Content, escapeText, Markup, markup } from './markup.js';
import { channelColours } from './palette.js';
import { type ContourGeometry, ringJson } from './shapes.js';
import { verdict } from './verdict.js';

/** Google Earth reads a description as HTML, so its text is escaped inside the CDATA, where it then holds no `]]>`. */
function description(lines: readonly (string | false | undefined)[]): Markup {
  const html = lines.flatMap((line) => (line ? [escapeText(line)] : [])).join('<br/>');
  return new Markup(`<description><![CDATA[${html}]]></description>`);
}

/** KML orders a colour as alpha, blue, green, red. */
function colour(alphaHex: string, rgb: string): string {
  return alphaHex + rgb.slice(5, 7) + rgb.slice(3, 5) + rgb.slice(1, 3);
}

/** Icons name no image, so that the file fetches nothing. The balloon leaves out the name, which it would take as HTML. */
function style(id: string, rgb: string, iconScale: number, labelScale: number): Markup {
  return markup`<Style id="${id}">
<IconStyle><color>${colour('ff', rgb)}</color><scale>${iconScale}</scale></IconStyle>
<LabelStyle><scale>${labelScale}</scale></LabelStyle>
<LineStyle><color>${colour('ff', rgb)}</color><width>2</width></LineStyle>
<PolyStyle><color>${colour('40', rgb)}</color></PolyStyle>
<BalloonStyle><text>$[description]</text></BalloonStyle>
</Style>\n`;
}

function polygons(contour: ContourGeometry): Content {
  const parts = (contour.type === 'Polygon' ? [contour.coordinates] : contour.coordinates).map(([ring]) => {
    const coordinates = new Markup(ringJson(ring).slice(2, -2).replaceAll('],[', ' '));
    return markup`<Polygon><tessellate>1</tessellate><outerBoundaryIs><LinearRing><coordinates>${coordinates}</coordinates></LinearRing></outerBoundaryIs></Polygon>`;
  });
  return parts.length > 1 ? markup`<MultiGeometry>${parts}</MultiGeometry>` : parts;
}

function placemarks({ candidate, outcome, khz, contour, reason, notes, service }: MapSite): Markup {
  const { id, rank, latDeg, lonDeg } = candidate;
  const name = khz ? `${khz} ${nameOf(candidate)}` : nameOf(candidate);
  const balloon = description([
    [nameOf(candidate), placeOf(candidate)].filter(Boolean).join(', '),
    `Id ${id}, rank ${rank}`,
    khz ? `Allotted ${khz} kHz` : OUTCOME_LABELS[outcome],
    reason,
    service &&
      `Serves ${people(service.dayPeople)} by day and ${figure(service.nightPeople)} by night. ${NIGHT_CAVEAT}`,
    notes && `Notes: ${notes}`,
  ]);
  const fields = Object.entries(khz ? { id, outcome, khz } : { id, outcome }).map(
    ([key, value]) => markup`<Data name="${key}"><value>${value}</value></Data>`,
  );
  const common = markup`<visibility>${khz ? 1 : 0}</visibility><Snippet maxLines="0"/>${balloon}<styleUrl>#${khz ? `khz-${khz}` : outcome}</styleUrl><ExtendedData>${fields}</ExtendedData>`;
  return markup`<Placemark><name>${name}</name>${common}<Point><coordinates>${lonDeg},${latDeg}</coordinates></Point></Placemark>\n${
    contour &&
    markup`<Placemark><name>${name}, ${CONTOUR_LEVEL_MVM} mV/m</name>${common}${polygons(contour)}</Placemark>\n`
  }`;
}

function* folder(title: string, sites: readonly MapSite[], visibility: 0 | 1): Generator<string> {
  if (sites.length === 0) return;
  yield markup`<Folder><name>${title} (${figure(sites.length)})</name><visibility>${visibility}</visibility>\n`.source;
  for (const site of sites) yield placemarks(site).source;
  yield '</Folder>\n';
}

export function* planKml(plan: Plan): Generator<string> {
  const { sites, caveats } = mapSites(plan);
  const { channelsKhz } = plan.study.rules;
  const others = OUTCOMES.filter((outcome) => outcome !== 'allotted');
  const styles = [
    channelsKhz.map((khz) => style(`khz-${khz}`, channelColours(khz).fill, 1, 0.8)),
    others.map((outcome) => style(outcome, outcome === 'undecided' ? '#ffffff' : '#888888', 0.5, 0)),
  ];
  const onChannel = (khz: number): MapSite[] => sites.filter((site) => site.khz === khz);
  const withOutcome = (outcome: string): MapSite[] => sites.filter((site) => site.outcome === outcome);
  yield markup`<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2">
<Document><name>${plan.study.name}</name><open>1</open>${description([...caveats, verdict(plan)])}
${styles}`.source;
  for (const khz of channelsKhz) yield* folder(`${khz} kHz`, onChannel(khz), 1);
  for (const outcome of others) yield* folder(OUTCOME_LABELS[outcome], withOutcome(outcome), 0);
  yield '</Document>\n</kml>\n';
}
