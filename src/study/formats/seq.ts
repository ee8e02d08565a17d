/** The FCC's Figure M3 as m3.seq and m3hw.seq have it: seven numbers a line, longitudes west-positive. */

import { refuse } from '../../common/problem-log.js';
import { quote } from '../../common/wording.js';
import { type BoundaryLayer, SEA_SIGMA_MSM } from '../../groundwave/conductivity-layer.js';
import type { Source } from '../source.js';

const TILE_HEADER = 9999;
const END_OF_FILE = 9998;
const LONGEST_BOUNDARY_DEG = 10;
const CURE = 'Download the file again from fcc.gov/media/radio/m3-ground-conductivity-map, and do not edit it.';

/** In Canada 101 to 120 stand for the value less 100. That 199 is 2 mS/m is an inference from the map. */
function decodeSigmaMsm(code: number): number {
  if (code === 199) return 2;
  return code >= 101 && code <= 120 ? code - 100 : code;
}

/** Boundary ids run past 9999, so the first number alone does not make a line a marker. */
function kindOf(numbers: readonly number[]): 'tile' | 'end' | 'boundary' {
  if (numbers[0] !== TILE_HEADER && numbers[0] !== END_OF_FILE) return 'boundary';
  const [id, , south, west, north, east] = numbers;
  if (id === TILE_HEADER && numbers.every(Number.isInteger) && south < north && east < west) return 'tile';
  const [, lat1, lon1, lat2, lon2] = numbers;
  // The end marker has no length, and a header read as a boundary would be thousands of kilometres long.
  const lengthDeg = Math.max(Math.abs(lat2 - lat1), Math.abs(lon2 - lon1));
  if (lengthDeg > 0 && lengthDeg <= LONGEST_BOUNDARY_DEG) return 'boundary';
  return id === TILE_HEADER ? 'tile' : 'end';
}

function faultOf(line: readonly number[]): string | undefined {
  if (Math.max(Math.abs(line[1]), Math.abs(line[3])) > 90) return 'A latitude is beyond 90°.';
  if (Math.max(Math.abs(line[2]), Math.abs(line[4])) > 360) return 'A longitude is beyond 360°.';
  if (line[2] < 0 && line[2] > -140) return 'A longitude is negative, but this format counts west as positive.';
  const possible = Math.min(line[5], line[6]) > 0 && Math.max(line[5], line[6]) <= SEA_SIGMA_MSM;
  return possible ? undefined : `A conductivity is not between 0 and ${SEA_SIGMA_MSM} mS/m.`;
}

const POWERS_OF_TEN: readonly number[] = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];
const [SPACE, POINT, ZERO] = [32, 46, 48];

/** Splitting 60,000 numbers into strings would be a fifth of the time to load a study, so plain ones are scanned. */
function numbersIn(text: string): number[] {
  const numbers: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const start = at;
    let digits = 0;
    let pointAt = -1;
    for (let code = text.charCodeAt(at); code > SPACE; code = text.charCodeAt(++at)) {
      if (code === POINT && pointAt < 0 && at > start) pointAt = at;
      else digits = code >= ZERO && code <= ZERO + 9 ? 10 * digits + code - ZERO : Number.NaN;
    }
    if (at === start) continue;
    // Both integers are exact, so their quotient is the nearest double, as Number would give.
    const value = at - start < 16 ? digits / POWERS_OF_TEN[pointAt < 0 ? 0 : at - pointAt - 1] : Number.NaN;
    numbers.push(Number.isNaN(value) ? Number(text.slice(start, at)) : value);
  }
  return numbers;
}

export function parseSeq({ file, log, tally }: Source, lines: readonly string[]): BoundaryLayer {
  const segments: number[] = [];
  let ended = false;
  for (let i = 0; i < lines.length; i++) {
    const text = lines[i].trim();
    if (!text) continue;
    const numbers = numbersIn(text);
    if (numbers.length < 7 && numbers[0] === END_OF_FILE && numbers.slice(1).every((each) => each === 0)) {
      ended = true;
      continue;
    }
    if (numbers.length !== 7 || !numbers.every(Number.isFinite)) {
      if (tally.read === 0) refuse({ file, line: i + 1 }, 'This is neither an M3 .seq file nor GeoJSON.', CURE);
      log.error({ file, line: i + 1 }, `The line is not seven numbers: ${quote(text)}.`, CURE);
      continue;
    }
    // Tile headers are passed over, because their counts and frames are not to be trusted. Files may be joined.
    const kind = kindOf(numbers);
    ended = kind === 'end';
    if (kind !== 'boundary') continue;
    tally.read++;
    const fault = faultOf(numbers);
    if (fault) log.error({ file, line: i + 1 }, fault, CURE);
    else if (numbers[1] === numbers[3] && numbers[2] === numbers[4]) tally.leaveOut('a segment of no length');
    else
      segments.push(
        numbers[1],
        -numbers[2],
        numbers[3],
        -numbers[4],
        decodeSigmaMsm(numbers[5]),
        decodeSigmaMsm(numbers[6]),
      );
  }
  if (!ended) {
    const line = lines.findLastIndex((text) => text.trim()) + 1;
    refuse({ file, line }, `The file is cut short: it does not end with its ${END_OF_FILE} line.`, CURE);
  }
  if (tally.read === 0) refuse({ file }, 'The file has no boundaries.', CURE);
  return { kind: 'boundaries', segments: new Float64Array(segments) };
}
