/** A station table's power, which may be in watts whether or not it says so. */

import { refuse } from '../../common/problem-log.js';
import { quote } from '../../common/wording.js';
import type { Column } from '../table/columns.js';
import type { Row } from '../table/row.js';

type PowerKey = 'power_kw' | 'power_w' | 'power_unit';

const NAMES: readonly string[] = ['power', 'pwr', 'erp', 'powerday', 'powerin', ''];

export const POWER_COLUMNS: Readonly<Record<PowerKey, Column>> = {
  power_kw: {
    aliases: ['daypower', 'powerday', 'daytimepower'],
    fallbacks: ['power', 'kw', 'erp', 'kilowatts', 'pwr'],
    units: ['kw', 'inkw', 'kilowatts'],
    numeric: 'large',
  },
  power_w: {
    // A lone W is a hemisphere.
    aliases: NAMES.flatMap((name) => (name ? [`${name}w`, `${name}watt`, `${name}watts`] : ['watts', 'wattage'])),
    numeric: 'large',
    part: true,
    unless: ['power_kw'],
  },
  power_unit: { aliases: ['powerunits', 'erpunit', 'erpunits'], part: true },
};

const KILOWATTS = /k(w|ilowatts?)$/i;
const WATTS = /w(atts?)?$/i;

/** About one station in 400 of the Americas has more than this in kW, and nearly all have more in watts. */
const RARE_KW = 100;

function saysWatts(unit: string): boolean {
  if (!/^(k|kilo)?w(atts?)?$/i.test(unit))
    refuse({}, `${quote(unit)} is not a unit of power that is read.`, 'Write kW or W.');
  return !KILOWATTS.test(unit);
}

/** A unit in the row holds over that of the header. */
export function readPowerKw(row: Row<PowerKey>): number | undefined {
  const key = row.has('power_w') ? 'power_w' : 'power_kw';
  const unit = [KILOWATTS, WATTS].find((pattern) => pattern.test(row.text(key)));
  const power = row.optional(key, row.number({ unit }));
  const isWatts = unit ? unit === WATTS : (row.optional('power_unit', saysWatts) ?? key === 'power_w');
  return power !== undefined && isWatts ? power / 1000 : power;
}

/** Abroad, no one figure is impossible, but a column of them is. */
export function warnOfWatts(rows: readonly Row<PowerKey>[]): void {
  const figureOf = (row: Row<PowerKey>): number => Number(row.text('power_kw').replace(/^(\d+),(?=\d{3}$)/, '$1'));
  const powered = rows.filter((row) => figureOf(row) > 0 && row.isBlank('power_unit'));
  const large = powered.filter((row) => figureOf(row) > RARE_KW);
  if (2 * large.length <= powered.length) return;
  const [row] = large;
  const message = `Most powers, such as ${quote(row.text('power_kw'))}, are unlikely in kW and may be watts. They were read as kW.`;
  row.source.log.warn(row.place('power_kw'), message, 'If they are watts, head the column "Power (W)".');
}
