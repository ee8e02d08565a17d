/** The smallest PNG writer that the map's layers need: one byte a pixel, from a palette. */

import { crc32, deflateSync } from 'node:zlib';

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
const BIT_DEPTH = 8;
const INDEXED_COLOUR = 3;

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, 'latin1');
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8);
  return bytes;
}

/** `colours` are `#rrggbb` or `#rrggbbaa`. */
export function indexedPng(width: number, pixels: Uint8Array, colours: readonly string[]): Buffer {
  const height = pixels.length / width;
  const header = Buffer.alloc(13);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  header.set([BIT_DEPTH, INDEXED_COLOUR], 8);
  // Each row starts with its filter type, here none.
  const rows = Buffer.alloc((width + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);
  const hex = (from: number, to: number): Buffer =>
    Buffer.from(colours.map((colour) => colour.slice(from, to) || 'ff').join(''), 'hex');
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', header),
    chunk('PLTE', hex(1, 7)),
    chunk('tRNS', hex(7, 9)),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', new Uint8Array()),
  ]);
}

export function pngAddress(width: number, pixels: Uint8Array, colours: readonly string[]): string {
  return `data:image/png;base64,${indexedPng(width, pixels, colours).toString('base64')}`;
}
