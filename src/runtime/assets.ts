/** Arrays of numbers that the build works out once, and a run reads in place. */

import { fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { DIST } from './bundle.js';

const ALIGNMENT = Float64Array.BYTES_PER_ELEMENT;
const padded = (bytes: number): number => ALIGNMENT * Math.ceil(bytes / ALIGNMENT);

const assetUrl = (name: string): URL => new URL(`assets/${name}.bin`, DIST);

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
    ({ buffer: this.buffer, byteOffset: this.at } = readFileSync(assetUrl(name)));
  }

  next<T>(type: { new (buffer: ArrayBuffer, offset: number, length: number): T; BYTES_PER_ELEMENT: number }): T {
    const [bytes] = new Float64Array(this.buffer, this.at, 1);
    const start = this.at + ALIGNMENT;
    this.at = start + padded(bytes);
    return new type(this.buffer, start, bytes / type.BYTES_PER_ELEMENT);
  }
}

const NUMBERS_PER_PAGE = 1024;

/** A file of nothing but numbers, of which a run needs few. A page that is never fetched takes no memory. */
export class PagedAsset {
  /** Zeros until they are fetched. */
  readonly numbers: Float64Array;
  private readonly fetched: Uint8Array;
  /** Open for as long as the thread lives. */
  private readonly descriptor: number;

  constructor(name: string) {
    this.descriptor = openSync(assetUrl(name), 'r');
    this.numbers = new Float64Array(fstatSync(this.descriptor).size / ALIGNMENT);
    this.fetched = new Uint8Array(Math.ceil(this.numbers.length / NUMBERS_PER_PAGE));
  }

  /** Reads the page that holds `numbers[at]`, unless it has been read. */
  fetch(at: number): void {
    const page = (at / NUMBERS_PER_PAGE) | 0;
    if (this.fetched[page]) return;
    const part = this.numbers.subarray(page * NUMBERS_PER_PAGE, (page + 1) * NUMBERS_PER_PAGE);
    if (readSync(this.descriptor, part, 0, part.byteLength, part.byteOffset) < part.byteLength) {
      throw new Error('A built asset is cut short.');
    }
    this.fetched[page] = 1;
  }
}
