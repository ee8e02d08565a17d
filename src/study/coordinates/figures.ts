/** Figures under the coordinates' headers that are not degrees, which a column shows better than a cell does. */

import { refuse } from '../../common/problem-log.js';
import { quote } from '../../common/wording.js';
import type { Row } from '../table/row.js';
import { AXES, coordinateIn, pairKeyOf, type SiteKey, saysSexagesimal } from './columns.js';

export const PROJECTED_CURE = 'Export the layer again in degrees of latitude and longitude: WGS 84, or EPSG:4326.';

const SAMPLE_ROWS = 200;

/** Thousands or more, with no hemisphere letter to make it DDMMSS. */
const LARGE = /(?<![\d.,])(\d{4,}|\d{1,3}([,. ]\d{3}){2,}|\d{1,3},\d{3}\.\d|\d(\.\d+)?e\+?0?[3-9])/i;
const DECIMAL = /^[-+−NSEW]? ?\d{1,3}[.,](\d+) ?°? ?[NSEW]?$/;
/** 36 % of decimal fractions pass for minutes and seconds, so ten in a row do by chance once in 27,000 times. */
const FRACTIONS_TO_CONVINCE = 10;

function refuseProjected(rows: readonly Row<SiteKey>[]): void {
  const isLarge = (text: string): boolean => LARGE.test(text) && !/\d ?[NSEW](?![-+\d]\d?$)|^[NSEW] ?\d/.test(text);
  const withoutHeight = (pair: string): string =>
    pair.replace(/^SRID=\d+;/i, '').replace(/^([^(]*\([^ )]+ [^ )]+).*/, '$1');
  const isProjected = (row: Row<SiteKey>): boolean => {
    const key = pairKeyOf(row);
    return key ? isLarge(withoutHeight(row.text(key))) : AXES.every((axis) => isLarge(coordinateIn(row, axis).text));
  };
  const projected = rows.filter(isProjected);
  if (2 * projected.length <= rows.length) return;
  const [row] = projected;
  const pairKey = pairKeyOf(row);
  const keys: readonly SiteKey[] = pairKey ? [pairKey] : AXES.map((axis) => coordinateIn(row, axis).key);
  const figures = keys.map((key) => quote(row.text(key))).join(' and ');
  const message = `The coordinates, such as ${figures}, are not degrees. They look projected, in metres or feet.`;
  refuse(
    row.place(keys[0]),
    message,
    `${PROJECTED_CURE} If they are DDMMSS, add N and W, or head them "Latitude (DMS)".`,
  );
}

/** Surveyors' calculators write 38° 36′ 45″ as 38.3645. */
function warnOfSexagesimal(rows: readonly Row<SiteKey>[]): void {
  const figures = rows.flatMap((row) =>
    AXES.flatMap((axis) => {
      const { key, text } = coordinateIn(row, axis);
      const fraction = DECIMAL.exec(text)?.[1].replace(/0+$/, '');
      return fraction ? [{ row, key, text, fraction }] : [];
    }),
  );
  const labelled = figures.find(({ row, key }) => saysSexagesimal(row.header(key)));
  const telling = new Set(figures.map(({ fraction }) => fraction).filter(({ length }) => length > 2));
  const allFit = figures.every(({ fraction }) => /^[0-5](\d([0-5]|$)|$)/.test(fraction));
  const first = labelled ?? (allFit && telling.size >= FRACTIONS_TO_CONVINCE ? figures[0] : undefined);
  if (!first) return;
  const { row, key, text } = first;
  const sign = labelled
    ? 'The header says degrees and minutes (DMS), but the cells are plain decimals'
    : 'The decimals of every coordinate could be minutes and seconds (DMS), as none reaches 60';
  const cure = 'If 38.3645 stands for 38° 36′ 45″, write it as 38 36 45: the two are 28 km apart.';
  row.source.log.warn(row.place(key), `${sign}. They were read as decimal degrees, ${quote(text)} among them.`, cure);
}

export function checkSiteFigures(rows: readonly Row<SiteKey>[]): void {
  const sample = rows.slice(0, SAMPLE_ROWS);
  refuseProjected(sample);
  warnOfSexagesimal(sample.filter((row) => !pairKeyOf(row)));
}
