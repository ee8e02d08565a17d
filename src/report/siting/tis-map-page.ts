/** report.html for the map of where a new TIS can go. */

import type { TisMap } from '../../siting/tis-map.js';
import type { Study } from '../../study/study.js';
import { PANELS } from '../html/common/panels.js';
import { stillMap } from '../html/map/still-map.js';
import { swatch } from '../html/map/swatch.js';
import { table } from '../html/sections/parts.js';
import { figure, partyOf } from '../labels.js';
import { type Content, markup } from '../markup.js';
import { mapCaveats, mapScope, mapVerdict, percent } from '../text/new-tis.js';
import { areaPath, lede, mapKey, type Section, type SourceFile, sitingPage, symbolAt, symbolKey } from './parts.js';
import { tisRecord } from './tis-record.js';

/** They differ in lightness too, for print. */
const [OPEN_COLOUR, TAKEN_COLOUR] = ['#bfe0c8', '#b4551f'];

function drawing({ khz, before, after, allotments }: TisMap): Content {
  const [panel] = PANELS;
  const openPath = areaPath(panel, (after ?? before).areas);
  // By the even-odd rule, the two outlines together enclose what is in only one.
  const taken = after ? markup`<path fill="${TAKEN_COLOUR}" d="${areaPath(panel, before.areas)}${openPath}"/>` : '';
  const areas = markup`<g clip-path="url(#in-us-${panel.id})" fill-rule="evenodd"><path fill="${OPEN_COLOUR}" d="${openPath}"/>${taken}</g>`;
  const marks = allotments
    .filter(({ takesKm2 }) => takesKm2 > 0)
    .map((allotment) => symbolAt(panel, allotment, 'harmonic'));
  return [
    stillMap({ panel, label: `Where a new TIS can use ${khz} kHz`, areas, marks }),
    mapKey(
      swatch(OPEN_COLOUR, after ? 'Open before and after the plan' : 'Open'),
      after ? [swatch(TAKEN_COLOUR, 'Open before the plan, and taken by it'), symbolKey('harmonic', 'Allotment')] : '',
      swatch('#ffffff', 'Closed by a station or a TIS'),
    ),
  ];
}

function takenSection({ allotments, after, landKm2 }: TisMap): Section | null {
  const rows = allotments.map(({ id, call, khz, takesKm2, aloneKm2 }) => [
    partyOf(id, call),
    khz,
    figure(takesKm2),
    figure(aloneKm2),
    `${((100 * takesKm2) / landKm2).toFixed(2)} %`,
  ]);
  return (
    after && [
      'taken',
      'What each allotment takes',
      lede(
        rows.length > 0
          ? 'Of the land that is open without the plan. What one takes alone would be open again without it. A small contour may fall between the cells.'
          : 'No allotment is within 30 kHz of the channel.',
      ),
      rows.length > 0 && table('Land taken', ['Allotment', '#kHz', '#Takes, km²', '#Alone, km²', '#Of all land'], rows),
    ]
  );
}

export function tisMapPage(study: Study, map: TisMap, sources: readonly SourceFile[]): string {
  const { before, after } = map;
  return sitingPage(
    {
      kind: 'Where a new travelers information station can go',
      title: map.study,
      verdict: mapVerdict(map),
      caveats: [...map.caveats, ...map.warnings, ...mapCaveats(map)],
      figures: [
        ['Open, by stations alone', percent(map.stationsOnlyPercent)],
        ['With other TIS', percent(before.percent)],
        ['With the plan', after ? percent(after.percent) : undefined],
        ['Taken by the plan', after ? `${figure(before.km2 - after.km2)} km²` : undefined],
      ],
    },
    [
      [
        'open-land',
        'Open land',
        lede(
          `${mapScope(map)} Only cells that are clear throughout are drawn, so the map shows a little less than the figures. Test a site itself before relying on it.`,
        ),
        drawing(map),
      ],
      takenSection(map),
      tisRecord(
        study,
        sources,
        map.assumptions.map(({ text }) => text),
      ),
    ],
  );
}
