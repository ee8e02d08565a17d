/** A list of sites at which a new TIS is wanted. */

import type { Diagnostic } from '../common/diagnostics.js';
import { ProblemLog, refuse } from '../common/problem-log.js';
import { unguardText } from '../common/text-guard.js';
import { quote } from '../common/wording.js';
import type { Point } from '../geo/sphere.js';
import type { SiteKey } from './coordinates/columns.js';
import { warnOfDoubtfulSite } from './coordinates/doubts.js';
import { readSite } from './coordinates/site.js';
import { withSites } from './coordinates/table.js';
import { TIS_BAND_CURE, TIS_BAND_KHZ } from './rule-settings.js';
import { openSource } from './source.js';
import type { TableSpec } from './table/columns.js';
import { UniqueIds } from './table/identity.js';
import type { Row } from './table/row.js';
import { readTable } from './table/table.js';
import { CABLE, TIS_COLUMNS } from './tis.js';
import { parseFrequencyKhz } from './values/frequency.js';
import { parseYesNo } from './values/words.js';

export interface TisProposal extends Point {
  readonly id: string;
  readonly name?: string;
  /** Two TIS need no spacing when both name the same licensee. */
  readonly licensee?: string;
  /** By default vertical. */
  readonly antenna?: 'vertical' | 'cable';
  /** Whether it is on the air at night. By default it is. */
  readonly night?: boolean;
}

const { id, name, call, state, licensee, antenna } = TIS_COLUMNS;
const COLUMNS = {
  id,
  name,
  call,
  state,
  licensee,
  antenna,
  night: { aliases: ['atnight', 'nighttime', 'nightoperation'], units: ['yn', 'yesno'] },
} as const;
type Key = keyof typeof COLUMNS | SiteKey;

const PROPOSALS: TableSpec<Key> = withSites({
  columns: COLUMNS,
  required: [['id', 'call']],
  sheetName: /new|propos|site/i,
  rowNoun: 'site',
});

export function parseAntenna(text: string): 'vertical' | 'cable' {
  if (CABLE.test(text)) return 'cable';
  if (/^(vertical|whip|monopole)( (antenna|whip|monopole))?$/i.test(text)) return 'vertical';
  return refuse({}, `${quote(text)} is not a kind of antenna that 47 CFR 90.242 knows.`, 'Write vertical or cable.');
}

function readProposal(row: Row<Key>, ids: UniqueIds): TisProposal[] {
  const id = ids.take(row);
  const site = readSite(row);
  const details = {
    name: unguardText(row.text('name') || row.text('call')),
    licensee: row.optional('licensee', unguardText) ?? '',
    antenna: row.optional('antenna', parseAntenna) ?? 'vertical',
    night: row.optional('night', parseYesNo) ?? true,
  };
  if (!id || !site) return [];
  warnOfDoubtfulSite({ label: id, site, place: row.place(), state: row.text('state'), country: 'US' }, row.source.log);
  return [{ id, ...site, ...details }];
}

/** In the order of the rows. Throws InputError. */
export async function readTisProposals(file: string): Promise<{ proposals: TisProposal[]; warnings: Diagnostic[] }> {
  const log = new ProblemLog();
  const rows = await log.attempt(() => readTable(openSource(file, log), PROPOSALS));
  if (rows?.length === 0) log.error({ file }, 'The table has no sites.', 'Add a row for each, with id, lat and lon.');
  const ids = new UniqueIds();
  const proposals = (rows ?? []).flatMap((row) => readProposal(row, ids));
  log.throwIfErrors();
  return { proposals, warnings: log.warnings() };
}

/** `1610,530`, `1610-1700`, `all` or `1610,all`, in the order given. Throws InputError. */
export function parseTisChannelsKhz(text: string): number[] {
  const channelOf = (item: string): number => {
    const khz = parseFrequencyKhz(item);
    if (TIS_BAND_KHZ.includes(khz)) return khz;
    return refuse({}, `${quote(item)} is not a channel for a TIS.`, TIS_BAND_CURE);
  };
  const items = text
    .replace(/ ?khz/gi, '')
    .replace(/ *[-–] */g, '-')
    .split(/[ ,;]+/)
    .filter(Boolean);
  const named = items.flatMap((item) => {
    if (/^all$/i.test(item)) return TIS_BAND_KHZ;
    const [first, last = first, ...more] = item.split('-').map(channelOf);
    if (more.length > 0) refuse({}, `${quote(item)} is not a range.`, 'Separate channels with commas.');
    const between = TIS_BAND_KHZ.filter((khz) => khz >= Math.min(first, last) && khz <= Math.max(first, last));
    return first > last ? between.reverse() : between;
  });
  return named.length > 0 ? [...new Set(named)] : refuse({}, `${quote(text)} names no channel.`, TIS_BAND_CURE);
}
