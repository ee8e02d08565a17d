/** The FCC's Figure M3 as m3.seq and m3hw.seq have it: seven numbers a line, longitudes west-positive. */

import { type BoundaryLayer, SEA_SIGMA_MSM } from '../../groundwave/conductivity-layer.js';
import { refuse } from '../problem-log.js';
import type { Source } from '../source.js';
import { quote } from '../wording.js';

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
