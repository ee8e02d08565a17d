/** Arrays of numbers that the build works out once, and a run reads in place. */

import { readFileSync } from 'node:fs';
import { DIST } from './bundle.js';

const ALIGNMENT = Float64Array.BYTES_PER_ELEMENT;
const padded = (bytes: number): number => ALIGNMENT * Math.ceil(bytes / ALIGNMENT);

/** Each array follows its length in bytes. */
export function assetBytes(arrays: readonly ArrayBufferView[]): Uint8Array {
  return Buffer.concat(
    arrays.flatMap(({ buffer, byteOffset, byteLength }) => [
      new Uint8Array(Float64Array.of(byteLength).buffer),
      new Uint8Array(buffer, byteOffset, byteLength),
      new Uint8Array(padded(byteLength) - byteLength),
    ]),
  );
}

/** Gives the arrays of `dist/assets/<name>.bin` in the order in which they were written. */
export class AssetReader {
  private readonly buffer: ArrayBuffer;
  private at: number;

  constructor(name: string) {
    ({ buffer: this.buffer, byteOffset: this.at } = readFileSync(new URL(`assets/${name}.bin`, DIST)));
  }

  next<T>(type: { new (buffer: ArrayBuffer, offset: number, length: number): T; BYTES_PER_ELEMENT: number }): T {
    const [bytes] = new Float64Array(this.buffer, this.at, 1);
    const start = this.at + ALIGNMENT;
    this.at = start + padded(bytes);
    return new type(this.buffer, start, bytes / type.BYTES_PER_ELEMENT);
  }
}
