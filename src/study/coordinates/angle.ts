import { refuse } from '../../common/problem-log.js';
import { quote } from '../../common/wording.js';
import { plainSigns } from '../values/number.js';

interface Axis {
  readonly name: string;
  readonly limitDeg: number;
  /** The positive hemisphere's letter, then the negative one's. */
  readonly letters: string;
  readonly example: string;
}

const LATITUDE: Axis = { name: 'latitude', limitDeg: 90, letters: 'NS', example: '41.3153 or 41 18 55 N' };
const LONGITUDE: Axis = { name: 'longitude', limitDeg: 180, letters: 'EW', example: '-95.9981 or 95 59 53 W' };

const SWAPPED = 'Check whether latitude and longitude are swapped.';
const LONGEST_TEXT = 60;
const PART = String.raw`(\d+(?:\.\d*)?|\.\d+)`;
const SEXAGESIMAL = new RegExp(`^${PART}(?: ?[°: -] ?${PART}(?: ?[': -] ?${PART} ?"?| ?')?| ?°)?$`);
/** DDMMSS, as federal frequency records have it. Only a hemisphere letter tells it from a slip. */
const PACKED = /^(\d{2,3})(\d\d)(\d\d(?:\.\d+)?)$/;

/** Upper case, with every spelling of a unit made one of ° ' " and a hemisphere made its letter. */
function canonical(text: string): string {
  // In 41d18m55s the s means seconds. A capital S does too, unless nothing else could give the hemisphere.
  const signed = /^[-+NSEW]|[NSEW] ?[NSEW]$|[a-z] ?(north|south|east|west)$/i.test(plainSigns(text));
  return plainSigns(text)
    .replace(signed ? /(\d ?m ?[\d.,]+ ?)s(?!ec|outh)/i : /(\d ?[mM] ?[\d.,]+ ?)s(?!ec|outh)/, '$1"')
    .toUpperCase()
    .replace(/(N)ORTH|(S)OUTH|(E)AST|(W)EST/, '$1$2$3$4')
    .replace(/([NSEW])\.? ?(?:L|LAT(?:ITUDE)?|LON(?:G|GITUDE)?)?\.?$/, '$1')
    .replace(/(\d) ?(?:DEG(?:REES?)?\.?|[DO]|Â?[°º˚*])/, '$1°')
    .replace(/(\d) ?(?:SEC(?:ONDS?)?\.?|[″”“]|''|′′|’’)/, '$1"')
    .replace(/(\d) ?(?:MIN(?:UTES?)?\.?|M|[′’‘´`])/, "$1'")
    .replace(/(\d),(\d)/, '$1.$2');
}

function spelledOutDeg(text: string, axis: Axis): number {
  const unreadable = (): never => refuse({}, `${quote(text)} is not a ${axis.name}.`, `Write it as ${axis.example}.`);
  if (text.length > LONGEST_TEXT) unreadable();
  const spelling = canonical(text);
  const [, before, sign, digits, after] = /^([NSEW]?) ?([-+]?)(.*?)[ -]?([NSEW]?)$/.exec(spelling) ?? unreadable();
  const letter = before + after;
  if (letter.length > 1 || (!letter && spelling.endsWith('-'))) unreadable();
  if (!axis.letters.includes(letter)) refuse({}, `${quote(text)} is not a ${axis.name}.`, SWAPPED);
  if (letter && sign && (sign === '-') !== (letter === axis.letters[1])) {
    refuse({}, `The sign and the letter of ${quote(text)} disagree.`, 'Keep only the one that is right.');
  }
  const [, degrees, minutes, seconds] = (letter && PACKED.exec(digits)) || SEXAGESIMAL.exec(digits) || unreadable();
  if ((minutes && degrees.includes('.')) || (seconds && minutes.includes('.'))) unreadable();
  // The FCC rounds 59.96 seconds to 60.0 without carrying.
  if (Number(minutes) > 60 || Number(seconds) > 60) {
    refuse({}, `${quote(text)} has more than 60 minutes or seconds.`, `Write it as ${axis.example}.`);
  }
  const sizeDeg = Number(degrees) + Number(minutes ?? 0) / 60 + Number(seconds ?? 0) / 3600;
  return sign === '-' || letter === axis.letters[1] ? -sizeDeg : sizeDeg;
}

function parseDeg(text: string, axis: Axis): number {
  const valueDeg = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : spelledOutDeg(text, axis);
  if (Math.abs(valueDeg) > axis.limitDeg) {
    const mayBeSwapped = axis === LATITUDE && Math.abs(valueDeg) <= 180;
    const other = Math.abs(valueDeg) > 360 ? ', not in the metres of a projection' : '';
    const cure = mayBeSwapped ? SWAPPED : `Write it as ${axis.example}${other}.`;
    refuse({}, `${quote(text)} is not a ${axis.name}: it is beyond ${axis.limitDeg}°.`, cure);
  }
  return valueDeg + 0;
}

export function parseLatitudeDeg(text: string): number {
  return parseDeg(text, LATITUDE);
}

export function parseLongitudeDeg(text: string): number {
  return parseDeg(text, LONGITUDE);
}
