/** The whole view as the address's fragment, so that it can be sent to someone, and Back can return to it. */

import { PANELS } from '../common/panels.js';
import { findAll } from './dom.js';
import { FIRST_LAYERS, homeFraming } from './maps.js';
import { data } from './plan.js';
import { sitesNamed } from './search.js';
import { FIRST_ORDER, type Framing, type Order, SORT_KEYS, type State } from './state.js';

const SECTIONS = findAll('main > section').map(({ id }) => id);
const OUTCOMES = findAll<HTMLOptionElement>('#outcome option').map(({ value }) => value);

function orderText({ key, descending }: Order): string {
  return `${descending ? '-' : ''}${key}`;
}

function layersText(layers: ReadonlySet<string>): string {
  return [...layers].sort().join(',') || 'none';
}

function centreText({ panel, centre }: Framing): string | undefined {
  const point = PANELS.find(({ id }) => id === panel)?.invert(centre);
  return point && `${point.latDeg.toFixed(3)},${point.lonDeg.toFixed(3)}`;
}

/** Only what differs from the page as it opens. Empty when nothing does. */
export function fragmentOf(now: State): string {
  const {
    site,
    unknown,
    khz,
    layers,
    framing = homeFraming(site),
    query,
    outcome,
    closedBy,
    order,
    page,
    section,
  } = now;
  const zoomed = framing.zoom > 1;
  const fields = Object.entries({
    site: site?.id ?? unknown,
    khz,
    layers: layersText(layers) !== layersText(FIRST_LAYERS) && layersText(layers),
    map: framing.panel !== homeFraming(site).panel && framing.panel,
    zoom: zoomed && Number(framing.zoom.toFixed(2)),
    centre: zoomed && centreText(framing),
    q: query,
    result: outcome,
    rule: closedBy?.rule,
    closes: closedBy?.khz,
    sort: orderText(order) !== orderText(FIRST_ORDER) && orderText(order),
    page: page > 0 && page + 1,
    section,
  }).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  if (section && fields.length === 1) return `#${section}`;
  return fields.length > 0 ? `#${new URLSearchParams(fields).toString().replaceAll('%2C', ',')}` : '';
}

function framingIn(fields: URLSearchParams, home: Framing): Framing {
  const panel = PANELS.find(({ id }) => id === fields.get('map')) ?? PANELS.find(({ id }) => id === home.panel);
  const [latDeg, lonDeg] = (fields.get('centre') ?? '').split(',').map(Number);
  const centre = panel?.project({ latDeg, lonDeg });
  const whole = { ...home, panel: panel?.id ?? home.panel };
  const zoom = Number(fields.get('zoom'));
  return zoom > 1 && centre?.every(Number.isFinite) ? { ...whole, zoom, centre } : whole;
}

/** A lone word is a section, or else a site. A value that means nothing here is passed over. */
export function stateIn(fragment: string): Required<Pick<State, 'framing'>> & State {
  const text = fragment.slice(1);
  const fields = new URLSearchParams(
    text.includes('=') ? text : `${SECTIONS.includes(text) ? 'section' : 'site'}=${text}`,
  );
  const oneOf = <Value>(name: string, values: readonly Value[]): Value | undefined =>
    values.find((value) => String(value) === fields.get(name));
  const name = fields.get('site') ?? '';
  const named = sitesNamed(name);
  const site = named.length === 1 ? named[0] : undefined;
  const [rule, sort, layers] = ['rule', 'sort', 'layers'].map((each) => fields.get(each));
  const key = SORT_KEYS.find((each) => sort === each || sort === `-${each}`);
  return {
    site,
    unknown: site ? undefined : name || undefined,
    khz: oneOf('khz', data.channelsKhz),
    layers: layers === null ? FIRST_LAYERS : new Set(layers.split(',').filter((layer) => layer !== 'none')),
    framing: framingIn(fields, homeFraming(site)),
    query: fields.get('q') ?? '',
    outcome: oneOf('result', OUTCOMES) ?? '',
    closedBy: rule ? { rule, khz: oneOf('closes', data.channelsKhz) } : undefined,
    order: key ? { key, descending: sort !== key } : FIRST_ORDER,
    page: Math.max(0, Math.floor(Number(fields.get('page'))) - 1) || 0,
    section: oneOf('section', SECTIONS),
  };
}
