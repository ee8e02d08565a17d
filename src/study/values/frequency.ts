import { refuse } from '../../common/problem-log.js';
import { quote } from '../../common/wording.js';
import { BAND_KHZ } from '../rule-settings.js';
import { plainSigns } from './number.js';

/** No broadcast frequency in kHz is this small, and none in MHz is this large, so a bare number is never in doubt. */
const LARGEST_MHZ = 30;
const LOWEST_KHZ = 100;
const HIGHEST_KHZ = 30_000;

/** `1610`, `1,610 kHz`, `1.61`, `1,61 MHz`, `1610 AM`; and `K1610`, as federal records have it. */
export function parseFrequencyKhz(text: string): number {
  if (/^[1-9]\d{2,3}$/.test(text)) return Number(text);
  const spelling = plainSigns(text)
    .toLowerCase()
    .replace(/^([km])(\d[\d.]*)$/, '$2$1hz')
    .replace(/^(\d)[ '’](\d{3})/, '$1$2')
    .replace(/^(\d)[.,](\d{3}[.,]\d)/, '$1$2');
  const [, digits, unit] =
    /^(?:am ?)?\+?(\d+(?:[.,]\d*)?(?:e\+?\d+)?|[.,]\d+) ?(khz|kc|mhz|hz|am)?$/.exec(spelling) ?? [];
  const value = Number(digits?.replace(',', '.'));
  const inThousands = unit === 'mhz' || (unit ? /^\d[.,]\d{3}$/.test(digits) : value < LARGEST_MHZ);
  const khz = Math.round(value * (unit === 'hz' ? 1 : inThousands ? 1e6 : 1e3)) / 1e3;
  if (!(khz >= LOWEST_KHZ && khz <= HIGHEST_KHZ)) {
    refuse({}, `${quote(text)} is not an AM frequency.`, 'Write it in kHz or MHz, such as 1610 or 1.61.');
  }
  return khz;
}

/** Lists of all broadcast stations have FM rows too, in MHz. */
export function isFmFrequency(text: string): boolean {
  return /^(8[7-9]|9\d|10[0-8])[.,]\d0* ?(mhz|fm)?$/i.test(text);
}

function requireChannel(khz: number): number {
  if (!BAND_KHZ.includes(khz)) {
    refuse({}, `${khz} kHz is not a channel of the expanded band.`, 'Use 1610 to 1700, in steps of 10.');
  }
  return khz;
}

export function refuseChannelNumber(text: string): never {
  const message = `${quote(text)} is not an AM frequency in kHz, and looks like a channel number.`;
  refuse({}, message, 'Give the frequency itself, such as 1610 or 1.61 MHz.');
}

export function parseChannelKhz(text: string): number {
  if (/^\d\d?(\.0)?$/.test(text)) refuseChannelNumber(text);
  return requireChannel(parseFrequencyKhz(text));
}

/** `1620 1640`, `1620;1640`, `1620, 1640`, `1660-1700`. Undefined for `all`. */
export function parseChannelsKhz(text: string): number[] | undefined {
  if (/^(all|any)$/i.test(text)) return undefined;
  const items = plainSigns(text)
    .replace(/ ?[km]hz/gi, '')
    .replace(/\b(and|or)\b/gi, ' ')
    .replace(/ ?(?:-|\bto\b) ?/gi, '-')
    .replace(/(?<![\d.])1,(?=\d)/g, '1.')
    .split(/[ ,;|/&()[\]]+/)
    .filter(Boolean);
  const named = items.flatMap((item) => {
    const endsKhz = item.split('-').map(parseChannelKhz);
    if (endsKhz.length > 2) refuse({}, `${quote(item)} is not a range.`, 'Separate channels with spaces.');
    return BAND_KHZ.filter((khz) => khz >= Math.min(...endsKhz) && khz <= Math.max(...endsKhz));
  });
  if (named.length === 0) refuse({}, `${quote(text)} names no channel.`, 'Write them as 1620 1640, or leave it blank.');
  return BAND_KHZ.filter((khz) => named.includes(khz));
}
