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
import { openSource } from './source.js';
import type { TableSpec } from './table/columns.js';
import { UniqueIds } from './table/identity.js';
import type { Row } from './table/row.js';
import { readTable } from './table/table.js';
import { CABLE, TIS_COLUMNS } from './tis.js';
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
