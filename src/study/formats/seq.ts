/** The FCC's Figure M3 as m3.seq and m3hw.seq have it: seven numbers a line, longitudes west-positive. */

import { type BoundaryLayer, SEA_SIGMA_MSM } from '../../groundwave/conductivity-layer.js';
import { refuse } from '../problem-log.js';
import type { Source } from '../source.js';
import { quote } from '../wording.js';

const TILE_HEADER = 9999;
const END_OF_FILE = 9998;
const CURE = 'Download the file again from fcc.gov/media/radio/m3-ground-conductivity-map, and do not edit it.';

/** In Canada 101 to 120 stand for the value less 100. That 199 is 2 mS/m is an inference from the map. */
function decodeSigmaMsm(code: number): number {
  if (code === 199) return 2;
  return code >= 101 && code <= 120 ? code - 100 : code;
}

/** Boundary ids run past 9999, so the first number alone does not make a line a marker. */
function kindOf([id, ...values]: readonly number[]): 'tile' | 'end' | 'boundary' {
  const [a, b, c, d, e] = values;
  if (id === END_OF_FILE && values.every((value) => value === a)) return 'end';
  // Read as a boundary, a header would run from (count, south) to (west, north), all of them whole numbers.
  const frame = values.every(Number.isInteger) && d > b && d <= 90 && c > e && d - b <= 10;
  const short = Math.abs(a - c) < 10 && Math.abs(b - d) < 10 && Math.abs(c - e) > 20;
  return id === TILE_HEADER && frame && !short ? 'tile' : 'boundary';
}

function faultOf([, lat1, lon1, lat2, lon2, ...sigmas]: readonly number[]): string | undefined {
  if (Math.max(Math.abs(lat1), Math.abs(lat2)) > 90) return 'A latitude is beyond 90°.';
  if (Math.min(lon1, lon2) < -180 || Math.max(lon1, lon2) > 360) return 'A longitude is out of range.';
  if (lon1 < 0 && lon1 > -170) return 'A longitude is negative, but this format counts west as positive.';
  const possible = sigmas.every((sigma) => sigma > 0 && sigma <= SEA_SIGMA_MSM);
  return possible ? undefined : `A conductivity is not between 0 and ${SEA_SIGMA_MSM} mS/m.`;
}

export function parseSeq({ file, log, tally }: Source, lines: readonly string[]): BoundaryLayer {
  const segments: number[] = [];
  let ended = false;
  for (const [i, raw] of lines.entries()) {
    const text = raw.trim();
    if (!text) continue;
    const numbers = text.split(/\s+/).map(Number);
    if (numbers.length === 1 && numbers[0] === END_OF_FILE) {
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
    const [, lat1, lon1, lat2, lon2, eastCode, westCode] = numbers;
    const fault = faultOf(numbers);
    if (fault) log.error({ file, line: i + 1 }, fault, CURE);
    else if (lat1 === lat2 && lon1 === lon2) tally.leaveOut('a segment of no length');
    else segments.push(lat1, -lon1, lat2, -lon2, decodeSigmaMsm(eastCode), decodeSigmaMsm(westCode));
  }
  if (!ended) {
    const line = lines.findLastIndex((text) => text.trim()) + 1;
    refuse({ file, line }, `The file is cut short: it does not end with its ${END_OF_FILE} line.`, CURE);
  }
  if (tally.read === 0) refuse({ file }, 'The file has no boundaries.', CURE);
  return { kind: 'boundaries', segments: Float64Array.from(segments) };
}
