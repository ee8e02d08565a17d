import { bareName } from '../../common/wording.js';
import { parseFrequencyKhz, refuseChannelNumber } from '../values/frequency.js';
import type { Row } from './row.js';

const LOWEST_AM_KHZ = 520;
const HIGHEST_AM_MHZ = 1.72;
/** FM's channel numbers start here. A list of all services has them beside AM frequencies, and they match no rule. */
const FIRST_FM_CHANNEL = 200;

/** A parser for one table's `khz` column. Only the whole column can tell 1 MHz from channel 1. */
export function frequencyParser(rows: readonly Row<'khz'>[]): (text: string) => number {
  const header = bareName(rows[0]?.header('khz') ?? '');
  if (/(?<![km])hz$/.test(header)) return (text) => parseFrequencyKhz(/hz$/i.test(text) ? text : `${text} Hz`);
  const figures = (): number[] => rows.map((row) => Number(row.text('khz').replace(',', '.')));
  let showsMhz: boolean | undefined = /mhz|megahertz/.test(header) || undefined;
  let showsKhz: boolean | undefined;
  return (text) => {
    const whole = /^(?:ch(?:annel)?\.? ?)?(\d{1,3})(?:[.,]0)?$/i.exec(text)?.[1];
    const figure = Number(whole ?? Infinity);
    if (figure >= LOWEST_AM_KHZ) return parseFrequencyKhz(text);
    showsMhz ??= figures().some((mhz) => mhz < HIGHEST_AM_MHZ && !Number.isInteger(mhz));
    showsKhz ??= figures().some((khz) => khz >= LOWEST_AM_KHZ);
    const isMhz = showsMhz && (figure === 1 || header.includes('mhz'));
    const isKhz = header.startsWith('channel') ? figure >= FIRST_FM_CHANNEL && showsKhz : figure >= 100;
    return isMhz || isKhz ? parseFrequencyKhz(text) : refuseChannelNumber(text);
  };
}
