/** What a table needs in order to have sites. Its rows then go to `readSite`. */

import type { Compound, TableSpec } from '../table/columns.js';
import { SITE_COLUMNS, SITE_REQUIRED, type SiteKey } from './columns.js';
import { checkSiteFigures } from './figures.js';
import { explainSiteHeaders, isPartHeader, refuseSplitCoordinate } from './headers.js';

const COORDINATES: Compound = {
  isPartName: isPartHeader,
  checkTwoRows: refuseSplitCoordinate,
  explain: explainSiteHeaders,
  checkRows: checkSiteFigures,
};

/** A table whose sites are `optional` may have no columns for them at all. */
export function withSites<Key extends string>(
  spec: TableSpec<Key>,
  sites: 'required' | 'optional' = 'required',
): TableSpec<Key | SiteKey> {
  return {
    ...spec,
    columns: { ...spec.columns, ...SITE_COLUMNS },
    required: [...spec.required, ...SITE_REQUIRED],
    dispensable: sites === 'optional' ? SITE_REQUIRED : undefined,
    compound: COORDINATES,
  };
}
