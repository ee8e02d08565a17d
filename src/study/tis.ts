/** Travelers information stations, and which of them Annex N ¶2 protects. */

import { unguardText } from '../common/text-guard.js';
import { compareText, quote } from '../common/wording.js';
import type { SiteKey } from './coordinates/columns.js';
import { warnOfDoubtfulSite } from './coordinates/doubts.js';
import { readSite } from './coordinates/site.js';
import { withSites } from './coordinates/table.js';
import type { Rules } from './rule-settings.js';
import type { StudyFiles } from './source.js';
import type { Study, Tis } from './study.js';
import { CALL, FACILITY_ID, KHZ, SHEET_NAMES, STATE, type TableSpec } from './table/columns.js';
import { frequencyParser } from './table/frequency-column.js';
import { idColumnOf, UniqueIds } from './table/identity.js';
import type { Row } from './table/row.js';
import { readTable } from './table/table.js';
import { type DateOrder, dateOrderOf, parseDate } from './values/date.js';
import { parseFederal } from './values/words.js';

export const TIS_COLUMNS = {
  id: {
    aliases: ['tisid'],
    fallbacks: [...FACILITY_ID.aliases, 'siteid', 'serial', 'serialnumber', ...FACILITY_ID.fallbacks],
  },
  name: { aliases: ['sitename', 'stationname'] },
  call: CALL,
  state: STATE,
  khz: KHZ,
  licensee: { aliases: ['licenseename', 'licencee'], fallbacks: ['agency', 'operator', 'owner'] },
  antenna: { aliases: ['antennatype', 'radiator'] },
  federal: { aliases: ['isfederal', 'fed'], units: ['yn', 'yesno'] },
  authorized: {
    aliases: [
      'authorised',
      'authorization',
      'authorisation',
      'auth',
      'dateauthorized',
      'dateauthorised',
      'grantdate',
      'dateofauthorization',
      'granted',
      'dategranted',
    ],
    units: ['date', 'on'],
  },
} as const;
type Key = keyof typeof TIS_COLUMNS | SiteKey;

const TIS: TableSpec<Key> = withSites({
  columns: TIS_COLUMNS,
  required: [['id', 'call']],
  sheetName: SHEET_NAMES.tis,
});
const DEFAULT_KHZ = 1610;
const AM_BAND_KHZ = [520, 1710] as const;

/** Any TIS, protected or not, as 47 CFR 90.242(b) spaces a new one from it. */
export interface ListedTis extends Omit<Tis, 'protectionAssumed'> {
  /** Empty when not given. */
  readonly licensee: string;
  readonly cable: boolean;
}

export const CABLE =
  /^(leaky|radiating|buried|coax(ial)?|cable|antenna|system|[ -])*(cable|coax(ial)?)( antenna| system)?$/i;

/** Beside the Study, since no plan depends on them. A copy of it keeps its `tis`, and so these. */
const listedOf = new WeakMap<Study['tis'], readonly ListedTis[]>();

export function everyTis({ tis }: Study): readonly ListedTis[] {
  return listedOf.get(tis) ?? tis.map((each) => ({ ...each, licensee: '', cable: false }));
}

/** What a whole column shows about how its cells are written. */
interface Spelling {
  readonly parseKhz: (text: string) => number;
  readonly order?: DateOrder;
}

/** Why ¶2 does not protect this station; undefined when it does. */
function reasonUnprotected(
  row: Row<Key>,
  { khz, cutoffDate }: Rules['tis'],
  ownKhz: number,
  { order }: Spelling,
): string | undefined {
  const federal = row.optional('federal', parseFederal);
  const authorized = row.optional('authorized', (text) => parseDate(text, order));
  if (ownKhz !== khz && (ownKhz < AM_BAND_KHZ[0] || ownKhz > AM_BAND_KHZ[1])) {
    const message = 'TIS outside the AM band, which are not protected';
    row.source.log.warn(row.place('khz'), message, 'Check the frequency and its unit.', quote(row.text('khz')));
  }
  if (ownKhz !== khz) return `not on ${khz} kHz`;
  if (federal === false) return 'not federal';
  if (!authorized || authorized.latest <= cutoffDate) return undefined;
  if (authorized.earliest > cutoffDate) return `authorized after ${cutoffDate}`;
  const readings = `${quote(row.text('authorized'))} could be ${authorized.earliest} or ${authorized.latest}`;
  const message = `The date is ambiguous: ${readings}, on either side of the cut-off, ${cutoffDate}.`;
  return row.error('authorized', message, 'Write it as YYYY-MM-DD.');
}

function readProtected(
  row: Row<Key>,
  id: string | undefined,
  rules: Rules,
  spelling: Spelling,
  listed: ListedTis[],
): Tis[] {
  const { log, tally } = row.source;
  const site = readSite(row);
  const khz = row.optional('khz', spelling.parseKhz) ?? DEFAULT_KHZ;
  const name = unguardText(row.text('name') || row.text('call'));
  const licensee = row.optional('licensee', unguardText) ?? '';
  // Any other antenna is taken as vertical, which asks for the widest spacing.
  if (id && site) listed.push({ id, name, ...site, khz, licensee, cable: CABLE.test(row.text('antenna')) });
  const reason = reasonUnprotected(row, rules.tis, khz, spelling);
  if (reason) tally.leaveOut(reason);
  if (reason || !id || !site) return [];
  warnOfDoubtfulSite({ label: id, site, place: row.place(), state: row.text('state'), country: 'US' }, log);
  const protectionAssumed = row.isBlank('federal') || row.isBlank('authorized');
  if (protectionAssumed) {
    const message = 'TIS taken as protected because federal or authorized is blank';
    log.warn(row.place(), message, 'Fill in both to apply Annex N ¶2.', id);
  }
  return [{ id, name, ...site, khz: rules.tis.khz, protectionAssumed }];
}

/** One licence may cover several sites. Where its call sign or number must serve as the id, they get `-1`, `-2` after it. */
function siteIds(rows: readonly Row<Key>[]): (row: Row<Key>) => string | undefined {
  const textOf = (row: Row<Key>): string => row.text(idColumnOf(row));
  const counts = new Map<string, number>();
  for (const text of rows.map(textOf)) counts.set(text, (counts.get(text) ?? 0) + 1);
  const numbers = new Map<string, number>();
  const ids = new UniqueIds();
  return (row) => {
    const text = textOf(row);
    const namesLicence = !row.has('id') || /fac|fcc/i.test(row.header('id'));
    if (!namesLicence || counts.get(text) === 1) return ids.take(row);
    let number = (numbers.get(text) ?? 0) + 1;
    while (counts.has(`${text}-${number}`)) number++;
    numbers.set(text, number);
    return ids.take(row, `-${number}`);
  };
}

export async function readTis(files: StudyFiles, paths: readonly string[], rules: Rules): Promise<Tis[]> {
  const tables = await files.readEach('tis', paths, async (source) => {
    const rows = await readTable(source, TIS);
    if (rows.length === 0) {
      source.log.warn(
        { file: source.file },
        'The table has no TIS.',
        'If there are none, say "tis": [] in study.json.',
      );
    }
    return rows;
  });
  const idOf = siteIds(tables.flat());
  const listed: ListedTis[] = [];
  const tis = tables.flatMap((rows) => {
    const order = dateOrderOf(rows.map((row) => row.text('authorized')));
    const spelling = { parseKhz: frequencyParser(rows), order };
    return rows.flatMap((row) => readProtected(row, idOf(row), rules, spelling, listed));
  });
  listedOf.set(tis, listed);
  return tis.sort((a, b) => compareText(a.id, b.id));
}
